using System.Text;

namespace IsdnStack.Hardware;

/// <summary>Makes SEQPACKET sockets, and puts their errors in words.</summary>
internal static class UnixSocket
{
    private const int Family = 1, Datagram = 2, SequencedPacket = 5;

    /// <summary>Returns the connected socket, or null and the reason.</summary>
    public static Descriptor? TryConnect(string path, out string? reason)
    {
        var socket = Descriptor.Socket(Family, SequencedPacket);
        int result = socket.Connect(Address(path));
        reason = result switch
        {
            0 => null,
            Errno.NoEntry or Errno.ConnectionRefused or Errno.Again => $"waiting for a listener on {path}",
            Errno.WrongSocketType => $"{path} is not a SEQPACKET socket",
            _ => $"{path}: {Libc.Describe(result)}",
        };
        if (result == 0)
            return socket;
        socket.Dispose();
        return null;
    }

    public static Descriptor Listen(string path)
    {
        var socket = Descriptor.Socket(Family, SequencedPacket);
        int result = socket.Bind(Address(path));
        if (result == Errno.AddressInUse && IsSocket(path) && !HasOwner(path) && TryDelete(path))
            result = socket.Bind(Address(path));
        if (result == 0 && (result = socket.Listen()) == 0)
            return socket;

        socket.Dispose();
        throw new LineException($"Cannot listen on {path}: " + result switch
        {
            Errno.AddressInUse when !IsSocket(path) => "it exists and is not a socket. Choose another path.",
            Errno.AddressInUse => $"another program holds it. Stop that program, or connect to it with unix:{path}.",
            Errno.NoEntry => "its folder does not exist. Create the folder, or choose another path.",
            _ => $"{Libc.Describe(result)}. Choose a path in a folder that you may write to.",
        });
    }

    public static bool TryDelete(string path)
    {
        try
        {
            File.Delete(path);
            return true;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    private static bool IsSocket(string path)
    {
        using var file = Descriptor.Open(path);
        return file.OpenError == Errno.NoAddress;
    }

    // A probe of the wrong type tells a live socket from a stale one without showing up as a peer.
    private static bool HasOwner(string path)
    {
        using var probe = Descriptor.Socket(Family, Datagram);
        return probe.Connect(Address(path)) != Errno.ConnectionRefused;
    }

    private static byte[] Address(string path) => [.. BitConverter.GetBytes((short)Family), .. Encoding.UTF8.GetBytes(path), 0];
}
