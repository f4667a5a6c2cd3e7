using System.Runtime.InteropServices;

namespace IsdnStack.Hardware;

/// <summary>The Linux calls that .NET does not expose.</summary>
internal static unsafe partial class Libc
{
    /// <summary>O_NONBLOCK and O_CLOEXEC, which sockets and timers take too.</summary>
    public const int NonBlocking = 0x800 | CloseOnExec;
    public const int CloseOnExec = 0x80000;
    public const int ReadWrite = 2;

    private const string Library = "libc";

    public static void RequireLinux(string line)
    {
        if (!OperatingSystem.IsLinux())
            throw new LineException($"{line} needs Linux. On this system use loop, udp:, serial: or usb.");
    }

    /// <summary>Turns a failed call's -1 into the negated error number.</summary>
    public static int Result(nint value) => value < 0 ? -Marshal.GetLastPInvokeError() : (int)value;

    /// <summary>The system's words for a negated error number.</summary>
    public static string Describe(int result) => Marshal.GetPInvokeErrorMessage(-result);

    [LibraryImport(Library, EntryPoint = "open", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Open(string path, int flags);

    [LibraryImport(Library, EntryPoint = "close")]
    public static partial int Close(int fd);

    [LibraryImport(Library, EntryPoint = "read", SetLastError = true)]
    public static partial nint Read(int fd, Span<byte> buffer, nint length);

    [LibraryImport(Library, EntryPoint = "write", SetLastError = true)]
    public static partial nint Write(int fd, ReadOnlySpan<byte> buffer, nint length);

    [LibraryImport(Library, EntryPoint = "ioctl", SetLastError = true)]
    public static partial int Ioctl(int fd, nuint request, Span<byte> argument);

    [LibraryImport(Library, EntryPoint = "socket", SetLastError = true)]
    public static partial int Socket(int family, int type, int protocol);

    [LibraryImport(Library, EntryPoint = "bind", SetLastError = true)]
    public static partial int Bind(int fd, ReadOnlySpan<byte> address, int length);

    [LibraryImport(Library, EntryPoint = "connect", SetLastError = true)]
    public static partial int Connect(int fd, ReadOnlySpan<byte> address, int length);

    [LibraryImport(Library, EntryPoint = "listen", SetLastError = true)]
    public static partial int Listen(int fd, int backlog);

    [LibraryImport(Library, EntryPoint = "accept4", SetLastError = true)]
    public static partial int Accept(int fd, nint address, nint length, int flags);

    [LibraryImport(Library, EntryPoint = "recvmmsg", SetLastError = true)]
    public static partial int ReceiveMany(int fd, Message* messages, int count, int flags, nint timeout);

    [LibraryImport(Library, EntryPoint = "sendmmsg", SetLastError = true)]
    public static partial int SendMany(int fd, Message* messages, int count, int flags);

    [LibraryImport(Library, EntryPoint = "epoll_create1", SetLastError = true)]
    public static partial int EpollCreate(int flags);

    [LibraryImport(Library, EntryPoint = "epoll_ctl", SetLastError = true)]
    public static partial int EpollControl(int epoll, int operation, int fd, ReadOnlySpan<byte> epollEvent);

    [LibraryImport(Library, EntryPoint = "epoll_wait")]
    public static partial int EpollWait(int epoll, Span<byte> events, int count, int timeout);

    /// <summary>struct iovec.</summary>
    [StructLayout(LayoutKind.Sequential)]
    public struct IoVector
    {
        public byte* Start;
        public nint Length;
    }

    /// <summary>struct mmsghdr.</summary>
    [StructLayout(LayoutKind.Sequential)]
    public struct Message
    {
        public nint Address;
        public nint AddressLength;
        public IoVector* Vectors;
        public nint VectorCount;
        public nint Control;
        public nint ControlLength;
        public nint Flags;
        public int Length;
    }
}

/// <summary>Linux error numbers, negated as <see cref="Libc.Result"/> gives them.</summary>
internal static class Errno
{
    public const int NotPermitted = -1;
    public const int NoEntry = -2;
    public const int Interrupted = -4;
    public const int NoAddress = -6;
    public const int Again = -11;
    public const int AccessDenied = -13;
    public const int Busy = -16;
    public const int NoDevice = -19;
    public const int WrongSocketType = -91;
    public const int AddressInUse = -98;
    public const int ConnectionReset = -104;
    public const int NoBuffers = -105;
    public const int ConnectionRefused = -111;
}
