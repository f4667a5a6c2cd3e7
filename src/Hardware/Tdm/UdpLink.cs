using System.Net;
using System.Net.Sockets;

namespace IsdnStack.Hardware;

/// <summary>A connected UDP socket, so the system drops what any other address sends.</summary>
internal sealed class UdpLink : IPacketLink
{
    private readonly byte[] _buffer = new byte[8192];
    private readonly Socket _socket;

    public UdpLink(LineAddress.Udp address)
    {
        var peer = Resolve(address.Host);
        var any = peer.AddressFamily == AddressFamily.InterNetwork ? IPAddress.Any : IPAddress.IPv6Any;
        var loopback = peer.AddressFamily == AddressFamily.InterNetwork ? IPAddress.Loopback : IPAddress.IPv6Loopback;
        try
        {
            _socket = new Socket(peer.AddressFamily, SocketType.Dgram, ProtocolType.Udp) { Blocking = false, ReceiveBufferSize = 1 << 20 };
            _socket.Bind(new IPEndPoint(IPAddress.IsLoopback(peer) ? loopback : any, address.LocalPort));
            _socket.Connect(peer, address.Port);
        }
        catch (SocketException error)
        {
            _socket?.Dispose();
            throw new LineException(error.SocketErrorCode switch
            {
                SocketError.AddressAlreadyInUse =>
                    $"UDP port {address.LocalPort} is in use. Stop the program that has it, or choose another.",
                SocketError.AccessDenied => $"UDP port {address.LocalPort} is not allowed. Choose one above 1023.",
                _ => $"Cannot reach {address.Host} by UDP: {error.Message}. Check the address and the network.",
            }, error);
        }
    }

    public int Subaddress => 0;

    /// <summary>5 ms, the most at which an E1 fits an Ethernet frame with room for tunnels.</summary>
    public int Samples => 40;

    public int QuietBurst => 3;

    public string? Fault => null;

    // A peer that is not yet there shows as an error on these calls, and its silence already says so.
    public bool TryReceive(out ReadOnlySpan<byte> packet)
    {
        packet = _buffer.AsSpan(0, _socket.Receive(_buffer, SocketFlags.None, out var error));
        return error != SocketError.WouldBlock;
    }

    public void Send(ReadOnlySpan<byte> packet) => _socket.Send(packet, SocketFlags.None, out _);

    public void Dispose() => _socket.Dispose();

    private static IPAddress Resolve(string host)
    {
        try
        {
            return Dns.GetHostAddresses(host).OrderBy(address => address.AddressFamily).First();
        }
        catch (Exception error) when (error is SocketException or ArgumentException or InvalidOperationException)
        {
            throw new LineException($"{host} does not name one host. Check the name, or give the far end's address.", error);
        }
    }
}
