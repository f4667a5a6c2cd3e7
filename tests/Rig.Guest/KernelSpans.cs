using System.Runtime.InteropServices;
using System.Text;

namespace IsdnStack.Rig.Guest;

/// <summary>Dynamic spans of the guest's DAHDI driver, numbered from 1 and configured by dahdi_cfg.</summary>
internal sealed class KernelSpans : IDisposable
{
    private const uint Create = 0xC048DA50, Destroy = 0x4048DA51;

    private readonly (string Driver, string Address)[] _spans;
    private readonly bool _isE1;

    private KernelSpans(SpanType type, params (string Driver, string Address)[] spans)
    {
        (_isE1, _spans) = (type == SpanType.E1, spans);
        for (int number = 1; number <= spans.Length; number++)
            Add(number);
        Configure();
    }

    /// <summary>Deep buffers, because an emulated guest stalls.</summary>
    public static LineOptions Options { get; } = new() { DeviceBuffer = TimeSpan.FromMilliseconds(400) };

    private int Timeslots => _isE1 ? 31 : 24;

    /// <summary>Spans 1 and 2, wired back to back.</summary>
    public static KernelSpans Pair(SpanType type = SpanType.E1) => new(type, ("loc", "1:0"), ("loc", "1:1"));

    /// <summary>Span 1 on the interface "kernel", whose far end is the interface "ours".</summary>
    public static KernelSpans Ethernet() => new(SpanType.E1, ("eth", "kernel/02:00:00:00:00:02/5"));

    /// <summary>Spans 1 and 2 across a cable that can be pulled: the interface "ours".</summary>
    public static KernelSpans EthernetPair() =>
        new(SpanType.E1, ("eth", "kernel/02:00:00:00:00:02/5"), ("eth", "ours/02:00:00:00:00:01/5"));

    /// <summary>The span's channels come up unconfigured.</summary>
    public void Add(int number) => Expect.Equal(Request(Create, number), 0);

    public void Remove(int number) => Expect.Equal(Request(Destroy, number), 0);

    /// <summary>Takes span 1 away from under its users, as when a card is pulled, and returns the action that puts it back.</summary>
    public Action Unassign()
    {
        string device = Shell.Run("dirname $(realpath /sys/bus/dahdi_spans/devices/span-1)").Trim();
        Shell.Run($"echo 1 > '{device}/unassign_span'");
        return () =>
        {
            Shell.Run($"echo 1:1:1 > '{device}/assign_span'");
            Configure();
        };
    }

    public void Configure()
    {
        var lines = Enumerable.Range(0, _spans.Length).Select(span => span * Timeslots).Select(offset => _isE1
            ? $"bchan={offset + 1}-{offset + 15},{offset + 17}-{offset + 31}\ndchan={offset + 16}\nalaw={offset + 1}-{offset + 31}"
            : $"bchan={offset + 1}-{offset + 23}\ndchan={offset + 24}");
        File.WriteAllLines("/tmp/system.conf", lines.Append("loadzone=us\ndefaultzone=us"));
        Shell.Run("dahdi_cfg -c /tmp/system.conf");
    }

    public void Dispose()
    {
        for (int number = _spans.Length; number > 0; number--)
            Request(Destroy, number);
    }

    [DllImport("libc", EntryPoint = "ioctl", SetLastError = true)]
    private static extern int Ioctl(SafeHandle file, nuint request, byte[] argument);

    /// <summary>Fills in a struct dahdi_dynamic_span, and returns the error number.</summary>
    private int Request(uint request, int number)
    {
        var span = new byte[72];
        Encoding.ASCII.GetBytes(_spans[number - 1].Driver, span);
        Encoding.ASCII.GetBytes(_spans[number - 1].Address, span.AsSpan(20));
        span[60] = (byte)Timeslots;
        using var control = File.OpenHandle("/dev/dahdi/ctl", FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite);
        return Ioctl(control, request, span) < 0 ? Marshal.GetLastPInvokeError() : 0;
    }
}
