using System.Net;
using System.Net.Sockets;

namespace IsdnStack.Tests.Support;

/// <summary>The names of the two ends of a udp: span, on loopback ports that were free a moment ago.</summary>
public sealed class UdpSpan
{
    public UdpSpan()
    {
        using UdpClient near = new(new IPEndPoint(IPAddress.Loopback, 0)), far = new(new IPEndPoint(IPAddress.Loopback, 0));
        (NearAddress, FarAddress) = ((IPEndPoint)near.Client.LocalEndPoint!, (IPEndPoint)far.Client.LocalEndPoint!);
    }

    public IPEndPoint NearAddress { get; }

    public IPEndPoint FarAddress { get; }

    public string Near => $"udp:{NearAddress.Port}/{FarAddress}";

    public string Far => $"udp:{FarAddress.Port}/{NearAddress}";

    /// <summary>A millisecond of an E1 in the TDMoE format, with these eight octets in timeslot 16.</summary>
    public static byte[] Packet(int sequence, string timeslot16, byte flags = 0) =>
        [0, 0, 8, flags, (byte)(sequence >> 8), (byte)sequence, 0, 31, .. new byte[15 * 8], .. Hex.Parse(timeslot16), .. new byte[15 * 8]];
}
