using System.Runtime.InteropServices;
using System.Text;

namespace IsdnStack.Hardware;

/// <summary>A device behind libusb-1.0. Each has a context of its own, so that its transfers end on its own line's thread.</summary>
internal sealed unsafe class LibusbDevice(byte bus, byte address) : IUsbDevice
{
    private const int ControlTimeoutMilliseconds = 5000;
    private const int PumpsToCancel = 20;

    private readonly List<LibusbTransfer> _transfers = [];
    private readonly Queue<LibusbTransfer> _ended = new();
    private nint _context;
    private nint _handle;
    private int? _claimed;
    private bool _cannotBeClosed;

    public string Location => $"USB bus {bus} device {address}";

    public static IReadOnlyList<IUsbDevice> Find(ushort vendor, ushort product)
    {
        List<IUsbDevice> found = [];
        nint context = Libusb.NewContext();
        ForEachDevice(context, (device, descriptor) =>
        {
            if (descriptor.Vendor == vendor && descriptor.Product == product)
                found.Add(new LibusbDevice(Libusb.GetBus(device), Libusb.GetAddress(device)));
        });
        Libusb.Exit(context);
        return found;
    }

    public string Open()
    {
        (int result, byte serialIndex) = (Libusb.NoDevice, 0);
        _context = Libusb.NewContext();
        ForEachDevice(_context, (device, descriptor) =>
        {
            if (Libusb.GetBus(device) == bus && Libusb.GetAddress(device) == address)
                (result, serialIndex) = (Libusb.Open(device, out _handle), descriptor.SerialNumberIndex);
        });
        Check(result, "Plug it in again.");

        Span<byte> text = stackalloc byte[128];
        return Encoding.ASCII.GetString(text[..Math.Max(Libusb.GetString(_handle, serialIndex, text, text.Length), 0)]);
    }

    public int Control(byte requestType, byte request, int value, int index, Span<byte> data) =>
        Libusb.Control(_handle, requestType, request, (ushort)value, (ushort)index, data, (ushort)data.Length, ControlTimeoutMilliseconds);

    public void Claim(int interfaceNumber, int setting)
    {
        Check(Libusb.Claim(_handle, interfaceNumber), "Plug it in again.");
        _claimed = interfaceNumber;

        // libusb 1.0.26 spoils a lock if a setting is selected on a device that has gone, and then aborts the process on closing it.
        int result = Libusb.Select(_handle, interfaceNumber, setting);
        _cannotBeClosed = result == Libusb.NoDevice;
        Check(result, "The USB controller may lack bandwidth: many carry only one E1 port.");
    }

    public void Stream(UsbEndpoint endpoint, int transfers, int packets, UsbPacketHandler handler)
    {
        for (int i = 0; i < transfers; i++)
        {
            _transfers.Add(new LibusbTransfer(_handle, endpoint, packets, handler, _ended));
            _transfers[^1].Submit();
        }
    }

    public int Pump()
    {
        HandleEvents();
        int lost = 0;
        while (_ended.TryDequeue(out var transfer))
        {
            lost += transfer.Complete();
            transfer.Submit();
        }

        return lost;
    }

    public void Dispose()
    {
        _transfers.ForEach(transfer => transfer.Cancel());
        for (int i = 0; i < PumpsToCancel + _transfers.Count && _transfers.Exists(transfer => transfer.IsPending); i++)
            HandleEvents();

        // Releasing selects setting 0 by itself, and is safe after an unplug.
        if (_claimed is { } claimed)
            _ = Libusb.Release(_handle, claimed);

        // Memory that the system may still write to is better leaked than freed.
        if (!_cannotBeClosed && !_transfers.Exists(transfer => transfer.IsPending))
        {
            _transfers.ForEach(transfer => transfer.Free());
            if (_handle != 0)
                Libusb.Close(_handle);
            if (_context != 0)
                Libusb.Exit(_context);
        }

        _transfers.Clear();
        (_claimed, _handle, _context) = (null, 0, 0);
    }

    private static void ForEachDevice(nint context, Action<nint, Libusb.DeviceDescriptor> visit)
    {
        nint count = Libusb.GetDevices(context, out nint* list);
        for (int i = 0; i < count; i++)
        {
            if (Libusb.GetDescriptor(list[i], out var descriptor) == 0)
                visit(list[i], descriptor);
        }

        if (count >= 0)
            Libusb.FreeDevices(list, releaseDevices: 1);
    }

    private void HandleEvents() => _ = Libusb.HandleEvents(_context, [new CLong(0), new CLong(100_000)]);

    private void Check(int result, string remedy)
    {
        if (result >= 0)
            return;
        throw new LineException(result switch
        {
            Libusb.AccessDenied => $"No permission to open {Location}. Install the udev rule 60-isdnstack.rules, and plug it in again.",
            Libusb.Busy =>
                $"The port on {Location} is in use. Stop osmo-e1d or the other isdn command, or unload the icE1usb kernel module.",
            Libusb.NotSupported => $"{Location} has no driver that libusb can use. On Windows, install WinUSB for it.",
            _ => $"Cannot use {Location}: {Libusb.Describe(result)}. {remedy}",
        });
    }
}
