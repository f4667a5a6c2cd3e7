using System.Buffers.Binary;
using System.Net;

namespace IsdnStack.Trace;

/// <summary>One direction of a transport connection. IPv4 addresses are in their IPv6-mapped form.</summary>
internal readonly record struct Flow(UInt128 Source, ushort SourcePort, UInt128 Destination, ushort DestinationPort)
{
    public Flow Reverse => new(Destination, DestinationPort, Source, SourcePort);

    public static string Host(UInt128 address)
    {
        Span<byte> octets = stackalloc byte[16];
        BinaryPrimitives.WriteUInt128BigEndian(octets, address);
        var host = new IPAddress(octets);
        return host.IsIPv4MappedToIPv6 ? host.MapToIPv4().ToString() : $"[{host}]";
    }

    public override string ToString() => $"{Host(Source)}:{SourcePort}-{Host(Destination)}:{DestinationPort}";
}

/// <summary>Follows a packet through its link and IP headers to TCP or SCTP. Other traffic is passed over.</summary>
internal sealed class IpPackets(List<TraceFrame> frames, Action<TraceFrame, string> report)
{
    private const int Tcp = 6;
    private const int Udp = 17;
    private const int Sctp = 132;
    private const int SctpOverUdpPort = 9899;

    private readonly TpktStreams _tpkt = new(frames, report);
    private readonly SctpPackets _sctp = new(frames, report);

    /// <summary>Returns false if the link type is not one that carries IP.</summary>
    public bool TryUnpack(int linkType, TraceFrame packet)
    {
        const int Loopback = 0, Ethernet = 1, OpenBsdLoopback = 108, LinuxCooked = 113, BareSctp = 248, LinuxCooked2 = 276;
        const int RawIp = 101, RawIpv4 = 228, RawIpv6 = 229;
        switch (linkType)
        {
            case Ethernet: UnpackEtherType(packet, typeAt: 12, payloadAt: 14); break;
            case LinuxCooked: UnpackEtherType(packet, typeAt: 14, payloadAt: 16); break;
            case LinuxCooked2: UnpackEtherType(packet, typeAt: 0, payloadAt: 20); break;
            case Loopback or OpenBsdLoopback: UnpackIp(packet, Math.Min(4, packet.Octets.Length)); break;
            case RawIp or RawIpv4 or RawIpv6: UnpackIp(packet, 0); break;
            case BareSctp: UnpackTransport(packet, Sctp, 0, 0); break;
            default: return false;
        }

        return true;
    }

    public void Finish() => _tpkt.Finish();

    private static ushort UInt16(ReadOnlySpan<byte> octets) => BinaryPrimitives.ReadUInt16BigEndian(octets);

    private static UInt128 Mapped(ReadOnlySpan<byte> ipv4) => 0xFFFF_0000_0000UL | BinaryPrimitives.ReadUInt32BigEndian(ipv4);

    private void UnpackEtherType(TraceFrame packet, int typeAt, int payloadAt)
    {
        const int Ipv4 = 0x0800, Ipv6 = 0x86DD, Vlan = 0x8100, ServiceVlan = 0x88A8;
        var octets = packet.Octets.Span;
        while (octets.Length >= payloadAt && UInt16(octets[typeAt..]) is Vlan or ServiceVlan)
            (typeAt, payloadAt) = (payloadAt + 2, payloadAt + 4);
        if (octets.Length >= payloadAt && UInt16(octets[typeAt..]) is Ipv4 or Ipv6)
            UnpackIp(packet, payloadAt);
    }

    private void UnpackIp(TraceFrame packet, int start)
    {
        packet = packet with { Octets = packet.Octets[start..] };
        var ip = packet.Octets.Span;
        if (ip.Length >= 20 && ip[0] >> 4 == 4)
            UnpackIpv4(packet);
        else if (ip.Length >= 40 && ip[0] >> 4 == 6)
            UnpackIpv6(packet);
    }

    private void UnpackIpv4(TraceFrame packet)
    {
        var ip = packet.Octets.Span;
        int start = (ip[0] & 0x0F) * 4;

        // A card that segments TCP itself leaves the total length zero.
        int end = UInt16(ip[2..]) is var total and > 0 ? Math.Min(total, ip.Length) : ip.Length;
        if ((UInt16(ip[6..]) & 0x3FFF) != 0)
            ReportFragment(packet, ip[9]);
        else if (start <= end)
            UnpackTransport(packet with { Octets = packet.Octets[start..end] }, ip[9], Mapped(ip[12..]), Mapped(ip[16..]));
    }

    private void UnpackIpv6(TraceFrame packet)
    {
        const int HopByHop = 0, Routing = 43, Fragment = 44, DestinationOptions = 60;
        var ip = packet.Octets.Span;
        int start = 40, end = Math.Min(40 + UInt16(ip[4..]), ip.Length), protocol = ip[6];
        while (protocol is HopByHop or Routing or DestinationOptions && start + 2 <= end)
            (protocol, start) = (ip[start], start + ((ip[start + 1] + 1) * 8));
        if (start >= end)
            return;

        UInt128 source = BinaryPrimitives.ReadUInt128BigEndian(ip[8..]), destination = BinaryPrimitives.ReadUInt128BigEndian(ip[24..]);
        if (protocol == Fragment)
            ReportFragment(packet, ip[start]);
        else
            UnpackTransport(packet with { Octets = packet.Octets[start..end] }, protocol, source, destination);
    }

    private void ReportFragment(TraceFrame packet, int protocol)
    {
        if (protocol == Sctp)
            report(packet, "An IP fragment of an SCTP packet is skipped; IP fragments are not put together.");
    }

    private void UnpackTransport(TraceFrame packet, int protocol, UInt128 source, UInt128 destination)
    {
        var header = packet.Octets.Span;
        if (header.Length < 12)
            return;

        var flow = new Flow(source, UInt16(header), destination, UInt16(header[2..]));
        packet = packet with { Direction = TraceDirection.Unknown, Link = null };
        if (protocol == Tcp)
            _tpkt.Add(packet, flow);
        else if (protocol == Sctp)
            _sctp.Add(packet, flow);
        else if (protocol == Udp && (flow.SourcePort == SctpOverUdpPort || flow.DestinationPort == SctpOverUdpPort))
            UnpackTransport(packet with { Octets = packet.Octets[8..] }, Sctp, source, destination);
    }
}
