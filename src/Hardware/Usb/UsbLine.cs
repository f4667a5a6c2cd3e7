using IsdnStack.Core;

namespace IsdnStack.Hardware;

/// <summary>A port of an icE1usb. Each millisecond a packet of whole E1 frames goes each way; the adapter says how many it wants.</summary>
internal sealed class UsbLine : TdmLine
{
    public const int LongestPacket = HeaderLength + (MostFrames * FrameLength);

    private const int HeaderLength = 4, FrameLength = 32, FewestFrames = 4, MostFrames = 9;
    private const int Transfers = 8;
    private const int FractionBits = 10, NominalRate = 8 << FractionBits;
    private const byte ErrorReport = 1;
    private const int IdleMilliseconds = 20, IdleBlocksBetweenRetries = 25;

    private readonly UsbFinder _find;
    private readonly int _portNumber;
    private string _serialNumber;
    private IUsbDevice? _device;
    private Ice1UsbPort _port;
    private Ice1UsbErrors _errors;
    private int _rate = NominalRate;
    private int _owed;

    public UsbLine(string name, LineAddress.Usb address, LineOptions options, UsbFinder find)
        : base(name, options, new LineStatus(LineAlarms.LossOfFrame), SpanType.E1, 8 * (int)options.DeviceBuffer.TotalMilliseconds)
    {
        (_find, _portNumber, _serialNumber) = (find, address.Port, address.SerialNumber);
        _port = OpenDevice();
    }

    public override CompandingLaw? Law => CompandingLaw.ALaw;

    protected override void CloseDevice()
    {
        _device?.Dispose();
        _device = null;
    }

    protected override void Run()
    {
        while (IsRunning)
        {
            try
            {
                if (_device is null)
                    _port = OpenDevice();
                Serve(_device!);
            }
            catch (LineException error)
            {
                SetAlarms(LineAlarms.Disconnected, error.Message);
                CloseDevice();
                Idle(error.Message);
            }
        }
    }

    /// <summary>Once an adapter has been chosen, only that one is opened again: another would be another cable.</summary>
    private Ice1UsbPort OpenDevice()
    {
        (_device, _serialNumber) = Ice1Usb.Open(_find, _serialNumber);
        try
        {
            var port = Ice1Usb.ReadPorts(_device).ElementAtOrDefault(_portNumber)
                ?? throw new LineException($"Adapter {_serialNumber} has no port {_portNumber}. \"isdn devices\" lists its ports.");
            _errors = Ice1Usb.Start(_device, port, Options);
            return port;
        }
        catch (LineException)
        {
            CloseDevice();
            throw;
        }
    }

    // The adapter receives nothing until it has been given frames to send, so even a monitor sends: all ones.
    private void Serve(IUsbDevice device)
    {
        int packets = (int)Options.DeviceBuffer.TotalMilliseconds / Transfers;
        device.Stream(_port.In, Transfers, packets, OnFrames);
        device.Stream(_port.Out, Transfers, packets, FillFrames);
        device.Stream(_port.Feedback, transfers: 2, packets: 1, OnFeedback);
        if (_port.Reports.PacketSize > 0)
            device.Stream(_port.Reports, transfers: 1, packets: 1, OnReport);

        while (IsRunning)
        {
            SetAlarms(_errors.Alarms);
            Tally.Add(Counter.Slips, device.Pump());
            EndBatch();
        }
    }

    /// <summary>Stands in for the adapter's clock, so that queues drain and the B channels keep moving.</summary>
    private void Idle(string reason)
    {
        const int samples = 8 * IdleMilliseconds;
        Span<byte> block = stackalloc byte[Layout.Timeslots * samples];
        for (int i = 0; i < IdleBlocksBetweenRetries && IsRunning; i++)
        {
            SetAlarms(LineAlarms.Disconnected, reason);
            Transmit(block, samples);
            Thread.Sleep(IdleMilliseconds);
        }
    }

    private int OnFrames(Span<byte> packet)
    {
        int frames = (packet.Length - HeaderLength) / FrameLength;
        if (frames <= 0)
            return 0;

        Span<byte> block = stackalloc byte[Layout.Timeslots * frames];
        for (int slot = 1; slot < FrameLength; slot++)
            Multiplexer.Extract(packet[(HeaderLength + slot)..], FrameLength, block.Slice((slot - 1) * frames, frames));
        Receive(block, frames);
        return 0;
    }

    // The adapter ignores the header and makes timeslot 0 itself.
    private int FillFrames(Span<byte> packet)
    {
        _owed += _rate;
        int frames = _owed >> FractionBits;
        _owed -= frames << FractionBits;

        Span<byte> block = stackalloc byte[Layout.Timeslots * frames];
        Transmit(block, frames);
        packet.Fill(0xFF);
        for (int slot = 1; slot < FrameLength; slot++)
            Multiplexer.Insert(block.Slice((slot - 1) * frames, frames), packet[(HeaderLength + slot)..], FrameLength);
        return HeaderLength + (frames * FrameLength);
    }

    private int OnFeedback(Span<byte> packet)
    {
        if (packet is [var low, var middle, var high, ..])
            _rate = Math.Clamp(low | (middle << 8) | (high << 16), FewestFrames << FractionBits, MostFrames << FractionBits);
        return 0;
    }

    private int OnReport(Span<byte> packet)
    {
        if (packet is not [ErrorReport, .. { Length: >= Ice1UsbErrors.Length } report])
            return 0;

        var errors = Ice1UsbErrors.Read(report);
        Tally.Add(Counter.CrcErrors, (ushort)(errors.Crc - _errors.Crc));
        Tally.Add(Counter.FramingErrors, (ushort)(errors.Alignment - _errors.Alignment));
        Tally.Add(Counter.Slips, (ushort)(errors.Overflows - _errors.Overflows) + (ushort)(errors.Underflows - _errors.Underflows));
        _errors = errors;
        SetAlarms(errors.Alarms);
        return 0;
    }
}
