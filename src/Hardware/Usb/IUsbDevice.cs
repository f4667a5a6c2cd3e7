namespace IsdnStack.Hardware;

/// <summary>All that the adapter's driver needs of a USB library.</summary>
/// <remarks>One thread uses a device. A failure is a <see cref="LineException"/>.</remarks>
internal interface IUsbDevice : IDisposable
{
    /// <summary>Where it is plugged in, for messages.</summary>
    string Location { get; }

    /// <summary>Opens the device and returns its serial number.</summary>
    string Open();

    /// <summary>Makes a control transfer and returns its length, or a negative number if the device refused it.</summary>
    int Control(byte requestType, byte request, int value, int index, Span<byte> data);

    /// <summary>Claims an interface and selects a setting. Disposing returns it to setting 0.</summary>
    void Claim(int interfaceNumber, int setting);

    /// <summary>Keeps transfers queued on an endpoint until the device is disposed.</summary>
    /// <param name="endpoint">An isochronous endpoint, or an interrupt endpoint, whose transfers have one packet.</param>
    /// <param name="transfers">How many transfers to keep queued.</param>
    /// <param name="packets">The packets in each.</param>
    /// <param name="handler">Given each packet that comes in, or asked for each that goes out.</param>
    void Stream(UsbEndpoint endpoint, int transfers, int packets, UsbPacketHandler handler);

    /// <summary>Waits up to a tenth of a second for transfers to end, and calls their handlers.</summary>
    /// <returns>The number of packets that the bus lost.</returns>
    int Pump();
}

/// <summary>Takes a received packet, or fills one to send and returns its length.</summary>
internal delegate int UsbPacketHandler(Span<byte> packet);

/// <summary>Lists the devices that have these identifiers, unopened.</summary>
internal delegate IReadOnlyList<IUsbDevice> UsbFinder(ushort vendor, ushort product);

/// <summary>An endpoint descriptor (USB 2.0, 9.6.6).</summary>
internal readonly record struct UsbEndpoint(byte Address, byte Attributes, int PacketSize)
{
    public bool IsIn => (Address & 0x80) != 0;

    public bool IsIsochronous => (Attributes & 3) == 1;

    public bool IsFeedback => (Attributes & 0x30) == 0x10;
}
