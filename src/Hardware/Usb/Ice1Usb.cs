using System.Buffers.Binary;
using IsdnStack.Core;

namespace IsdnStack.Hardware;

/// <summary>One E1 port of an icE1usb, as its descriptors give it.</summary>
internal sealed record Ice1UsbPort(int Interface, UsbEndpoint In, UsbEndpoint Out, UsbEndpoint Feedback, UsbEndpoint Reports);

/// <summary>The adapter's error report. The counters wrap at 16 bits.</summary>
internal readonly record struct Ice1UsbErrors(ushort Crc, ushort Alignment, ushort Overflows, ushort Underflows, LineAlarms Alarms)
{
    public const int Length = 9;

    private static readonly LineAlarms[] AlarmOfBit =
        [LineAlarms.LossOfFrame, LineAlarms.LossOfSignal, LineAlarms.RemoteAlarm, LineAlarms.AlarmIndication];

    public static Ice1UsbErrors Read(ReadOnlySpan<byte> octets)
    {
        var alarms = LineAlarms.None;
        for (int bit = 0; bit < AlarmOfBit.Length; bit++)
            alarms |= (octets[8] >> bit & 1) == 0 ? LineAlarms.None : AlarmOfBit[bit];
        return new(Word(octets), Word(octets[2..]), Word(octets[4..]), Word(octets[6..]), alarms);
    }

    private static ushort Word(ReadOnlySpan<byte> octets) => BinaryPrimitives.ReadUInt16LittleEndian(octets);
}

/// <summary>Finds and sets up Osmocom's icE1usb.</summary>
internal static class Ice1Usb
{
    public const ushort Vendor = 0x1D50, Product = 0x6145;

    private const byte StandardIn = 0x80, VendorOut = 0x41, VendorIn = 0xC1;
    private const byte GetDescriptor = 6, SetTransmitter = 2, SetReceiver = 4, GetErrors = 6;
    private const byte ConfigurationDescriptor = 2, InterfaceDescriptor = 4, EndpointDescriptor = 5;
    private const byte RunningSetting = 1;

    /// <summary>Opens the adapter with this serial number, or the first if it is empty.</summary>
    public static (IUsbDevice Device, string SerialNumber) Open(UsbFinder find, string serialNumber)
    {
        LineException? failure = null;
        foreach (var device in find(Vendor, Product))
        {
            try
            {
                string found = device.Open();
                if (serialNumber.Length == 0 || found.Equals(serialNumber, StringComparison.OrdinalIgnoreCase))
                    return (device, found);
            }
            catch (LineException error)
            {
                failure = error;
            }

            device.Dispose();
        }

        string which = serialNumber.Length == 0 ? "" : $" with serial number {serialNumber}";
        throw failure ?? new LineException($"No icE1usb adapter{which} is plugged in. \"isdn devices\" lists those that are.");
    }

    /// <summary>The running setting of each E1 interface. The GPS oscillator's interface differs only in its protocol.</summary>
    public static List<Ice1UsbPort> ReadPorts(IUsbDevice device)
    {
        Span<byte> rest = stackalloc byte[1024];
        rest = rest[..Math.Max(device.Control(StandardIn, GetDescriptor, ConfigurationDescriptor << 8, 0, rest), 0)];
        List<(int Number, List<UsbEndpoint> Endpoints)> interfaces = [];
        List<UsbEndpoint>? current = null;
        for (; rest.Length >= 2 && rest[0] >= 2 && rest[0] <= rest.Length; rest = rest[rest[0]..])
        {
            if (rest[..rest[0]] is [_, InterfaceDescriptor, var number, RunningSetting, _, 0xFF, 0xE1, 0, ..])
                interfaces.Add((number, current = []));
            else if (rest[1] == InterfaceDescriptor)
                current = null;
            else if (rest[..rest[0]] is [_, EndpointDescriptor, var address, var attributes, var low, var high, ..])
                current?.Add(new UsbEndpoint(address, attributes, (low | (high << 8)) & 0x7FF));
        }

        return [.. interfaces.Select(entry => new Ice1UsbPort(
                entry.Number,
                entry.Endpoints.Find(endpoint => endpoint is { IsIsochronous: true, IsIn: true, IsFeedback: false }),
                entry.Endpoints.Find(endpoint => endpoint is { IsIsochronous: true, IsIn: false }),
                entry.Endpoints.Find(endpoint => endpoint is { IsIsochronous: true, IsFeedback: true }),
                entry.Endpoints.Find(endpoint => endpoint is { IsIsochronous: false, IsIn: true })))
            .Where(port => port is { In.PacketSize: > 0, Out.PacketSize: >= UsbLine.LongestPacket, Feedback.PacketSize: > 0 })];
    }

    /// <summary>Starts the port, and returns its present errors: the adapter reports only changes.</summary>
    public static Ice1UsbErrors Start(IUsbDevice device, Ice1UsbPort port, LineOptions options)
    {
        device.Claim(port.Interface, RunningSetting);

        // Transmitter: timeslot 0 alone (1) or with CRC-4 and E bits (3); our clock (0) or the line's (1); no loop; no alarm.
        // Receiver: align to frames (2) or to multiframes (3).
        Span<byte> transmitter = [(byte)(options.Crc4 ? 3 : 1), (byte)(options.Side == Side.User ? 1 : 0), 0, 0];
        Span<byte> receiver = [(byte)(options.Crc4 ? 3 : 2)];
        if (device.Control(VendorOut, SetTransmitter, 0, port.Interface, transmitter) < 0
            || device.Control(VendorOut, SetReceiver, 0, port.Interface, receiver) < 0)
        {
            throw new LineException($"The adapter on {device.Location} refuses its settings. Update its firmware.");
        }

        Span<byte> errors = stackalloc byte[Ice1UsbErrors.Length];
        return device.Control(VendorIn, GetErrors, 0, port.Interface, errors) == errors.Length ? Ice1UsbErrors.Read(errors) : default;
    }
}
