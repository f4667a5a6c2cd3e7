using IsdnStack.Core;
using IsdnStack.Hardware;
using IsdnStack.Q931;

namespace IsdnStack.Pbx;

/// <summary>
/// The one owner of a trunk's state. A trunk has no thread: a line's shared I/O thread, the shared timer thread or the caller of a
/// request takes a turn, and before the turn ends, events are handed out, frames are sent and the next deadline is booked.
/// No application code runs in a turn, except the frame tap.
/// </summary>
internal sealed class TrunkLoop
{
    private static readonly TimeSpan PauseAfterFault = TimeSpan.FromSeconds(1);

    private readonly Trunk _trunk;
    private readonly Scheduler _scheduler;
    private readonly QueuedTimer<Action> _wakeUp;
    private readonly ILine[] _dChannels;
    private readonly byte[] _frame;
    private FrameTap? _tap;
    private Instant _wakesAt = Instant.Never;
    private int _depth;

    public TrunkLoop(Trunk trunk, TrunkPlan plan, TrunkOptions options)
    {
        _trunk = trunk;
        _scheduler = Scheduler.For(options.TimeProvider);
        _wakeUp = new QueuedTimer<Action>(OnWakeUp);
        _dChannels = [.. plan.Spans.Where(span => span.DChannel is not null).Select(span => span.Line!)];
        _tap = options.FrameTap;
        Stack = new SignallingStack(plan.CallControl, plan.Link);
        _frame = new byte[Stack.DChannels[0].Options.MaxFrameLength];
    }

    /// <summary>Hold this to read the trunk's state. To change it, use <see cref="Enter"/>.</summary>
    public Lock Gate { get; } = new();

    public SignallingStack Stack { get; }

    /// <summary>Timers above call control. Their actions run in a turn.</summary>
    public TimerQueue<Action> Timers { get; } = new();

    /// <summary>When the present turn began.</summary>
    public Instant Now { get; private set; }

    public bool IsClosed { get; private set; }

    /// <summary>Begins a turn, or joins the one that this thread is in.</summary>
    /// <param name="transmits">False while more frames of a batch follow, so that one acknowledgement serves them all.</param>
    public Turn Enter(bool transmits = true)
    {
        Gate.Enter();
        if (_depth++ == 0)
            Now = _scheduler.Now;
        return new Turn(this, transmits);
    }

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

    /// <summary>After this, nothing is received, sent or timed.</summary>
    public void Close()
    {
        lock (Gate)
            IsClosed = true;
        _scheduler.Cancel(_wakeUp);
    }

    private void Leave(bool transmits)
    {
        var earlierDeadline = Instant.Never;
        try
        {
            if (_depth > 1 || IsClosed)
                return;

            while (Stack.Calls.TryPollEvent(out var callEvent))
                _trunk.OnEvent(callEvent);
            if (transmits)
            {
                Transmit();
                _trunk.OnSettled();
                earlierDeadline = TakeEarlierDeadline();
            }
        }
        finally
        {
            _depth--;
            Gate.Exit();
        }

        if (earlierDeadline != Instant.Never)
            _scheduler.WakeBy(_wakeUp, earlierDeadline);
    }

    // A deadline that moves later is left alone: an early wake-up now and then costs less than the shared queue's lock at each frame.
    private Instant TakeEarlierDeadline()
    {
        var deadline = Instant.Min(Stack.NextDeadline, Timers.NextDeadline);
        return deadline < _wakesAt ? _wakesAt = deadline : Instant.Never;
    }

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

    private void OnWakeUp()
    {
        try
        {
            RunTimers();
        }
        catch (Exception error)
        {
            // The thread serves every other trunk too.
            _trunk.Log.TimerFailed(_trunk.Name, error);
            _scheduler.WakeBy(_wakeUp, _scheduler.Now + PauseAfterFault);
        }
    }

    private void RunTimers()
    {
        using (Enter())
        {
            if (IsClosed)
                return;

            // Should a timer throw, this keeps its deadline from being booked again at once.
            _wakesAt = default;
            Stack.HandleTimeout(Now);
            while (Timers.TryTakeExpired(Now, out var action))
                action();
            _wakesAt = Instant.Never;
        }
    }

    private void Tap(ReadOnlySpan<byte> frame, bool isSent, int dChannel)
    {
        try
        {
            _tap?.Invoke(frame, isSent, dChannel);
        }
        catch (Exception error)
        {
            _tap = null;
            _trunk.Log.TapFailed(_trunk.Name, error);
        }
    }

    public readonly ref struct Turn(TrunkLoop loop, bool transmits)
    {
        public void Dispose() => loop.Leave(transmits);
    }
}
