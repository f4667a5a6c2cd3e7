using IsdnStack.Core;
using IsdnStack.Pbx;
using IsdnStack.Q931;

namespace IsdnStack.Simulation.Tests;

/// <summary>One end's stack, under an application that makes any request at any time, and keeps its own account of the calls.</summary>
internal sealed class RandomApplication(CallControlOptions options, Random random)
{
    private static readonly byte[] Speech = Encode(BearerCapability.Speech(Layer1Protocol.ALaw), new CalledPartyNumber("5551234"));
    private static readonly byte[] Multirate = Encode(BearerCapability.Multirate(2), new CalledPartyNumber("5551234"));
    private static readonly byte[] Fallback = Encode(BearerCapability.Unrestricted, BearerCapability.Multirate(2));
    private static readonly byte[] Wide = Encode(BearerCapability.Multirate(2));
    private static readonly byte[] InBand = Encode(new ProgressIndicator(ProgressDescription.InBandAvailable));
    private static readonly byte[] Digit = Encode(new CalledPartyNumber("7"));
    private static readonly byte[] LastDigit = Encode(new CalledPartyNumber("7"), default(SendingComplete));
    private static readonly byte[] Notice = Encode(new NotificationIndicator(NotificationDescription.RemoteHold));
    private static readonly byte[] Text = Encode(UserUser.FromText("hello"));
    private static readonly byte[] Segmented = Encode(
        new Facility(new byte[200]), new Facility(new byte[200]), new Facility(new byte[200]));

    private readonly List<CallId> _calls = [];

    public SignallingStack Stack { get; } = new(options, lapd: null, random);

    public CallControl Control => Stack.Calls;

    public int CallsBegun { get; private set; }

    public int CallsAnswered { get; private set; }

    public int CallsPlaced { get; private set; }

    public IReadOnlyList<CallId> Calls => _calls;

    public void Act(Instant now)
    {
        int dice = random.Next(1000);
        if (dice < 3)
            Maintain(now);
        else if (dice < 330 || _calls.Count == 0)
            Dial(now);
        else if (dice < 850)
            Advance(_calls[random.Next(_calls.Count)], now);
        else
            RequestAnything(_calls[random.Next(_calls.Count)], now);
    }

    public void TakeEvents(Instant now, bool isActing)
    {
        while (Control.TryPollEvent(out var callEvent))
        {
            var id = callEvent.Call;
            if (callEvent.Kind == CallEventKind.Offered)
                Begin(id);
            else if (!id.IsNone && !_calls.Contains(id))
                throw new InvalidOperationException($"{callEvent.Kind} names a call that has ended or was never offered.");

            if (callEvent.Kind == CallEventKind.Ended)
                _calls.Remove(id);
            else if (callEvent.Kind == CallEventKind.RestartFailed)
                Control.Restart(RestartScope.Channels, callEvent.Channels, now);
            else if (callEvent.Kind == CallEventKind.Offered && !isActing)
                Control.Proceed(id, now);
            else if (callEvent.Kind == CallEventKind.Offered && random.Next(4) != 0)
                Advance(id, now);

            if (callEvent is { Kind: CallEventKind.Ended, Reason: EndReason.None })
                throw new InvalidOperationException("A call ended without a reason.");
            CallsAnswered += callEvent.Kind == CallEventKind.Connected && Control.GetCall(id)?.IsOutgoing == true ? 1 : 0;
        }
    }

    /// <summary>Each channel is busy exactly if one call holds it.</summary>
    public void CheckChannels()
    {
        var calls = Control.GetCalls();
        foreach (var span in options.EffectiveInterfaces)
        {
            uint held = 0;
            foreach (var call in calls.Where(call => call.Channels.Interface == span.Interface))
                held = (held & call.Channels.Mask) == 0
                    ? held | call.Channels.Mask
                    : throw new InvalidOperationException($"Two calls hold {call.Channels}.");
            if (span.Numbers.Any(channel => Control.GetChannelState(channel, span.Interface) == ChannelState.Busy != new ChannelSet(held)
                .Contains(channel)))
                throw new InvalidOperationException("The channel table and the calls disagree.");
        }
    }

    private static byte[] Encode(params IElement[] elements) =>
        elements.Aggregate(new ElementSet(), (set, element) => set.Add(element)).Octets.ToArray();

