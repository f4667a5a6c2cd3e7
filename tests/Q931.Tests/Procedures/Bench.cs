using System.Globalization;
using IsdnStack.Core;
using IsdnStack.Tests.Support;

namespace IsdnStack.Q931.Tests.Procedures;

/// <summary>One call control under test. The test plays the far end in raw octets, and the application, on a simulated clock.</summary>
internal sealed class Bench : IDataLinkService
{
    // Elements as clause 4 codes them.
    public const string Speech = "04 03 80 90 a3";
    public const string Channel1 = "18 03 a9 83 81";
    public const string Called = "70 04 80 31 32 33";
    public const string Normal = "08 02 80 90";
    public const string InBand = "1e 02 82 88";

    /// <summary>The call reference that the far end uses for its first call.</summary>
    public const int PeerReference = 0x21;

    private readonly List<string> _sent = [];
    private readonly List<string> _events = [];

    public Bench(Side side, Func<CallControlOptions, CallControlOptions>? configure = null)
    {
        var options = new CallControlOptions { Side = side };
        Control = new CallControl(configure?.Invoke(options) ?? options, this);
        Control.HandleLinkEstablished(Now);
    }

    public CallControl Control { get; }

    public Instant Now { get; private set; }

    /// <summary>The call most recently placed or offered.</summary>
    public CallId Call { get; set; }

    /// <summary>That call's reference, as the far end sends it.</summary>
    public CallReference Reference { get; set; }

    public List<byte[]> Messages { get; } = [];

    public bool IsCongested { get; set; }

    /// <summary>The state's number, as in "U10".</summary>
    public int State => (int)(Control.GetCall(Call)?.State ?? CallState.Null);

    public string Channels => (Control.GetCall(Call)?.Channels ?? default).ToString();

    /// <summary>The elements of the last message sent.</summary>
    public string LastBody => MessageView.TryParse(Messages[^1], out var message) ? Hex.Format(message.Body) : "";

    private int ReferenceLength => Control.Options.Access == AccessType.PrimaryRate ? 2 : 1;

    public static Bench For(Side side, SwitchType type, Func<SwitchProfile, SwitchProfile>? change = null) =>
        new(side, options => options with { Profile = change?.Invoke(SwitchProfile.For(type)) ?? SwitchProfile.For(type) });

    public static Cause Because(int value) => new((CauseValue)value);

    public RequestResult Dial(string elements = $"{Speech} {Called}", SetupOptions options = default)
    {
        var result = Control.Setup(Hex.Parse(elements), options, Now, out var id);
        if (result == RequestResult.Accepted)
            Follow(id);
        return result;
    }

    public void Follow(CallId id)
    {
        var call = Control.GetCall(id)!.Value;
        (Call, Reference) = (id, new CallReference(call.Reference, Flag: call.IsOutgoing, ReferenceLength));
    }

    /// <summary>The far end begins a call.</summary>
    public Bench Offer(string elements = $"{Speech} {Channel1} {Called}", int reference = PeerReference, LinkId link = default)
    {
        Reference = new CallReference(reference, Flag: false, ReferenceLength);
        return Receive(MessageType.Setup, elements, link);
    }

    public Bench Receive(MessageType type, string elements = "", LinkId link = default) => Receive(Reference, type, elements, link);

    public Bench ReceiveGlobal(MessageType type, string elements = "", bool flag = false) =>
        Receive(new(0, flag, ReferenceLength), type, elements);

    public Bench Receive(CallReference reference, MessageType type, string elements = "", LinkId link = default)
    {
        int value = reference.Value | (reference.Flag ? 0x80 << (8 * (reference.Length - 1)) : 0);
        string digits = reference.IsDummy ? "" : value.ToString(reference.Length == 2 ? "x4" : "x2", CultureInfo.InvariantCulture);
        return ReceiveRaw($"08 0{reference.Length} {digits} {(int)type:x2} {elements}", link);
    }

    public Bench ReceiveRaw(string octets, LinkId link = default)
    {
        Control.HandleMessage(Hex.Parse(octets), Now, link);
        TakeEvents();
        return this;
    }

    /// <summary>Lets time pass, and returns what was sent, each after the second at which it was: "4: SETUP".</summary>
    public string Wait(double seconds)
    {
        List<string> timeline = [];
        var start = Now;
        for (var end = Now + TimeSpan.FromSeconds(seconds); Now < end;)
        {
            Now = Instant.Min(Control.NextDeadline, end);
            int before = _sent.Count;
            Control.HandleTimeout(Now);
            TakeEvents();
            timeline.AddRange(
                _sent.Skip(before).Select(message => FormattableString.Invariant($"{(Now - start).TotalSeconds}: {message}")));
            _sent.RemoveRange(before, _sent.Count - before);
        }

        return string.Join(", ", timeline);
    }

    /// <summary>What has been sent since the last look, as "STATUS #101 state 3, RELEASE".</summary>
    public string Sent() => Take(_sent);

    /// <summary>The events since the last look, as "Disconnected #16 Remote, Ended #16 Remote".</summary>
    public string Events()
    {
        TakeEvents();
        return Take(_events);
    }

    /// <summary>Forgets what has been sent and reported so far.</summary>
    public Bench Skip()
    {
        Sent();
        Events();
        return this;
    }

    void IDataLinkService.Send(LinkId link, ReadOnlySpan<byte> message, Instant now)
    {
        Messages.Add(message.ToArray());
        Assert.That(MessageView.TryParse(message, out var view));
        _sent.Add(string.Concat(
            view.Type.Name(),
            view.Get<Cause>() is { } cause ? $" #{(int)cause.Value}" : "",
            view.Get<CallStateElement>() is { } state ? $" state {(int)state.State}" : "",
            link.Tei == 0 ? "" : $" to {link.Tei}",
            link.DChannel == 0 ? "" : " on backup"));
    }

    void IDataLinkService.Establish(LinkId link, Instant now) => _sent.Add($"establish {link.DChannel}");

    void IDataLinkService.SetMaintenanceBusy(LinkId link, bool isBusy, Instant now) =>
        _sent.Add($"{(isBusy ? "hold down" : "let up")} {link.DChannel}");

    bool IDataLinkService.IsCongested(LinkId link) => IsCongested;

    private static string Take(List<string> items)
    {
        string text = string.Join(", ", items);
        items.Clear();
        return text;
    }

    private void TakeEvents()
    {
        while (Control.TryPollEvent(out var taken))
        {
            if (taken.Kind == CallEventKind.Offered)
                Call = taken.Call;
            _events.Add(string.Concat(
                taken.Kind,
                taken.Cause == 0 ? "" : $" #{(int)taken.Cause}",
                taken.Reason == EndReason.None ? "" : $" {taken.Reason}",
                taken.Call.IsNone && !taken.Channels.IsEmpty
                    ? $" {(taken.Channels.Count > 6 ? $"{taken.Channels.Count} channels" : taken.Channels)}"
                    : "",
                taken.IsInBand ? " in-band" : "",
                taken.IsNumberComplete ? " complete" : ""));
        }
    }
}
