using System.IO.Ports;
using IsdnStack.Core;

namespace IsdnStack.Hardware;

/// <summary>A span or port that was found. What is not known without opening it is null.</summary>
public sealed record DeviceInfo
{
    internal DeviceInfo(string line, string description) => (Line, Description) = (line, description);

    /// <summary>The name to give to <see cref="Lines.Open"/>.</summary>
    public string Line { get; }

    /// <summary>What it is, partly in the device's own words. Not yet safe to print: see <see cref="SafeText"/>.</summary>
    public string Description { get; }

    /// <summary>E1 or T1.</summary>
    public SpanType? Span { get; internal init; }

    /// <summary>The law that its B channels are configured for.</summary>
    public CompandingLaw? Law { get; internal init; }

    /// <summary>The timeslot of its D channel.</summary>
    public int? SignallingChannel { get; internal init; }

    /// <summary>Its B channels.</summary>
    public IReadOnlyList<int> BChannels { get; internal init; } = [];

    /// <summary>The state of layer 1.</summary>
    public LineStatus? Status { get; internal init; }

    /// <summary>Why it cannot be used as it is, and the remedy.</summary>
    public string? Problem { get; internal init; }
}

/// <summary>The E1 and T1 hardware and the serial ports of this machine.</summary>
public sealed class Devices
{
    private Devices(IReadOnlyList<DeviceInfo> found, IReadOnlyList<string> notes) => (Found, Notes) = (found, notes);

    /// <summary>DAHDI spans, then USB ports, then serial ports.</summary>
    public IReadOnlyList<DeviceInfo> Found { get; }

    /// <summary>For each kind of device that could not be searched or was not found: why, and the remedy.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>Searches without claiming anything, so lines that are in use are not disturbed.</summary>
    public static Devices Discover()
    {
        List<DeviceInfo> found = [];
        List<string> notes = [];
        foreach (var search in new Func<List<DeviceInfo>>[] { FindDahdi, () => FindUsb(LibusbDevice.Find), FindSerial })
        {
            try
            {
                found.AddRange(search());
            }
            catch (LineException error)
            {
                notes.Add(error.Message);
            }
        }

        return new Devices(found, notes);
    }

    internal static List<DeviceInfo> FindUsb(UsbFinder find) => find(Ice1Usb.Vendor, Ice1Usb.Product) is { Count: > 0 } adapters
        ? [.. adapters.SelectMany(DescribeAdapter)]
        : throw new LineException("No icE1usb adapter (1d50:6145) is plugged in.");

    private static List<DeviceInfo> DescribeAdapter(IUsbDevice adapter)
    {
        using (adapter)
        {
            try
            {
                string serialNumber = adapter.Open();
                var layout = new SpanLayout(SpanType.E1, null);
                return [.. Ice1Usb.ReadPorts(adapter).Select((_, port) =>
                    new DeviceInfo($"usb:{serialNumber}/{port}", $"icE1usb port {port} on {adapter.Location}")
                    {
                        Span = layout.Span,
                        Law = CompandingLaw.ALaw,
                        SignallingChannel = layout.SignallingChannel,
                        BChannels = layout.BChannels,
                    })];
            }
            catch (LineException error)
            {
                return [new DeviceInfo("usb", $"icE1usb on {adapter.Location}") { Span = SpanType.E1, Problem = error.Message }];
            }
        }
    }

    private static List<DeviceInfo> FindDahdi()
    {
        Libc.RequireLinux("DAHDI");
        using var control = DahdiSpan.OpenControl();
        List<DeviceInfo> spans = [.. Enumerable.Range(1, DahdiSpan.MostSpans).Select(number => DahdiSpan.Find(control, number))
            .OfType<DahdiSpan>().Select(span => new DeviceInfo($"dahdi:{span.Info.Number}", span.Description)
            {
                Span = span.Type,
                Law = span.Law,
                SignallingChannel = span.ConfiguredSignallingChannel,
                BChannels = span.ClearChannels,
                Status = span.Info.Status,
                Problem = span.Problem,
            })];
        return spans.Count > 0
            ? spans
            : throw new LineException("DAHDI is loaded but has no spans. Load the card's module, and run dahdi_span_assignments auto.");
    }

    private static List<DeviceInfo> FindSerial() =>
        [.. SerialPort.GetPortNames().Order(StringComparer.Ordinal)
            .Select(port => new DeviceInfo($"serial:{port}", "serial port, signalling only"))];
}
