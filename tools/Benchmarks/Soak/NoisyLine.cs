using IsdnStack.Core;
using IsdnStack.Hardware;

namespace IsdnStack.Benchmarks;

/// <summary>A line that loses, repeats and damages frames in both directions. The damage is of the kind that gets past the FCS.</summary>
internal sealed class NoisyLine(ILine inner, SoakLedger ledger) : ILine, ILineListener
{
    private const int LossesPerThousand = 10, RepeatsPerThousand = 5, FlipsPerThousand = 2;

    private ILineListener _listener = ILineListener.None;

    public Noise Noise { get; set; }

    public string Name => inner.Name;

    public SpanType? Span => inner.Span;

    public CompandingLaw? Law => inner.Law;

    public bool IsSynchronous => inner.IsSynchronous;

    public IReadOnlyList<int> BChannels => inner.BChannels;

    public LineStatus Status => inner.Status;

    public LineCounters Counters => inner.Counters;

    public int QueuedFrames => inner.QueuedFrames;

    public void Start(ILineListener listener)
    {
        _listener = listener;
        inner.Start(this);
    }

    public bool TrySend(ReadOnlySpan<byte> frame)
    {
        bool isTaken = true;
        for (int copies = Disturb(ref frame); copies > 0; copies--)
            isTaken = inner.TrySend(frame);
        return isTaken;
    }

    public void OnFrame(ReadOnlySpan<byte> frame)
    {
        for (int copies = Disturb(ref frame); copies > 0; copies--)
            _listener.OnFrame(frame);
    }

    public BChannel OpenChannel(params ReadOnlySpan<int> numbers) => inner.OpenChannel(numbers);

    public void SetLoopback(Loopback mode) => inner.SetLoopback(mode);

    public void OnBatchEnd() => _listener.OnBatchEnd();

    public void OnSendReady() => _listener.OnSendReady();

    public void OnStatusChanged(LineStatus status) => _listener.OnStatusChanged(status);

    public void Dispose() => inner.Dispose();

    /// <summary>Returns how many times the frame arrives.</summary>
    private int Disturb(ref ReadOnlySpan<byte> frame)
    {
        ledger.Count(SoakCount.Frames);
        int dice = Noise == Noise.Outage ? 0 : Random.Shared.Next(1000);
        if (Noise == Noise.None || dice >= LossesPerThousand + RepeatsPerThousand + FlipsPerThousand)
            return 1;

        ledger.Count(SoakCount.FrameFaults);
        if (dice < LossesPerThousand + RepeatsPerThousand)
            return dice < LossesPerThousand ? 0 : 2;

        byte[] damaged = frame.ToArray();
        damaged[Random.Shared.Next(damaged.Length)] ^= (byte)(1 << Random.Shared.Next(8));
        frame = damaged;
        return 1;
    }
}

internal enum Noise
{
    None,
    Faults,
    Outage,
}
