namespace IsdnStack.Hardware;

/// <summary>Frames over a SEQPACKET socket, one to a datagram with two spare octets, as libpri and libss7 read and write them.</summary>
internal sealed class UnixLine : Line
{
    private const int FirstRetryMilliseconds = 10, LongestRetryMilliseconds = 200;

    private readonly Lock _gate = new();
    private readonly string _path;
    private readonly Poller _poller;
    private readonly Descriptor? _listener;
    private readonly Timer _retry;
    private volatile Descriptor? _socket;
    private int _retryMilliseconds = FirstRetryMilliseconds;
    private volatile Thread? _receivingThread;
    private bool _isSocketFull;

    public UnixLine(string name, LineAddress.Unix address, LineOptions options)
        : base(name, options, new LineStatus(LineAlarms.Disconnected, Waiting(address.Path, address.Listens)))
    {
        Libc.RequireLinux(name);
        _path = address.Path;
        _poller = Poller.Next();
        _listener = address.Listens ? UnixSocket.Listen(_path) : null;
        _retry = new Timer(_ => Connect());
    }

    protected override void OnStart()
    {
        if (_listener is null)
            Connect();
        else
            _listener.Watch(_poller, Readiness.Readable, _ => Connect());
    }

    // What the listener sends while it handles a batch leaves together, when the batch ends.
    protected override void OnQueued()
    {
        if (_receivingThread != Thread.CurrentThread)
            Flush(isWritable: false);
    }

    protected override void OnDispose()
    {
        lock (_gate)
        {
            Flush(isWritable: true);
            _retry.Dispose();
            if (_listener is not null)
                UnixSocket.TryDelete(_path);
            _listener?.Dispose();
            _socket?.Dispose();
        }
    }

    private static string Waiting(string path, bool listens) => $"waiting for a {(listens ? "peer" : "listener")} on {path}";

    private void Connect()
    {
        lock (_gate)
        {
            if (IsDisposed || _socket is not null)
                return;

            // A second peer waits in the backlog until the first has gone.
            _listener?.SetInterest(Readiness.Readable, false);
            string? reason = null;
            var socket = _listener?.Accept() ?? UnixSocket.TryConnect(_path, out reason);
            if (socket is { OpenError: 0 })
            {
                (_socket, _isSocketFull, _retryMilliseconds) = (socket, false, FirstRetryMilliseconds);
                SetStatus(LineAlarms.None);
                socket.Watch(_poller, Readiness.Readable | Readiness.PeerClosed, events => OnReady(socket, events));
                return;
            }

            SetStatus(LineAlarms.Disconnected, reason ?? Waiting(_path, listens: true));
            _retry.Change(_retryMilliseconds, Timeout.Infinite);
            _retryMilliseconds = Math.Min(2 * _retryMilliseconds, LongestRetryMilliseconds);
        }
    }

    private void Disconnect()
    {
        lock (_gate)
        {
            if (IsDisposed)
                return;
            _socket?.Dispose();
            _socket = null;
            SetStatus(LineAlarms.Disconnected, Waiting(_path, _listener is not null));
            if (_listener is null)
                _retry.Change(FirstRetryMilliseconds, Timeout.Infinite);
            else
                _listener.SetInterest(Readiness.Readable, true);
        }
    }

    private void OnReady(Descriptor socket, Readiness events)
    {
        _receivingThread = Thread.CurrentThread;
        bool isOpen = events == Readiness.Writable || Receive(socket, events);
        _receivingThread = null;
        if (!isOpen)
            Disconnect();

        Flush(isWritable: (events & Readiness.Writable) != 0);
        if (Outbox.TakeRelief())
            NotifySendReady();
    }

    /// <summary>Delivers one batch; false once the peer has gone and all that it sent has been read.</summary>
    private bool Receive(Descriptor socket, Readiness events)
    {
        var batch = DatagramBatch.Incoming;
        int count = batch.Receive(socket);
        for (int i = 0; i < count; i++)
        {
            var datagram = batch[i];
            if (datagram.Length is > Fcs.Length and <= Lines.MaxFrameLength + Fcs.Length)
                Deliver(datagram[..^Fcs.Length]);
            else if (!datagram.IsEmpty)
                Tally.Add(Counter.LengthErrors);
        }

        EndBatch();

        // A reset is reported ahead of the datagrams that came before it, and the end reads as an empty datagram.
        return count < 0
            ? count is Errno.Again or Errno.Interrupted or Errno.ConnectionReset
            : (events & (Readiness.HungUp | Readiness.PeerClosed)) == 0 || (count > 0 && !batch[count - 1].IsEmpty);
    }

    private void Flush(bool isWritable)
    {
        if (Outbox.Count == 0 && !isWritable)
            return;

        lock (_gate)
        {
            if (_socket is not { } socket)
            {
                Outbox.Clear();
                return;
            }

            _isSocketFull &= !isWritable;
            while (Outbox.Count > 0 && !_isSocketFull)
            {
                int sent = DatagramBatch.Outgoing.Send(socket, Outbox);
                _isSocketFull = sent == Errno.Again;
                if (!_isSocketFull)
                    Outbox.Remove(sent < 0 ? Outbox.Count : sent);
            }

            // Only the poller's thread may tell a refused sender of the room, so it is woken for that too.
            socket.SetInterest(Readiness.Writable, _isSocketFull || Outbox.HasRefused);
        }
    }
}
