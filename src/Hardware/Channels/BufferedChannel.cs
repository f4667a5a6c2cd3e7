using System.Runtime.CompilerServices;

namespace IsdnStack.Hardware;

/// <summary>The two queues between an application and the line's clock. The line's side never waits.</summary>
internal sealed class BufferedChannel(int[] numbers, bool canWrite, int deviceSamples, Tally tally, Action<BufferedChannel> closed)
    : BChannel
{
    private const int OctetsPerSecond = 8000;

    private readonly Lock _gate = new();
    private readonly OctetRing _input = new(2 * OctetsPerSecond * numbers.Length);
    private readonly OctetRing _output = new(OctetsPerSecond / 2 * numbers.Length);
    private TaskCompletionSource? _readable;
    private TaskCompletionSource? _writable;
    private TaskCompletionSource? _drained;
    private int _octetsInDevice;
    private bool _isReading;
    private bool _isWriting;
    private bool _isClosed;

    public override IReadOnlyList<int> Numbers => numbers;

    public override int QueuedOctets => _output.Count;

    public override bool CanWrite => canWrite;

    [AsyncMethodBuilder(typeof(PoolingAsyncValueTaskMethodBuilder<>))]
    public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
    {
        while (true)
        {
            cancellationToken.ThrowIfCancellationRequested();
            Task readable;
            lock (_gate)
            {
                _isReading = true;
                if (_input.Count > 0 || _isClosed)
                    return _input.Read(buffer.Span);
                readable = Await(ref _readable);
            }

            await readable.WaitAsync(cancellationToken).ConfigureAwait(false);
        }
    }

    [AsyncMethodBuilder(typeof(PoolingAsyncValueTaskMethodBuilder))]
    public override async ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default)
    {
        if (!canWrite)
            throw new NotSupportedException("The line was opened to receive only.");

        while (true)
        {
            cancellationToken.ThrowIfCancellationRequested();
            Task writable;
            lock (_gate)
            {
                ObjectDisposedException.ThrowIf(_isClosed, typeof(BChannel));
                _isWriting |= !buffer.IsEmpty;
                buffer = buffer[_output.Write(buffer.Span)..];
                if (buffer.IsEmpty)
                    return;
                writable = Await(ref _writable);
            }

            await writable.WaitAsync(cancellationToken).ConfigureAwait(false);
        }
    }

    public override Task FlushAsync(CancellationToken cancellationToken)
    {
        lock (_gate)
        {
            _isWriting = false;
            while (_output.Count % numbers.Length != 0 && _output.Room > 0)
                _output.Write([IdleOctet]);
            return _output.Count + _octetsInDevice == 0 ? Task.CompletedTask : Await(ref _drained).WaitAsync(cancellationToken);
        }
    }

    public override void DiscardInput()
    {
        lock (_gate)
            _input.Skip(_input.Count);
    }

    public override void DiscardOutput()
    {
        lock (_gate)
        {
            _isWriting = false;
            _output.Skip(_output.Count);
            _octetsInDevice = 0;
            Wake(ref _writable);
            Wake(ref _drained);
        }
    }

    /// <summary>Takes octets from the line: a whole number for each timeslot.</summary>
    public void Receive(ReadOnlySpan<byte> octets)
    {
        lock (_gate)
        {
            int excess = octets.Length - _input.Room;
            if (excess > 0)
            {
                // Whole rounds are dropped, so that each octet keeps its timeslot. A channel that nobody reads is not at fault.
                _input.Skip((excess + numbers.Length - 1) / numbers.Length * numbers.Length);
                if (_isReading)
                    tally.Add(Counter.Overruns);
                _isReading = false;
            }

            _input.Write(octets);
        }
    }

    /// <summary>Wakes a reader that waits. The line chooses the moment, since a wake-up costs far more than the octets do.</summary>
    public void WakeReader()
    {
        lock (_gate)
            Wake(ref _readable);
    }

    /// <summary>Fills the span for the line, with idle octets where the application has supplied too few.</summary>
    public void Transmit(Span<byte> octets)
    {
        lock (_gate)
        {
            int length = _output.Read(octets[..Math.Min(octets.Length, _output.Count - (_output.Count % numbers.Length))]);
            if (length < octets.Length)
            {
                octets[length..].Fill(IdleOctet);
                if (_isWriting)
                    tally.Add(Counter.Underruns);
                _isWriting = false;
            }

            // Waking the writer for a quarter of the queue, not for each block, saves most of the thread switches.
            if (_output.Room * 3 >= _output.Count)
                Wake(ref _writable);
            _octetsInDevice = length > 0 ? deviceSamples * numbers.Length : Math.Max(_octetsInDevice - octets.Length, 0);
            if (_output.Count + _octetsInDevice == 0)
                Wake(ref _drained);
        }
    }

    protected override void Dispose(bool disposing)
    {
        bool wasOpen;
        lock (_gate)
        {
            wasOpen = !_isClosed;
            _isClosed = true;
            Wake(ref _readable);
        }

        DiscardOutput();
        if (wasOpen)
            closed(this);
        base.Dispose(disposing);
    }

    private static Task Await(ref TaskCompletionSource? waiter) =>
        (waiter ??= new(TaskCreationOptions.RunContinuationsAsynchronously)).Task;

    private static void Wake(ref TaskCompletionSource? waiter)
    {
        waiter?.SetResult();
        waiter = null;
    }
}
