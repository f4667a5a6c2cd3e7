using IsdnStack.Core;
using IsdnStack.Pbx;
using IsdnStack.Q931;
using IsdnStack.Tests.Support;
using IsdnStack.Trace;

namespace IsdnStack.Interop.Tests;

/// <summary>Each of the six switch types, on both sides.</summary>
public class LibpriSwitchTests
{
    private static readonly SwitchType[] WithService = [SwitchType.Ni2, SwitchType.Dms100, SwitchType.Att4Ess, SwitchType.Lucent5Ess];

    [Test]
    public Task We_call_with_a_name([Values] SwitchType type, [Values] Side ours) => RunAsync(type, ours, LibpriScenarios.WeCallAsync);

    [Test]
    public Task Libpri_calls_with_a_name([Values] SwitchType type, [Values] Side ours) =>
        RunAsync(type, ours, LibpriScenarios.TheyCallAsync);

    [Test]
    public Task Refusals_carry_their_cause([Values] SwitchType type, [Values] Side ours) =>
        RunAsync(type, ours, LibpriScenarios.RefusalsAsync);

    [Test]
    public Task Overlap_works_both_ways([Values] SwitchType type, [Values] Side ours) =>
        RunAsync(type, ours, LibpriScenarios.OverlapAsync, null, "--overlap");

    [Test]
    public Task Restart_works_both_ways([Values] SwitchType type, [Values] Side ours) => RunAsync(type, ours, LibpriScenarios.RestartAsync);

    [Test]
    public Task Service_works_both_ways([ValueSource(nameof(WithService))] SwitchType type, [Values] Side ours) =>
        RunAsync(type, ours, LibpriScenarios.ServiceAsync);

    [Test]
    public async Task Tshark_finds_nothing_malformed_in_what_we_send()
    {
        using var folder = new TempFolder();
        string path = folder.PathOf("all.pcap");
        using (var capture = new PcapWriter(path, new PcapWriterOptions { WaitWhenFull = true }))
        {
            foreach (var (type, ours) in Enum.GetValues<SwitchType>().SelectMany(type => new[] { (type, Side.User), (type, Side.Network) }))
                await CaptureEveryScenarioAsync(capture, type, ours);
        }

        var frames = Tshark.Read(path, ["_ws.malformed", "_ws.col.Info", "q931.message_type", "q931.called_party_number.digits"]);

        Assert.That(frames.Where(frame => frame["_ws.malformed"] != "").Select(frame => frame["_ws.col.Info"]), Is.Empty);
        Assert.That(frames.Count(frame => frame["q931.called_party_number.digits"] == "5551234"), Is.EqualTo(12));
        Assert.That(
            frames.Select(frame => frame["q931.message_type"]),
            Is.SupersetOf(
                new[] { "0x01", "0x02", "0x05", "0x07", "0x0d", "0x0f", "0x45", "0x46", "0x4d", "0x4e", "0x5a", "0x6e", "0x75", "0x7b" }));
    }

    // Only our frames: tshark marks the SETUP of libpri's own DMS-100 user side.
    private static async Task CaptureEveryScenarioAsync(PcapWriter capture, SwitchType type, Side ours)
    {
        void Tap(ReadOnlySpan<byte> frame, bool isSent, int dChannel)
        {
            if (isSent)
                capture.Write(new TraceFrame(TraceLayer.Lapd, frame.ToArray()) { Direction = TraceDirection.Sent, LocalSide = ours });
        }

        await RunAsync(type, ours, LibpriScenarios.WeCallAsync, Tap);
        await RunAsync(type, ours, LibpriScenarios.TheyCallAsync, Tap);
        await RunAsync(type, ours, LibpriScenarios.RestartAsync, Tap);
        await RunAsync(type, ours, LibpriScenarios.OverlapAsync, Tap, "--overlap");
        if (WithService.Contains(type))
            await RunAsync(type, ours, LibpriScenarios.ServiceAsync, Tap);
    }

    private static async Task RunAsync(
        SwitchType type, Side ours, Func<LibpriLink, Task> scenario, FrameTap? tap = null, params string[] peerOptions)
    {
        await using var link = await LibpriLink.OpenAsync(type, ours, tap, peerOptions);

        await scenario(link);

        await link.AssertIdleAsync();
        Assert.That(link.Peer.Transcript, Does.Not.Contain("\"error\""), "libpri objected to something.");
    }
}
