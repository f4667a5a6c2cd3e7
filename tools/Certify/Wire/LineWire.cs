using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using IsdnStack.Hardware;

namespace IsdnStack.Certify;

/// <summary>A real line, in real time. Frames are stamped as they arrive, so a busy tester does not distort a measurement.</summary>
[SuppressMessage("Design", "CA1001", Justification = "The queue holds no handle, and the line may add to it until it is closed.")]
internal sealed class LineWire : IWire, ILineListener
{
    private const int QueueLimit = 4096;
    private static readonly TimeSpan PlayLimit = TimeSpan.FromSeconds(10);

    private readonly BlockingCollection<(byte[], Instant)> _arrived = new(QueueLimit);
    private readonly ILine _line;
    private readonly MonotonicClock _clock;

    /// <summary>Starts the line, which stays the caller's to close.</summary>
    public LineWire(ILine line, TimeProvider time)
    {
        (_line, _clock) = (line, new MonotonicClock(time));
        line.Start(this);
    }

    public Instant Now => _clock.Now;

    public string? Trouble => _line.Status is { IsUp: false } status ? $"{status}. {status.Remedy}" : null;

    public bool CarriesBChannels => _line.BChannels.Count > 0;

    public void Send(byte[] frame) => _line.TrySend(frame);

    public (byte[] Frame, Instant At)? Receive(Instant until) =>
        _arrived.TryTake(out var arrival, (int)Math.Ceiling(Math.Max((until - Now).TotalMilliseconds, 0))) ? arrival : null;

    public async Task<byte[]> PlayAsync(int timeslot, byte[] octets)
    {
        using var limit = new CancellationTokenSource(PlayLimit);
        await using var channel = _line.OpenChannel(timeslot);
        byte[] heard = new byte[octets.Length];
        await Task.WhenAll(channel.WriteAsync(octets, limit.Token).AsTask(), channel.ReadExactlyAsync(heard, limit.Token).AsTask());
        return heard;
    }

    public void OnFrame(ReadOnlySpan<byte> frame) => _arrived.TryAdd((frame.ToArray(), Now));

    public void OnBatchEnd()
    {
    }

    public void OnSendReady()
    {
    }

    public void OnStatusChanged(LineStatus status)
    {
    }
}