    private void Begin(CallId id)
    {
        _calls.Add(_calls.Contains(id) ? throw new InvalidOperationException("A call was offered twice.") : id);
        CallsBegun++;
    }

    private ChannelSet AnyChannel()
    {
        var span = options.EffectiveInterfaces[random.Next(options.EffectiveInterfaces.Count)];
        return ChannelSet.Of(span.Numbers.ElementAt(random.Next(span.Count)), span.Interface);
    }

    private void Dial(Instant now)
    {
        CallId id;
        var result = random.Next(40) switch
        {
            0 => Control.Setup(Multirate, default, now, out id),
            1 => Control.Setup(Fallback, default, now, out id),
            2 => Control.Setup(Speech, new SetupOptions { UsesDChannel = true }, now, out id),
            3 => Control.Resume([(byte)random.Next(2)], now, out id),
            4 => Control.Register(default, now, out id),
            < 10 => Control.Setup(Speech, new SetupOptions { IsOverlap = true }, now, out id),
            < 14 => Control.Setup(Speech, new SetupOptions { Channels = AnyChannel() }, now, out id),
            < 20 => Control.Setup(Speech, new SetupOptions { Preference = (ChannelPreference)random.Next(3) }, now, out id),
            _ => Control.Setup(Speech, default, now, out id),
        };
        if (result != RequestResult.Accepted)
            return;

        Begin(id);
        CallsPlaced++;
    }

    // What an ordinary application would do next, so that many calls get far.
    private void Advance(CallId id, Instant now)
    {
        int dice = random.Next(8);
        if (Control.GetCall(id) is not { } call)
            return;

        if (call.State is CallState.Active or CallState.CallIndependentService or CallState.DisconnectIndication
            or CallState.DisconnectRequest)
            Control.Clear(id, new Cause(CauseValue.NormalClearing), now, dice == 0 ? InBand : default);
        else if (call.IsOutgoing)
            Control.SendInformation(id, now, dice < 4 ? Digit : LastDigit);
        else
            _ = dice switch
            {
                0 => Control.RequestMoreDigits(id, now),
                1 => Control.Proceed(id, now),
                2 => Control.Alert(id, now),
                _ => Control.Answer(id, now)
            };
    }

    private void RequestAnything(CallId id, Instant now)
    {
        int queued = QueuedMessages();
        var result = random.Next(18) switch
        {
            0 => Control.RequestMoreDigits(id, now),
            1 => Control.Proceed(id, now, InBand),
            2 => Control.Alert(id, now, InBand),
            3 => Control.Progress(id, now, InBand),
            4 => Control.Answer(id, now, Wide),
            5 or 6 => Control.Clear(id, new Cause(CauseValue.UserBusy), now),
            7 => Control.Clear(id, new Cause(CauseValue.UnallocatedNumber), now, InBand),
            8 => Control.Notify(id, now, Notice),
            9 => Control.SendFacility(id, now, Segmented),
            10 => Control.SendUserInformation(id, now, Text),
            11 => Control.SetReceiverReady(id, random.Next(2) == 0, now),
            12 => Control.EnquireStatus(id, now),
            13 => Control.Hold(id, now),
            14 => Control.Retrieve(id, now),
            15 => Control.Suspend(id, [(byte)random.Next(2)], now),
            16 => Control.DeferRelease(id),
            _ => Control.Ignore(id, now),
        };
        if (result != RequestResult.Accepted && QueuedMessages() != queued)
            throw new InvalidOperationException($"A request that failed with {result} sent a message.");
    }

    private int QueuedMessages() => Stack.DChannels.Sum(dChannel => dChannel.Links.Sum(link => link.QueueDepth));

    private void Maintain(Instant now) => _ = random.Next(8) switch
    {
        0 => Control.Restart(RestartScope.AllInterfaces, default, now),
        1 => Control.Restart(RestartScope.Interface, AnyChannel(), now),
        2 or 3 or 4 => Control.Restart(RestartScope.Channels, AnyChannel(), now),
        5 => Control.SetServiceStatus(AnyChannel(), ServiceStatus.OutOfService, now),
        _ => Control.SetServiceStatus(options.EffectiveInterfaces[0], ServiceStatus.InService, now),
    };
}
