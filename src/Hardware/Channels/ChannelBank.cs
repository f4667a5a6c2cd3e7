namespace IsdnStack.Hardware;

/// <summary>The open B channels of one line.</summary>
/// <remarks>A block holds the same number of samples for each timeslot, timeslot 1 first, each timeslot's samples together.</remarks>
internal sealed class ChannelBank(ILine line, bool canWrite, Tally tally, Action<BufferedChannel>? closed = null)
{
    /// <summary>20 ms, however small the blocks are.</summary>
    private const int SamplesBetweenWakeUps = 160;

    private readonly Lock _gate = new();
    private volatile BufferedChannel[] _open = [];
    private int _unannounced;
    private bool _isClosed;

    /// <summary>The samples of each timeslot that the device holds before they reach the wire.</summary>
    public int DeviceSamples { get; init; }

    public bool IsEmpty => _open.Length == 0;

    public BufferedChannel Open(ReadOnlySpan<int> numbers)
    {
        if (numbers.IsEmpty)
            throw new ArgumentException("Name at least one B channel.", nameof(numbers));

        lock (_gate)
        {
            ObjectDisposedException.ThrowIf(_isClosed, line);
            foreach (int number in numbers)
            {
                if (!line.BChannels.Contains(number))
                    throw new LineException($"{line.Name} has no B channel {number}. It has {Ranges.Format(line.BChannels)}.");
                if (numbers.Count(number) > 1 || _open.Any(channel => channel.Numbers.Contains(number)))
                    throw new LineException($"B channel {number} of {line.Name} is already open. Close it first, or choose another.");
            }

            var opened = new BufferedChannel(numbers.ToArray(), canWrite, DeviceSamples, tally, Remove);
            _open = [.. _open, opened];
            return opened;
        }
    }

    public void CloseAll()
    {
        lock (_gate)
            _isClosed = true;
        foreach (var channel in _open)
            channel.Dispose();
    }

    /// <summary>Fills a block from the open channels, and with ones elsewhere.</summary>
    public void Transmit(Span<byte> block, int samples)
    {
        block.Fill(0xFF);
        foreach (var channel in _open)
        {
            if (channel.Numbers.Count == 1)
                channel.Transmit(block.Slice((channel.Numbers[0] - 1) * samples, samples));
            else
                TransmitBonded(channel, block, samples);
        }
    }

    public void Receive(ReadOnlySpan<byte> block, int samples)
    {
        foreach (var channel in _open)
        {
            if (channel.Numbers.Count == 1)
                channel.Receive(block.Slice((channel.Numbers[0] - 1) * samples, samples));
            else
                ReceiveBonded(channel, block, samples);
        }

        _unannounced += samples;
        if (_unannounced < SamplesBetweenWakeUps)
            return;
        _unannounced = 0;
        foreach (var channel in _open)
            channel.WakeReader();
    }

    private static void TransmitBonded(BufferedChannel channel, Span<byte> block, int samples)
    {
        int width = channel.Numbers.Count;
        Span<byte> octets = stackalloc byte[width * samples];
        channel.Transmit(octets);
        for (int lane = 0; lane < width; lane++)
            Multiplexer.Extract(octets[lane..], width, block.Slice((channel.Numbers[lane] - 1) * samples, samples));
    }

    private static void ReceiveBonded(BufferedChannel channel, ReadOnlySpan<byte> block, int samples)
    {
        int width = channel.Numbers.Count;
        Span<byte> octets = stackalloc byte[width * samples];
        for (int lane = 0; lane < width; lane++)
            Multiplexer.Insert(block.Slice((channel.Numbers[lane] - 1) * samples, samples), octets[lane..], width);
        channel.Receive(octets);
    }

    private void Remove(BufferedChannel channel)
    {
        lock (_gate)
            _open = Array.FindAll(_open, other => other != channel);
        closed?.Invoke(channel);
    }
}
