namespace IsdnStack.Hardware;

/// <summary>Opens lines by name.</summary>
public static class Lines
{
    /// <summary>The longest frame that a line carries, without its FCS. LAPD needs 264 octets and MTP2 276.</summary>
    public const int MaxFrameLength = 1020;

    /// <summary>Checks a name without opening anything.</summary>
    /// <exception cref="LineNameException">It is not the name of a line.</exception>
    public static void CheckName(string name) => LineAddress.Parse(name);

    /// <summary>Whether the name is <c>loop</c>. To play its far end, make a <see cref="VirtualSpan"/> instead of opening it.</summary>
    /// <exception cref="LineNameException">It is not the name of a line.</exception>
    public static bool IsLoop(string name) => LineAddress.Parse(name) is LineAddress.Loop;

    /// <summary>Opens a line, without waiting for its far end. <see cref="ILine.Start"/> sets it going.</summary>
    /// <param name="name">
    /// <c>unix:PATH</c>, <c>unix-listen:PATH</c>, <c>udp:LOCALPORT/HOST:PORT</c>, <c>dahdi:SPAN</c>, <c>usb[:SERIAL[/PORT]]</c>,
    /// <c>tdmoe:INTERFACE/MAC[/SUBADDRESS]</c>, <c>serial:DEVICE[@BAUD]</c>, or <c>loop</c>: here, a span that is looped at its far end.
    /// </param>
    /// <param name="options">The settings; the defaults if null.</param>
    /// <exception cref="LineNameException">It is not the name of a line.</exception>
    /// <exception cref="LineException">The device cannot be opened.</exception>
    public static ILine Open(string name, LineOptions? options = null)
    {
        options ??= new LineOptions();
        var address = LineAddress.Parse(name);
        name = name.Trim();
        return address switch
        {
            LineAddress.Unix unix => new UnixLine(name, unix, options),
            LineAddress.Udp udp => new PacketLine(name, options, () => new UdpLink(udp), $"{udp.Host} port {udp.Port}"),
            LineAddress.Tdmoe tdmoe => new PacketLine(name, options, () => new EthernetLink(name, tdmoe), tdmoe.PeerText),
            LineAddress.Dahdi dahdi => DahdiLine.Open(name, dahdi.Span, options),
            LineAddress.Usb usb => new UsbLine(name, usb, options, LibusbDevice.Find),
            LineAddress.Serial serial => new SerialLine(name, serial, options),
            _ => OpenLoop(options),
        };
    }

    private static ILine OpenLoop(LineOptions options)
    {
        var span = new VirtualSpan(options);
        span.Far.SetLoopback(Loopback.Remote);
        return span.Near;
    }
}
