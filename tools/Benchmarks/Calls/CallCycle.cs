using IsdnStack.Core;
using IsdnStack.Pbx;
using IsdnStack.Q931;

namespace IsdnStack.Benchmarks;

/// <summary>
/// The work of tests/peers/pribench.c: a user side calls a network side over in-memory queues, with LAPD, validation and timers.
/// Each call is SETUP, CALL PROCEEDING, ALERTING, CONNECT, CONNECT ACKNOWLEDGE, DISCONNECT, RELEASE and RELEASE COMPLETE.
/// </summary>
internal sealed class CallCycle
{
    private readonly MonotonicClock _clock = new(TimeProvider.System);
    private readonly End _user = new(Side.User);
    private readonly End _network = new(Side.Network);
    private readonly ElementSet _elements = [];
    private readonly byte[] _digits = new byte[32];
    private long _toStart;
    private long _completed;
    private long _cleared;

    public CallCycle()
    {
        _user.Stack.Start(_clock.Now);
        _network.Stack.Start(_clock.Now);
        RunUntilIdle();
    }

    /// <summary>Leaves calls active, for measuring their memory.</summary>
    public bool KeepsCallsUp { get; set; }

    public long Frames => _user.FramesSent + _network.FramesSent;

    public void Run(long calls, int concurrent)
    {
        (_toStart, _completed, _cleared) = (calls, 0, 0);
        long messages = _user.MessagesSent + _network.MessagesSent;
        var now = _clock.Now;
        foreach (int channel in ChannelSet.All(SpanType.E1).Numbers.Take(concurrent))
            Originate(ChannelSet.Of(channel), now);
        RunUntilIdle();

        messages = _user.MessagesSent + _network.MessagesSent - messages;
        if (!KeepsCallsUp && (_completed != calls || _cleared != calls || messages != 8 * calls))
            throw new InvalidOperationException(
                $"Of {calls} calls, {_completed} completed and {_cleared} cleared, in {messages} I frames.");
    }

    private void RunUntilIdle()
    {
        _user.Transmit(_network, _clock.Now);
        while (_user.HasFrames || _network.HasFrames)
        {
            Drain(_network, _user);
            Drain(_user, _network);
        }
    }

    // One wake-up of an event loop: read the clock, take the waiting frames, run the timers, send.
    private void Drain(End end, End peer)
    {
        var now = _clock.Now;
        var (stack, calls) = (end.Stack, end.Stack.Calls);
        while (end.HasFrames)
        {
            stack.HandleFrame(end.TakeFrame(), now);
            while (calls.TryPollEvent(out var callEvent))
                Handle(calls, callEvent, isCaller: end == _user, now);
        }

        if (now >= stack.NextDeadline)
            stack.HandleTimeout(now);
        end.Transmit(peer, now);
    }

    private void Handle(CallControl calls, in CallEvent callEvent, bool isCaller, Instant now)
    {
        switch (callEvent.Kind)
        {
            case CallEventKind.Offered:
                CopyNumbers(callEvent.Message);
                calls.Proceed(callEvent.Call, now);
                calls.Alert(callEvent.Call, now);
                calls.Answer(callEvent.Call, now);
                break;
            case CallEventKind.Connected when isCaller && !KeepsCallsUp:
                calls.Clear(callEvent.Call, new Cause(CauseValue.NormalClearing, calls.Location), now);
                break;
            case CallEventKind.Ended when callEvent.Cause == CauseValue.NormalClearing && isCaller:
                _completed++;
                Originate(callEvent.Channels, now);
                break;
            case CallEventKind.Ended when callEvent.Cause == CauseValue.NormalClearing:
                _cleared++;
                break;
        }
    }

    // libpri copies both numbers into its event whether or not they are wanted.
    private void CopyNumbers(ReadOnlySpan<byte> setup)
    {
        _ = MessageView.TryParse(setup, out var message);
        foreach (var element in message.Elements)
        {
            if (element.Id is ElementId.CalledPartyNumber or ElementId.CallingPartyNumber)
                NumberDigits.Of(element.Content).CopyTo(_digits);
        }
    }

    private void Originate(ChannelSet channel, Instant now)
    {
        if (_toStart == 0)
            return;

        _toStart--;
        _elements.Clear();
        _elements.Add(BearerCapability.Speech(Layer1Protocol.ALaw))
            .Add(new CallingPartyNumber("5557654321", NumberType.National, NumberingPlan.Isdn, Presentation.Allowed))
            .Add(new CalledPartyNumber("5551234567", NumberType.National, NumberingPlan.Isdn));
        var result = _user.Stack.Calls.Setup(_elements.Octets, new SetupOptions { Channels = channel }, now, out _);
        if (result != RequestResult.Accepted)
            throw new InvalidOperationException($"A call could not be placed: {result}.");
    }

    /// <summary>A stack and the frames that wait for it.</summary>
    private sealed class End(Side side)
    {
        private const int QueueFrames = 64;
        private const int MaxFrame = 272;

        private readonly byte[] _frames = new byte[QueueFrames * MaxFrame];
        private readonly int[] _lengths = new int[QueueFrames];
        private uint _head;
        private uint _tail;

        public SignallingStack Stack { get; } = new(new CallControlOptions { Side = side });

        public bool HasFrames => _head != _tail;

        public long FramesSent => Stack.DChannels[0].Primary.Counters.FramesSent;

        public long MessagesSent => Stack.DChannels[0].Primary.Counters.MessagesSent;

        public ReadOnlySpan<byte> TakeFrame()
        {
            int slot = (int)(_head++ % QueueFrames);
            return _frames.AsSpan(slot * MaxFrame, _lengths[slot]);
        }

        public void Transmit(End peer, Instant now)
        {
            var (frames, lengths) = (peer._frames, peer._lengths);
            for (; peer._tail - peer._head < QueueFrames; peer._tail++)
            {
                int slot = (int)(peer._tail % QueueFrames);
                if ((lengths[slot] = Stack.PollTransmit(frames.AsSpan(slot * MaxFrame, MaxFrame), now)) == 0)
                    return;
            }
        }
    }
}
