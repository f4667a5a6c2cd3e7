using System.Runtime.InteropServices;

namespace IsdnStack.Hardware;

/// <summary>One transfer that is submitted over and over.</summary>
internal sealed unsafe class LibusbTransfer
{
    private const byte Isochronous = 1, Interrupt = 3;

    private readonly UsbEndpoint _endpoint;
    private readonly UsbPacketHandler _handler;
    private readonly Queue<LibusbTransfer> _ended;
    private readonly Libusb.Transfer* _native;
    private readonly int _capacity;
    private GCHandle<LibusbTransfer> _self;

    /// <summary>The transfer joins <paramref name="ended"/> when it ends, so that handlers run outside libusb's locks.</summary>
    public LibusbTransfer(nint device, UsbEndpoint endpoint, int packets, UsbPacketHandler handler, Queue<LibusbTransfer> ended)
    {
        (_endpoint, _handler, _ended, _capacity) = (endpoint, handler, ended, packets * endpoint.PacketSize);
        _self = new(this);
        _native = Libusb.NewTransfer(packets);
        *_native = new()
        {
            Handle = device,
            Endpoint = endpoint.Address,
            Type = endpoint.IsIsochronous ? Isochronous : Interrupt,
            Length = _capacity,
            Callback = &OnEnded,
            UserData = GCHandle<LibusbTransfer>.ToIntPtr(_self),
            Buffer = (byte*)NativeMemory.AllocZeroed((nuint)_capacity),
            PacketCount = endpoint.IsIsochronous ? packets : 0,
        };
    }

    public bool IsPending { get; private set; }

    private Span<byte> Buffer => new(_native->Buffer, _capacity);

    private Span<Libusb.Packet> Packets => new(&_native->Packets, _native->PacketCount);

    public void Submit()
    {
        int length = 0;
        foreach (ref var packet in Packets)
            length += packet.Length = _endpoint.IsIn ? _endpoint.PacketSize : _handler(Buffer.Slice(length, _endpoint.PacketSize));
        if (_endpoint.IsIsochronous)
            _native->Length = length;

        int result = Libusb.Submit(_native);
        IsPending = result == 0;
        if (!IsPending)
            throw new LineException(
                $"The adapter does not stream: {Libusb.Describe(result)}. If it is plugged in, try another USB controller.");
    }

    /// <summary>Hands over what came in, and returns the number of packets lost.</summary>
    public int Complete()
    {
        if (_native->Status != 0)
            throw new LineException("The adapter has stopped answering. Check its USB cable.");
        if (!_endpoint.IsIsochronous)
            _handler(Buffer[.._native->ActualLength]);

        int lost = 0, offset = 0;
        foreach (var packet in Packets)
        {
            if (packet.Status != 0)
                lost++;
            else if (_endpoint.IsIn)
                _handler(Buffer.Slice(offset, packet.ActualLength));
            offset += packet.Length;
        }

        return _endpoint.IsFeedback ? 0 : lost;
    }

    public void Cancel()
    {
        if (IsPending)
            _ = Libusb.Cancel(_native);
    }

    public void Free()
    {
        NativeMemory.Free(_native->Buffer);
        Libusb.Free(_native);
        _self.Dispose();
    }

    [UnmanagedCallersOnly]
    private static void OnEnded(Libusb.Transfer* native)
    {
        var transfer = GCHandle<LibusbTransfer>.FromIntPtr(native->UserData).Target;
        transfer.IsPending = false;
        transfer._ended.Enqueue(transfer);
    }
}
