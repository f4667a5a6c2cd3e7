using System.Globalization;
using System.Net.NetworkInformation;
using System.Text;
using IsdnStack.Core;

namespace IsdnStack.Hardware;

/// <summary>The name of a line, checked and taken apart.</summary>
internal abstract record LineAddress
{
    private const string Forms = "loop, unix:PATH, unix-listen:PATH, udp:LOCALPORT/HOST:PORT, dahdi:SPAN, usb[:SERIAL[/PORT]], "
        + "tdmoe:INTERFACE/MAC[/SUBADDRESS] or serial:DEVICE[@BAUD]";

    private const int LongestName = 512;
    private const int LongestSocketPath = 107;

    public static LineAddress Parse(string name)
    {
        if (name.Length > LongestName)
            throw new LineNameException($"A line's name has at most {LongestName} characters. Use {Forms}.");

        string[] parts = name.Trim().Split(':', 2);
        string rest = parts.Length == 2 ? parts[1] : "";
        var (address, form) = parts[0].ToLowerInvariant() switch
        {
            _ when parts.Any(part => part.Any(char.IsControl)) => (null, Forms),
            "loop" => (parts.Length == 1 ? new Loop() : null, "loop, with nothing after it"),
            "unix" => (ParseUnix(rest, listens: false), $"unix:PATH, with a path of 1 to {LongestSocketPath} bytes"),
            "unix-listen" => (ParseUnix(rest, listens: true), $"unix-listen:PATH, with a path of 1 to {LongestSocketPath} bytes"),
            "udp" => (ParseUdp(rest), "udp:LOCALPORT/HOST:PORT with ports from 1 to 65535, such as udp:5001/127.0.0.1:5002"),
            "dahdi" => (ParseDahdi(rest), "dahdi:SPAN with a span number from 1, such as dahdi:1; \"isdn devices\" lists the spans"),
            "usb" => (ParseUsb(rest), "usb, usb:SERIAL or usb:SERIAL/PORT with port 0 or 1; \"isdn devices\" lists the adapters"),
            "tdmoe" => (ParseTdmoe(rest), "tdmoe:INTERFACE/MAC[/SUBADDRESS] with the far end's MAC, such as tdmoe:eth1/02:00:00:00:00:01"),
            "serial" => (ParseSerial(rest), "serial:DEVICE[@BAUD], such as serial:/dev/ttyUSB0@115200 or serial:COM3"),
            _ => ((LineAddress?)null, Forms),
        };
        return address ?? throw new LineNameException($"\"{SafeText.Escape(name)}\" is not the name of a line. Use {form}.");
    }

    private static Unix? ParseUnix(string path, bool listens) =>
        Encoding.UTF8.GetByteCount(path) is > 0 and <= LongestSocketPath ? new Unix(path, listens) : null;

    private static Udp? ParseUdp(string text)
    {
        if (text.Split('/') is not [var local, var remote] || remote.LastIndexOf(':') is not (> 0 and var colon))
            return null;
        string host = remote[..colon].Trim('[', ']');
        return Number(local, 1, ushort.MaxValue) is { } localPort && Number(remote[(colon + 1)..], 1, ushort.MaxValue) is { } port
            && Uri.CheckHostName(host) != UriHostNameType.Unknown ? new Udp(localPort, host, port) : null;
    }

    private static Dahdi? ParseDahdi(string text) => Number(text, 1, short.MaxValue) is { } span ? new Dahdi(span) : null;

    private static Usb? ParseUsb(string text) => text.Split('/') switch
    {
        [var serial] => new Usb(serial, 0),
        [var serial, var port] when Number(port, 0, 1) is { } number => new Usb(serial, number),
        _ => null,
    };

    private static Tdmoe? ParseTdmoe(string text)
    {
        string[] parts = text.Split('/');
        return parts is [{ Length: > 0 }, _] or [{ Length: > 0 }, _, _]
            && PhysicalAddress.TryParse(parts[1], out var mac) && mac.GetAddressBytes().Length == 6
            && Number(parts.ElementAtOrDefault(2) ?? "0", 0, ushort.MaxValue) is { } subaddress
            ? new Tdmoe(parts[0], mac, subaddress) : null;
    }

    private static Serial? ParseSerial(string text) => text.Split('@') switch
    {
        [{ Length: > 0 } device] => new Serial(device, 115200),
        [{ Length: > 0 } device, var baud] when Number(baud, 50, 20_000_000) is { } rate => new Serial(device, rate),
        _ => null,
    };

    private static int? Number(string text, int least, int most) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int value)
            && value >= least && value <= most ? value : null;

    public sealed record Loop : LineAddress;

    public sealed record Unix(string Path, bool Listens) : LineAddress;

    public sealed record Udp(int LocalPort, string Host, int Port) : LineAddress;

    public sealed record Dahdi(int Span) : LineAddress;

    /// <summary>An empty serial number stands for the first adapter.</summary>
    public sealed record Usb(string SerialNumber, int Port) : LineAddress;

    public sealed record Tdmoe(string Interface, PhysicalAddress Peer, int Subaddress) : LineAddress
    {
        public string PeerText => BitConverter.ToString(Peer.GetAddressBytes()).Replace('-', ':').ToLowerInvariant();
    }

    public sealed record Serial(string Device, int Baud) : LineAddress;
}
