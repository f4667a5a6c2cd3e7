using IsdnStack.Core;
using IsdnStack.Tests.Support;

namespace IsdnStack.Isup.Tests;

/// <summary>
/// One engine on a simulated clock, with the test as the far exchange. Its point code is the higher, so it controls even circuits.
/// </summary>
internal sealed class Bench
{
    public const string Iam = "01 00 2000 0a 00 02 00 05 03 10 21 43 f5";
    public const string OpenIam = "01 00 2000 0a 00 02 00 03 03 10 21";
    public const string Acm = "06 1614 00";
    public const string Anm = "09 00";
    public const string Rel = "0c 02 00 02 80 90";
    public const string Rlc = "10 00";

    private readonly List<IsupMessage> _sent = [];
    private readonly List<IsupEvent> _events = [];

    public Bench(Func<Ss7Options, Ss7Options>? change = null)
    {
        var options = new Ss7Options { PointCode = 2, PeerPointCode = 1, CircuitSelection = CircuitSelection.Ascending };
        Engine = new IsupEngine(change?.Invoke(options) ?? options);
        Engine.HandleReachability(true, Now);
        Engine.TryPollEvent(out _);
    }

    public IsupEngine Engine { get; }

    public Instant Now { get; private set; }

    public IReadOnlyList<IsupEvent> Events => Drained(_events);

    public IEnumerable<string> Alerts =>
        Events.Where(raised => raised.Kind == IsupEventKind.MaintenanceAlert).Select(raised => raised.Text!);

    public IsupMessage LastSent { get; private set; } = null!;

    public CircuitCall? Offered => Events.LastOrDefault(raised => raised.Kind == IsupEventKind.CallOffered).Call;

    public bool IsAtRest => Engine.NextDeadline == Instant.Never && Engine.Circuits.All(circuit => circuit.IsAvailable);

    public static Bench Mexican() => new(options => options with { Profile = IsupProfile.Mexico });

    public int Count(IsupEventKind kind) => Events.Count(raised => raised.Kind == kind);

    /// <summary>Delivers messages, each from its type on, and returns what the engine sent, as <see cref="Sent"/> does.</summary>
    public string Receive(int cic, params string[] messages)
    {
        foreach (string message in messages)
            Engine.HandleMessage([(byte)cic, (byte)(cic >> 8), .. Hex.Parse(message)], Now);
        return Sent();
    }

    public string Receive(int cic, IsupMessage message) => Receive(cic, Hex.Format(message.ToArray().AsSpan(2)));

    /// <summary>What was sent since the last look, such as "BLA 1, REL 1 #31": the message, its circuit and any cause.</summary>
    public string Sent()
    {
        string text = string.Join(", ", Drained(_sent).Select(message =>
            $"{IsupProfile.Mexico.AbbreviationOf(message.Type)} {message.Cic}"
            + (message.Get(IsupParameters.Cause) is { } cause ? $" #{(int)cause.Value}" : "")));
        _sent.Clear();
        return text;
    }

    public string LastSentHex() => Hex.Format(LastSent.ToArray().AsSpan(2));

    public string Wait(double seconds)
    {
        var end = Now + TimeSpan.FromSeconds(seconds);
        while (Engine.NextDeadline <= end)
            Engine.HandleTimeout(Now = Engine.NextDeadline);
        Now = end;
        return Sent();
    }

    public string Send(CircuitCall call, IsupMessage message) => Engine.TrySend(call, message, Now) ? Sent() : "refused";

    public string Do(Action<IsupEngine, Instant> request)
    {
        request(Engine, Now);
        return Sent();
    }

    public CircuitCall Dial(IsupMessage? initialAddress = null)
    {
        var call = Engine.Dial(initialAddress ?? IsupMessages.InitialAddress("12345F", "5550100"), Now);
        Sent();
        return call;
    }

    public CircuitCall DialAndConnect()
    {
        var call = Dial();
        Receive(call.Cic!.Value, Acm, Anm);
        return call;
    }

    public CircuitCall Accept(IsupMessage? initialAddress = null)
    {
        Receive(1, initialAddress ?? IsupMessages.InitialAddress("12345F"));
        return Offered!;
    }

    private List<T> Drained<T>(List<T> list)
    {
        while (Engine.TryPollMessage(out byte[]? octets))
            _sent.Add(LastSent = IsupMessage.Read(octets, IsupProfile.Mexico)!);
        while (Engine.TryPollEvent(out var raised))
            _events.Add(raised);
        return list;
    }
}
