using System.Runtime.InteropServices;

namespace IsdnStack.Hardware;

/// <summary>The calls of libusb-1.0 that <see cref="LibusbDevice"/> makes.</summary>
internal static unsafe partial class Libusb
{
    public const int AccessDenied = -3, NoDevice = -4, Busy = -6, NotSupported = -12;

    private const string Library = "libusb-1.0";

    private static readonly string[] FileNames = ["libusb-1.0.so.0", "libusb-1.0.dll", "libusb-1.0.0.dylib",
        "/opt/homebrew/lib/libusb-1.0.0.dylib", "/usr/local/lib/libusb-1.0.0.dylib"];

    private static readonly Lazy<nint> Handle = new(Load);

    /// <summary>Makes a context, whose events belong to the thread that pumps it.</summary>
    public static nint NewContext()
    {
        if (Handle.Value == 0)
            throw new LineException("libusb-1.0 is not installed. Install it: on Debian the package is libusb-1.0-0.");
        int result = Init(out nint context);
        return result == 0 ? context : throw new LineException($"libusb cannot start: {Describe(result)}. Check that this system has USB.");
    }

    public static string? Describe(int error) => Marshal.PtrToStringUTF8(ErrorText(error));

    [LibraryImport(Library, EntryPoint = "libusb_exit")]
    public static partial void Exit(nint context);

    [LibraryImport(Library, EntryPoint = "libusb_get_device_list")]
    public static partial nint GetDevices(nint context, out nint* list);

    [LibraryImport(Library, EntryPoint = "libusb_free_device_list")]
    public static partial void FreeDevices(nint* list, int releaseDevices);

    [LibraryImport(Library, EntryPoint = "libusb_get_device_descriptor")]
    public static partial int GetDescriptor(nint device, out DeviceDescriptor descriptor);

    [LibraryImport(Library, EntryPoint = "libusb_get_bus_number")]
    public static partial byte GetBus(nint device);

    [LibraryImport(Library, EntryPoint = "libusb_get_device_address")]
    public static partial byte GetAddress(nint device);

    [LibraryImport(Library, EntryPoint = "libusb_open")]
    public static partial int Open(nint device, out nint handle);

    [LibraryImport(Library, EntryPoint = "libusb_close")]
    public static partial void Close(nint handle);

    [LibraryImport(Library, EntryPoint = "libusb_get_string_descriptor_ascii")]
    public static partial int GetString(nint handle, byte index, Span<byte> text, int length);

    [LibraryImport(Library, EntryPoint = "libusb_claim_interface")]
    public static partial int Claim(nint handle, int interfaceNumber);

    [LibraryImport(Library, EntryPoint = "libusb_release_interface")]
    public static partial int Release(nint handle, int interfaceNumber);

    [LibraryImport(Library, EntryPoint = "libusb_set_interface_alt_setting")]
    public static partial int Select(nint handle, int interfaceNumber, int setting);

    [LibraryImport(Library, EntryPoint = "libusb_control_transfer")]
    public static partial int Control(
        nint handle, byte type, byte request, ushort value, ushort index, Span<byte> data, ushort length, int timeout);

    [LibraryImport(Library, EntryPoint = "libusb_alloc_transfer")]
    public static partial Transfer* NewTransfer(int packets);

    [LibraryImport(Library, EntryPoint = "libusb_free_transfer")]
    public static partial void Free(Transfer* transfer);

    [LibraryImport(Library, EntryPoint = "libusb_submit_transfer")]
    public static partial int Submit(Transfer* transfer);

    [LibraryImport(Library, EntryPoint = "libusb_cancel_transfer")]
    public static partial int Cancel(Transfer* transfer);

    [LibraryImport(Library, EntryPoint = "libusb_handle_events_timeout")]
    public static partial int HandleEvents(nint context, ReadOnlySpan<CLong> secondsAndMicroseconds);

    [LibraryImport(Library, EntryPoint = "libusb_init")]
    private static partial int Init(out nint context);

    [LibraryImport(Library, EntryPoint = "libusb_strerror")]
    private static partial nint ErrorText(int error);

    private static nint Load()
    {
        var assembly = typeof(Libusb).Assembly;
        nint handle = FileNames.Select(name => NativeLibrary.TryLoad(name, assembly, null, out nint loaded) ? loaded : 0)
            .FirstOrDefault(loaded => loaded != 0);
        NativeLibrary.SetDllImportResolver(assembly, (name, _, _) => name == Library ? handle : 0);
        return handle;
    }

    [StructLayout(LayoutKind.Explicit, Size = 18)]
    public struct DeviceDescriptor
    {
        [FieldOffset(8)] public ushort Vendor;
        [FieldOffset(10)] public ushort Product;
        [FieldOffset(16)] public byte SerialNumberIndex;
    }

    [StructLayout(LayoutKind.Sequential)]
    public struct Transfer
    {
        public nint Handle;
        public byte Flags;
        public byte Endpoint;
        public byte Type;
        public uint Timeout;
        public int Status;
        public int Length;
        public int ActualLength;
        public delegate* unmanaged<Transfer*, void> Callback;
        public nint UserData;
        public byte* Buffer;
        public int PacketCount;

        /// <summary>The first of <see cref="PacketCount"/>.</summary>
        public Packet Packets;
    }

    [StructLayout(LayoutKind.Sequential)]
    public struct Packet
    {
        public int Length;
        public int ActualLength;
        public int Status;
    }
}
