using IsdnStack.Core;
using IsdnStack.Tests.Support;

namespace IsdnStack.Trace.Tests;

public class PcapWriterTests
{
    private static readonly byte[] Sabme = Hex.Parse("02 01 7f");

    [Test]
    public void Tshark_sees_the_time_and_who_sent_each_frame()
    {
        using var folder = new TempFolder();
        var time = DateTimeOffset.FromUnixTimeMilliseconds(1_700_000_000_250);
        using (var writer = new PcapWriter(folder.PathOf("a.pcap"), new() { LocalSide = Side.Network }))
        {
            writer.Write(new TraceFrame(TraceLayer.Lapd, Sabme) { Direction = TraceDirection.Sent, Time = time });
            writer.Write(Hex.Parse("02 01 73"), TraceDirection.Received);
            writer.Write(new TraceFrame(TraceLayer.Lapd, Sabme) { Direction = TraceDirection.Received, LocalSide = Side.User });
        }

        var rows = Tshark.Read(folder.PathOf("a.pcap"), ["lapd.direction", "frame.time_epoch"]);

        Assert.That(rows.Select(row => row["lapd.direction"]), Is.EqualTo(["1", "0", "1"]));
        Assert.That(rows[0]["frame.time_epoch"], Is.EqualTo("1700000000.250000000"));
    }

    [Test]
    public void Tshark_sees_the_direction_of_signal_units()
    {
        using var folder = new TempFolder();
        using (var writer = new PcapWriter(folder.PathOf("a.pcap"), new() { LinkType = CaptureLinkType.Mtp2 }))
        {
            writer.Write(Hex.Parse("ff ff 01 02"), TraceDirection.Sent);
            writer.Write(Hex.Parse("ff ff 01 00"), TraceDirection.Received);
        }

        var rows = Tshark.Read(folder.PathOf("a.pcap"), ["frame.p2p_dir", "mtp2.sf"]);

        Assert.That(rows.Select(row => row["frame.p2p_dir"] + row["mtp2.sf"]), Is.EqualTo(["02", "10"]));
    }

    [Test]
    public void Threads_that_wait_for_room_lose_nothing()
    {
        var file = new MemoryStream();
        using (var writer = new PcapWriter(file, new() { QueueBytes = 4096, WaitWhenFull = true }))
            Parallel.For(0, 5000, _ => writer.Write(Sabme, TraceDirection.Sent));

        Assert.That(file.ToArray(), Has.Length.EqualTo(24 + (5000 * 35)));
    }

    [Test]
    public void A_stalled_disk_drops_frames_and_blocks_nobody()
    {
        var disk = new StalledStream();
        var writer = new PcapWriter(disk, new() { QueueBytes = 350 });
        for (int i = 0; i < 100; i++)
            writer.Write(Sabme, TraceDirection.Sent);
        disk.Resume.SetResult();
        writer.Dispose();

        Assert.That((writer.DroppedFrames, disk.ToArray().Length), Is.EqualTo((90L, 24 + 350)));
    }

    [Test]
    [Platform("Linux")]
    public async Task A_full_disk_stops_the_capture_with_one_error()
    {
        var reported = new TaskCompletionSource<IOException>();
        using var writer = new PcapWriter("/dev/full", new() { WaitWhenFull = true, QueueBytes = 1, OnError = reported.SetResult });
        for (int i = 0; i < 100; i++)
            writer.Write(Sabme, TraceDirection.Sent);

        var error = await reported.Task.WaitAsync(TimeSpan.FromMinutes(1));

        Assert.That(error.Message, Does.StartWith("The capture stopped because /dev/full cannot be written: No space left"));
        Assert.That(writer.Error, Is.SameAs(error));
    }

    [Test]
    public void Rotation_keeps_the_newest_files_and_those_of_an_earlier_capture()
    {
        using var folder = new TempFolder();
        File.WriteAllText(folder.PathOf("a-00001.pcap"), "earlier");
        using (var writer = new PcapWriter(folder.PathOf("a.pcap"), new() { RotateBytes = 24 + (3 * 35), KeepFiles = 2 }))
        {
            for (int i = 0; i < 10; i++)
                writer.Write(Sabme, TraceDirection.Sent);
        }

        Assert.That(
            new DirectoryInfo(folder.Root).GetFiles().Select(file => $"{file.Name} {file.Length}"),
            Is.EquivalentTo(["a-00001.pcap 7", "a-00004.pcap 129", "a-00005.pcap 59"]));
    }

    private sealed class StalledStream : MemoryStream
    {
        public TaskCompletionSource Resume { get; } = new();

        public override void Flush() => Resume.Task.Wait();
    }
}
