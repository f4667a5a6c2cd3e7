using static System.Runtime.CompilerServices.Unsafe;

namespace IsdnStack.Hardware.Tests;

/// <summary>What the rig's dynamic spans cannot show.</summary>
public sealed class DahdiTests
{
    [TestCase(0x000, LineAlarms.None)]
    [TestCase(0x022, LineAlarms.None)]
    [TestCase(0x001, LineAlarms.LossOfFrame)]
    [TestCase(0x004, LineAlarms.RemoteAlarm)]
    [TestCase(0x008, LineAlarms.LossOfSignal)]
    [TestCase(0x018, LineAlarms.AlarmIndication)]
    [TestCase(0x408, LineAlarms.LossOfFrame)]
    [TestCase(0x308, LineAlarms.LossOfSignal | LineAlarms.LossOfFrame)]
    public void The_drivers_alarm_bits_are_translated(int bits, LineAlarms alarms) =>
        Assert.That(new DahdiSpanInfo { Alarms = (DahdiAlarms)bits }.Status.Alarms, Is.EqualTo(alarms));

    [Test]
    public void Each_structure_has_the_size_that_its_request_declares() => Assert.That(
        new[] { SizeOf<DahdiSpanInfo>(), SizeOf<DahdiChannelInfo>(), SizeOf<DahdiBuffers>(), SizeOf<DahdiMaintenance>() },
        Is.EqualTo(new[] { DahdiRequest.GetSpanInfo, DahdiRequest.GetParameters, DahdiRequest.SetBuffers, DahdiRequest.Maintain }
            .Select(request => (request >> 16) & 0x3FFF)));

    [Test]
    public void Every_allowed_device_buffer_is_within_the_drivers_limits()
    {
        foreach (var buffers in Enumerable.Range(8, 493).Select(ms => DahdiAudio.BuffersFor(TimeSpan.FromMilliseconds(ms))))
            Assert.That(buffers is { Count: >= 4 and <= 32, Size: >= 16 and <= 160 }, $"{buffers.Count} x {buffers.Size}");
    }
}
