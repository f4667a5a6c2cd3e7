using IsdnStack.Core;
using IsdnStack.Hardware;
using IsdnStack.Q931;

namespace IsdnStack.Pbx;

/// <summary>Runs a trunk's data links and call control, in turns.</summary>
internal sealed class TrunkLoop : TurnLoop
{
    private readonly Trunk _trunk;
    private readonly ILine[] _dChannels;
    private readonly byte[] _frame;

    public TrunkLoop(Trunk trunk, TrunkPlan plan, TrunkOptions options)
        : base(options.TimeProvider, options.FrameTap)
    {
        _trunk = trunk;
        _dChannels = [.. plan.Spans.Where(span => span.DChannel is not null).Select(span => span.Line!)];
        Stack = new SignallingStack(plan.CallControl, plan.Link);
        _frame = new byte[Stack.DChannels[0].Options.MaxFrameLength];
    }

    public SignallingStack Stack { get; }

    /// <summary>Timers above call control. Their actions run in a turn.</summary>
    public TimerQueue<Action> Timers { get; } = new();

    protected override Instant NextDeadline => Instant.Min(Stack.NextDeadline, Timers.NextDeadline);

    public void Receive(ReadOnlySpan<byte> frame, int dChannel)
    {
        using (Enter(transmits: false))
        {
            if (IsClosed)
                return;

            Tap(frame, isSent: false, dChannel);
            if (Stack.HandleFrame(frame, Now, dChannel) is { IsEmpty: false } packet)
                _trunk.OnPacket(packet);
        }
    }

    protected override void DispatchEvents()
    {
        while (Stack.Calls.TryPollEvent(out var callEvent))
            _trunk.OnEvent(callEvent);
    }

    protected override void Settle()
    {
        Transmit();
        _trunk.OnSettled();
    }

    protected override void HandleTimeout()
    {
        Stack.HandleTimeout(Now);
        while (Timers.TryTakeExpired(Now, out var action))
            action();
    }

    protected override void OnTimerFailed(Exception error) => _trunk.Log.TimerFailed(_trunk.Name, error);

    protected override void OnTapFailed(Exception error) => _trunk.Log.TapFailed(_trunk.Name, error);

    // A line refuses a frame only when it is stuck. LAPD treats that as any other loss.
    private void Transmit()
    {
        for (int dChannel = 0; dChannel < _dChannels.Length; dChannel++)
        {
            while (Stack.PollTransmit(_frame, Now, dChannel) is > 0 and var length)
            {
                if (_dChannels[dChannel].TrySend(_frame.AsSpan(0, length)))
                    Tap(_frame.AsSpan(0, length), isSent: true, dChannel);
            }
        }
    }
}
