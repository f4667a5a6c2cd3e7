using System.Runtime.InteropServices;

namespace IsdnStack.Hardware;

/// <summary>A non-blocking file descriptor. Its calls return a count or a negated error number.</summary>
/// <remarks>Any thread may close it: the device is free when that returns, and no call can reach a number that was reused.</remarks>
internal sealed unsafe class Descriptor : IDisposable
{
    private const int NoSignal = 0x4000;

    private readonly Lock _gate = new();
    private int _fd;
    private Poller? _poller;
    private long _key;
    private Readiness _interest;

    private Descriptor(int result) => (_fd, OpenError) = (Math.Max(result, -1), Math.Min(result, 0));

    /// <summary>Why it could not be made; 0 if it was.</summary>
    public int OpenError { get; }

    public static Descriptor Open(string path) => new(Libc.Result(Libc.Open(path, Libc.ReadWrite | Libc.NonBlocking)));

    public static Descriptor Socket(int family, int type) => new(Libc.Result(Libc.Socket(family, type | Libc.NonBlocking, 0)));

    public int Read(Span<byte> buffer)
    {
        lock (_gate)
            return Libc.Result(Libc.Read(_fd, buffer, buffer.Length));
    }

    public int Write(ReadOnlySpan<byte> octets)
    {
        lock (_gate)
            return Libc.Result(Libc.Write(_fd, octets, octets.Length));
    }

    public int Ioctl<T>(uint request, ref T argument)
        where T : unmanaged
    {
        lock (_gate)
            return Libc.Result(Libc.Ioctl(_fd, request, MemoryMarshal.AsBytes(new Span<T>(ref argument))));
    }

    public int Ioctl(uint request, int value) => Ioctl(request, ref value);

    public int Bind(ReadOnlySpan<byte> address)
    {
        lock (_gate)
            return OpenError < 0 ? OpenError : Libc.Result(Libc.Bind(_fd, address, address.Length));
    }

    public int Connect(ReadOnlySpan<byte> address)
    {
        lock (_gate)
            return OpenError < 0 ? OpenError : Libc.Result(Libc.Connect(_fd, address, address.Length));
    }

    public int Listen()
    {
        lock (_gate)
            return Libc.Result(Libc.Listen(_fd, backlog: 1));
    }

    public Descriptor Accept()
    {
        lock (_gate)
            return new Descriptor(Libc.Result(Libc.Accept(_fd, 0, 0, Libc.NonBlocking)));
    }

    public int Receive(Libc.Message* messages, int count)
    {
        lock (_gate)
            return Libc.Result(Libc.ReceiveMany(_fd, messages, count, 0, 0));
    }

    public int Send(Libc.Message* messages, int count)
    {
        lock (_gate)
            return Libc.Result(Libc.SendMany(_fd, messages, count, NoSignal));
    }

    /// <summary>Calls the handler on the poller's thread for as long as the descriptor is ready.</summary>
    public void Watch(Poller poller, Readiness interest, Action<Readiness> handler)
    {
        lock (_gate)
        {
            if (_fd >= 0)
                (_key, _poller, _interest) = (poller.Watch(_fd, interest, handler), poller, interest);
        }
    }

    public void SetInterest(Readiness events, bool isWanted)
    {
        lock (_gate)
        {
            var interest = isWanted ? _interest | events : _interest & ~events;
            if (interest != _interest)
                _poller?.Change(_fd, _key, _interest = interest);
        }
    }

    public void Dispose()
    {
        lock (_gate)
        {
            _poller?.Forget(_fd, _key);
            if (_fd >= 0)
                _ = Libc.Close(_fd);
            (_fd, _poller) = (-1, null);
        }
    }
}
