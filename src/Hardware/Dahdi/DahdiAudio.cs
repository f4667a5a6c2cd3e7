using System.Diagnostics;

namespace IsdnStack.Hardware;

/// <summary>Moves a B channel's blocks to and from the driver. One is written for each one read, so the span sets the pace.</summary>
/// <remarks>An n x 64 channel has a descriptor, or lane, for each timeslot.</remarks>
internal sealed class DahdiAudio(BufferedChannel channel, DahdiBuffers buffers, Tally tally)
{
    private const int FlushBothWays = 3;
    private const int SamplesPerTick = 8;
    private const int AlignmentTries = 20;
    private static readonly TimeSpan GuardTime = TimeSpan.FromMicroseconds(100);

    private readonly Lock _gate = new();
    private readonly byte[] _incoming = new byte[buffers.Size * channel.Numbers.Count];
    private readonly byte[] _outgoing = new byte[buffers.Size * channel.Numbers.Count];
    private Descriptor[] _lanes = [];
    private bool _isBlockWaiting;
    private bool _hasSlipped;

    /// <summary>20 ms blocks, or smaller ones if the buffer would not hold four.</summary>
    public static DahdiBuffers BuffersFor(TimeSpan deviceBuffer)
    {
        int ticks = (int)deviceBuffer.TotalMilliseconds, ticksPerBlock = Math.Min(20, ticks / 4);
        return new DahdiBuffers(ticks / ticksPerBlock, ticksPerBlock * SamplesPerTick);
    }

    public void Attach(DahdiSpan span, Poller poller)
    {
        lock (_gate)
        {
            try
            {
                foreach (int timeslot in channel.Numbers)
                    _lanes = [.. _lanes, span.Open(timeslot, forFrames: false, buffers)];
                Restart();

                // The driver serves timeslots in order, so when the last has a block they all have.
                int last = channel.Numbers.Index().MaxBy(lane => lane.Item).Index;
                _lanes[last].Watch(poller, Readiness.Readable | Readiness.Urgent, OnReady);
            }
            catch (LineException)
            {
                Detach();
                throw;
            }
        }
    }

    public void Detach()
    {
        lock (_gate)
        {
            Array.ForEach(_lanes, lane => lane.Dispose());
            _lanes = [];
        }
    }

    /// <summary>Keeps the reader and the writer moving while the span is away.</summary>
    public void Idle(TimeSpan time)
    {
        lock (_gate)
        {
            _incoming.AsSpan().Fill(0xFF);
            for (int samples = (int)time.TotalMilliseconds * SamplesPerTick; samples > 0; samples -= buffers.Size)
            {
                channel.Receive(_incoming);
                channel.WakeReader();
                channel.Transmit(_outgoing);
            }
        }
    }

    private static void Pause()
    {
        long start = Stopwatch.GetTimestamp();
        while (Stopwatch.GetElapsedTime(start) < GuardTime)
            Thread.SpinWait(10);
    }

    private void OnReady(Readiness events)
    {
        lock (_gate)
        {
            if ((events & Readiness.Error) != 0)
                Detach();
            if (_lanes.Length == 0)
                return;

            if (Move(_incoming, isWrite: false))
            {
                channel.Receive(_incoming);
                channel.WakeReader();
                if (channel.CanWrite)
                    SendBlock();
            }

            if (_hasSlipped && _lanes.Length > 1)
                Restart();
        }
    }

    private void SendBlock()
    {
        if (!_isBlockWaiting)
            channel.Transmit(_outgoing);
        _isBlockWaiting = !Move(_outgoing, isWrite: true);
    }

    /// <summary>Reads or writes one block on every lane; false if the driver is not ready.</summary>
    private bool Move(byte[] interleaved, bool isWrite)
    {
        Span<byte> block = stackalloc byte[buffers.Size];
        for (int i = 0; i < _lanes.Length; i++)
        {
            if (isWrite)
                Multiplexer.Extract(interleaved.AsSpan(i), _lanes.Length, block);
            int result;
            while ((result = isWrite ? _lanes[i].Write(block) : _lanes[i].Read(block)) == DahdiSpan.EventWaiting && TakeEvent(_lanes[i]))
                continue;
            if (result != block.Length)
            {
                _hasSlipped |= i > 0;
                return false;
            }

            if (!isWrite)
                Multiplexer.Insert(block, interleaved.AsSpan(i), _lanes.Length);
        }

        return true;
    }

    private bool TakeEvent(Descriptor lane)
    {
        var next = DahdiSpan.NextEvent(lane);
        if (next == DahdiEvent.ReadOverrun || (next == DahdiEvent.WriteUnderrun && channel.CanWrite))
        {
            tally.Add(next == DahdiEvent.ReadOverrun ? Counter.Overruns : Counter.Underruns);
            _hasSlipped = true;
        }

        return next != DahdiEvent.Removed;
    }

    /// <summary>Starts all lanes afresh, with silence in all buffers but one.</summary>
    private void Restart()
    {
        Span<byte> silence = stackalloc byte[buffers.Size];
        silence.Fill(channel.IdleOctet);
        if (_lanes.Length == 1)
            StartLanes(silence);
        else if (!TryStartWithinOneTick(silence))
            tally.Add(Counter.Slips);

        foreach (var lane in _lanes)
        {
            for (int block = 2; block < buffers.Count && channel.CanWrite; block++)
                lane.Write(silence);
            lane.Ioctl(DahdiRequest.SetBufferEvents, 1);
        }

        _hasSlipped = _isBlockWaiting = false;
    }

    private void StartLanes(ReadOnlySpan<byte> silence)
    {
        foreach (var lane in _lanes)
        {
            lane.Ioctl(DahdiRequest.Flush, FlushBothWays);
            if (channel.CanWrite)
                lane.Write(silence);
        }
    }

    // DAHDI cannot start channels together. They are in step if its 1 ms tick did not come while, or just before, we started them.
    private bool TryStartWithinOneTick(ReadOnlySpan<byte> silence)
    {
        using var timer = Descriptor.Open("/dev/dahdi/timer");
        timer.Ioctl(DahdiRequest.ConfigureTimer, SamplesPerTick);
        foreach (var lane in _lanes)
        {
            lane.Ioctl(DahdiRequest.SetBufferEvents, 0);
            while (DahdiSpan.NextEvent(lane) is not (DahdiEvent.None or DahdiEvent.Removed))
                continue;
        }

        for (int tries = 0; tries < AlignmentTries; tries++)
        {
            timer.Ioctl(DahdiRequest.AcknowledgeTimer, -1);
            Pause();
            StartLanes(silence);
            Pause();
            if (DahdiSpan.NextEvent(timer) == DahdiEvent.None)
                return true;
        }

        return false;
    }
}
