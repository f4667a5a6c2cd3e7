using System.Collections.Concurrent;
using IsdnStack.Core;
using IsdnStack.Hardware;

namespace IsdnStack.Pbx.Tests;

/// <summary>
/// A signalling-only line that a test can cut, loop and listen to. <see cref="Pump"/> returns when no frame is in flight.
/// </summary>
internal sealed class Cable
{
    private readonly Lock _delivery = new();
    private readonly ConcurrentQueue<(End To, byte[] Frame)> _inFlight = new();

    public Cable()
    {
        (A, B) = (new End(this), new End(this));
        (A.Peer, B.Peer) = (B, A);
    }

    public End A { get; }

    public End B { get; }

    /// <summary>Loses every frame, without an alarm.</summary>
    public bool IsCut { get; set; }

    /// <summary>Off, frames move only in <see cref="Pump"/>, so that a test can make them cross.</summary>
    public bool IsPumping { get; set; } = true;

    public void Pump()
    {
        lock (_delivery)
        {
            while (A.Listener is not null && B.Listener is not null && _inFlight.TryDequeue(out var next))
                next.To.Deliver(next.Frame);
        }
    }

    internal sealed class End(Cable cable) : ILine
    {
        public End Peer { get; set; } = null!;

        public ILineListener? Listener { get; private set; }

        public string Name => "cable";

        public SpanType? Span => null;

        public CompandingLaw? Law => null;

        public bool IsSynchronous => false;

        public IReadOnlyList<int> BChannels => [];

        public LineStatus Status { get; private set; }

        public LineCounters Counters { get; set; } = new();

        public int QueuedFrames => 0;

        public bool IsDisposed { get; private set; }

        public void Start(ILineListener listener)
        {
            Listener = listener;
            SetAlarms(LineAlarms.None);
        }

        public void SetAlarms(LineAlarms alarms)
        {
            lock (cable._delivery)
                Listener!.OnStatusChanged(Status = new LineStatus(alarms));
        }

        public bool TrySend(ReadOnlySpan<byte> frame)
        {
            if (!cable.IsCut)
                cable._inFlight.Enqueue((Peer, frame.ToArray()));
            if (cable.IsPumping)
                ThreadPool.QueueUserWorkItem(_ => cable.Pump());
            return true;
        }

        public void Deliver(byte[] frame)
        {
            Listener!.OnFrame(frame);
            Listener.OnBatchEnd();
        }

        public BChannel OpenChannel(params ReadOnlySpan<int> numbers) => throw new NotSupportedException();

        public void SetLoopback(Loopback mode) => throw new NotSupportedException();

        public void Dispose() => IsDisposed = true;
    }
}
