using System.Collections.Concurrent;
using System.Runtime.InteropServices;

namespace IsdnStack.Hardware;

/// <summary>The epoll event bits.</summary>
[Flags]
internal enum Readiness
{
    None = 0,
    Readable = 1,
    Urgent = 2,
    Writable = 4,
    Error = 8,
    HungUp = 0x10,
    PeerClosed = 0x2000,
}

/// <summary>One of the few threads that wait for all the process's descriptors.</summary>
internal sealed class Poller
{
    private const int Add = 1, Delete = 2, Modify = 3;
    private const int MostEvents = 64;

    // struct epoll_event is packed on x86 only.
    private static readonly int EventSize = RuntimeInformation.ProcessArchitecture is Architecture.X64 or Architecture.X86 ? 12 : 16;
    private static readonly Poller?[] Shared = new Poller[Math.Clamp(Environment.ProcessorCount / 2, 1, 4)];
    private static int _turn;

    private readonly ConcurrentDictionary<long, Action<Readiness>> _handlers = new();
    private readonly int _epoll = Libc.Result(Libc.EpollCreate(Libc.CloseOnExec));
    private long _lastKey;

    private Poller(string name)
    {
        if (_epoll < 0)
            throw new LineException($"Cannot wait for input: {Libc.Describe(_epoll)}. Raise the limit on open files (ulimit -n).");
        new Thread(Run) { IsBackground = true, Name = name }.UnsafeStart();
    }

    /// <summary>The threads take new lines in turn.</summary>
    public static Poller Next()
    {
        lock (Shared)
        {
            _turn = (_turn + 1) % Shared.Length;
            return Shared[_turn] ??= new Poller($"isdn-io-{_turn}");
        }
    }

    /// <summary>Returns a key that, unlike the descriptor's number, is never used again.</summary>
    public long Watch(int fd, Readiness interest, Action<Readiness> handler)
    {
        long key = Interlocked.Increment(ref _lastKey);
        _handlers[key] = handler;
        Control(Add, fd, key, interest);
        return key;
    }

    public void Change(int fd, long key, Readiness interest) => Control(Modify, fd, key, interest);

    public void Forget(int fd, long key)
    {
        Control(Delete, fd, key, Readiness.None);
        _handlers.TryRemove(key, out _);
    }

    private void Control(int operation, int fd, long key, Readiness interest)
    {
        Span<byte> epollEvent = stackalloc byte[EventSize];
        MemoryMarshal.Write(epollEvent, interest);
        MemoryMarshal.Write(epollEvent[^sizeof(long)..], key);
        int result = Libc.Result(Libc.EpollControl(_epoll, operation, fd, epollEvent));
        if (result < 0 && operation == Add)
            throw new LineException($"Cannot wait for input: {Libc.Describe(result)}. Raise fs.epoll.max_user_watches.");
    }

    private void Run()
    {
        Span<byte> events = new byte[MostEvents * EventSize];
        while (true)
        {
            int count = Libc.EpollWait(_epoll, events, MostEvents, -1);
            for (int i = 0; i < count; i++)
            {
                var epollEvent = events.Slice(i * EventSize, EventSize);
                if (_handlers.TryGetValue(MemoryMarshal.Read<long>(epollEvent[^sizeof(long)..]), out var handler))
                    handler(MemoryMarshal.Read<Readiness>(epollEvent));
            }
        }
    }
}
