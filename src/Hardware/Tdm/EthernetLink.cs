using System.Buffers.Binary;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace IsdnStack.Hardware;

/// <summary>TDMoE's Ethernet frames through a packet socket. It is opened again if the interface goes and returns.</summary>
internal sealed class EthernetLink : IPacketLink
{
    private const int PacketFamily = 17, Raw = 3;
    private const uint GetIndex = 0x8933, GetHardwareAddress = 0x8927;
    private const ushort EtherType = 0xD00D;
    private const int MacLength = 6, HeaderLength = 14, NameLength = 16;
    private const int PacketsBetweenRetries = 250;

    private readonly string _interface;
    private readonly byte[] _incoming = new byte[2048];
    private readonly byte[] _outgoing = new byte[2048];
    private Descriptor _socket;
    private int _failures;

    public EthernetLink(string name, LineAddress.Tdmoe address)
    {
        Libc.RequireLinux(name);
        (_interface, Subaddress) = (address.Interface, address.Subaddress);
        address.Peer.GetAddressBytes().CopyTo(_outgoing, 0);
        BinaryPrimitives.WriteUInt16BigEndian(_outgoing.AsSpan(2 * MacLength), EtherType);
        int result = Open();
        if (result == 0)
            return;

        _socket.Dispose();
        throw new LineException(result switch
        {
            Errno.NotPermitted or Errno.AccessDenied => "TDMoE needs raw Ethernet. Run as root, or grant the program CAP_NET_RAW.",
            Errno.NoDevice => $"There is no network interface {_interface}. \"ip link\" lists them.",
            _ => $"Cannot use {_interface} for TDMoE: {Libc.Describe(result)}. Check that it is an Ethernet interface.",
        });
    }

    public int Subaddress { get; }

    public int Samples => 8;

    /// <summary>The far end may take its clock from our packets.</summary>
    public int QuietBurst => 1;

    public string? Fault { get; private set; }

    public bool TryReceive(out ReadOnlySpan<byte> packet)
    {
        int length = _socket.Read(_incoming);
        bool isFromPeer = length > HeaderLength && _incoming.AsSpan(MacLength, MacLength).SequenceEqual(_outgoing.AsSpan(0, MacLength));
        packet = isFromPeer ? _incoming.AsSpan(HeaderLength..length) : default;
        return length >= 0;
    }

    public void Send(ReadOnlySpan<byte> packet)
    {
        packet.CopyTo(_outgoing.AsSpan(HeaderLength));
        if (_socket.Write(_outgoing.AsSpan(0, HeaderLength + packet.Length)) is >= 0 or Errno.Again or Errno.NoBuffers)
        {
            Fault = null;
            return;
        }

        Fault ??= $"{_interface} is down or gone";
        if (++_failures % PacketsBetweenRetries == 0)
        {
            _socket.Dispose();
            Open();
        }
    }

    public void Dispose() => _socket.Dispose();

    [MemberNotNull(nameof(_socket))]
    private int Open()
    {
        _socket = Descriptor.Socket(PacketFamily, Raw);
        if (_socket.OpenError < 0)
            return _socket.OpenError;

        InterfaceRequest index = default;
        if (!Encoding.UTF8.TryGetBytes(_interface, index[..(NameLength - 1)], out _))
            return Errno.NoDevice;
        var hardware = index;
        if (Math.Min(_socket.Ioctl(GetIndex, ref index), _socket.Ioctl(GetHardwareAddress, ref hardware)) is < 0 and var error)
            return error;
        hardware[(NameLength + 2)..][..MacLength].CopyTo(_outgoing.AsSpan(MacLength));

        // struct sockaddr_ll: family, protocol, interface.
        Span<byte> address = stackalloc byte[20];
        MemoryMarshal.Write(address, (short)PacketFamily);
        BinaryPrimitives.WriteUInt16BigEndian(address[2..], EtherType);
        index[NameLength..][..sizeof(int)].CopyTo(address[4..]);
        return _socket.Bind(address);
    }

    /// <summary>struct ifreq: the name, then the answer.</summary>
    [InlineArray(40)]
    private struct InterfaceRequest
    {
        private byte _first;
    }
}
