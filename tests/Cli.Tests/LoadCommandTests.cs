using System.Text.Json;
using IsdnStack.Tests.Support;

namespace IsdnStack.Cli.Tests;

[Parallelizable(ParallelScope.All)]
public class LoadCommandTests
{
    [Test]
    public void A_load_on_libpri_reports_its_calls_latency_and_causes()
    {
        using var folder = new TempFolder();
        using var peer =
            new PeerProcess(Peers.PathOf("pripeer"), "--side", "network", "--listen", folder.PathOf("d"), "--auto-answer", "--quiet");

        var report = Isdn.Run("load", "--calls", "500", "--wait", "60", "--json", "--line", $"unix:{folder.PathOf("d")}").EnsureSuccess()
            .JsonLines()[^1];

        Assert.That(
            (Count(report, "completed"), Count(report, "failed"), Count(report.GetProperty("causes"), "16")),
            Is.EqualTo((500, 0, 500)));
        Assert.That(report.GetProperty("calls_per_second").GetDouble(), Is.Positive);
        Assert.That(
            report.GetProperty("answer_ms").EnumerateObject().Select(percentile => percentile.Value.GetDouble()),
            Is.Ordered.And.All.Positive);
    }

    [Test]
    public async Task A_load_calls_the_number_that_it_is_given()
    {
        using var folder = new TempFolder();
        using var peer = new PeerProcess(Peers.PathOf("pripeer"), "--side", "network", "--listen", folder.PathOf("d"), "--auto-answer");

        Isdn.Run("load", "9901", "--calls", "1", "--wait", "60", "--line", $"unix:{folder.PathOf("d")}").EnsureSuccess();

        Assert.That((await peer.ExpectAsync("setup")).GetProperty("called").GetString(), Is.EqualTo("9901"));
    }

    [Test]
    public async Task Answer_takes_the_load_of_libpri()
    {
        using var folder = new TempFolder();
        using var answer = Isdn.Start("answer", "--json", "--side", "network", "--line", $"unix:{folder.PathOf("d")}");
        await answer.ExpectAsync("link_down");

        using var peer = new PeerProcess(Peers.PathOf("pripeer"), "--listen", folder.PathOf("d"), "--load", "500", "--concurrent", "30");

        Assert.That(Count(await peer.ExpectAsync("load"), "completed"), Is.EqualTo(500));
        Assert.That(await answer.StopAsync(), Is.Zero);
    }

    [Test]
    public async Task Refused_calls_are_counted_by_cause_and_give_exit_1()
    {
        using var folder = new TempFolder();
        using var peer = new PeerProcess(Peers.PathOf("pripeer"), "--side", "network", "--listen", folder.PathOf("d"));
        var loading = Task.Run(
            () => Isdn.Run("load", "--calls", "3", "--concurrent", "1", "--wait", "60", "--json", "--line", $"unix:{folder.PathOf("d")}"));

        foreach (string command in new[] { "hangup 1 17", "answer 2", "hangup 3 1" })
        {
            await peer.ExpectAsync("setup");
            peer.Send(command);
        }

        var result = await loading;
        var report = result.JsonLines()[^1];
        Assert.That((result.ExitCode, Count(report, "completed"), Count(report, "failed")), Is.EqualTo((1, 1, 2)));
        Assert.That(report.GetProperty("causes").GetRawText(), Is.EqualTo("""{"1":1,"16":1,"17":1}"""));
    }

    [Test]
    public void Rate_and_hold_set_the_least_time_that_a_load_takes()
    {
        var report = Isdn.Run("load", "--calls", "11", "--rate", "20", "--hold", "300ms", "--json").EnsureSuccess().JsonLines()[^1];

        Assert.That(Count(report, "completed"), Is.EqualTo(11));
        Assert.That(report.GetProperty("seconds").GetDouble(), Is.GreaterThan(0.78));
    }

    [Test]
    public void A_duration_ends_a_load_that_has_no_count()
    {
        var report = Isdn.Run("load", "--duration", "2s", "--rate", "5", "--json").EnsureSuccess().JsonLines()[^1];

        Assert.That(Count(report, "completed"), Is.InRange(1, 10));
    }

    [Test]
    public void A_link_that_does_not_come_up_fails_every_call_and_says_why()
    {
        using var folder = new TempFolder();

        var result = Isdn.Run("load", "--calls", "7", "--wait", "300ms", "--json", "--line", $"unix:{folder.PathOf("d")}");

        result.AssertError(1, "did not come up", "not connected");
        Assert.That((Count(result.JsonLines()[^1], "completed"), Count(result.JsonLines()[^1], "failed")), Is.EqualTo((0, 7)));
    }

    [Test]
    public async Task A_link_that_goes_and_stays_down_ends_a_slow_load()
    {
        using var folder = new TempFolder();
        using var load =
            Isdn.Start("load", "--calls", "99", "--rate", "0.5", "--wait", "5", "--json", "--line", $"unix:{folder.PathOf("d")}");

        using (var peer = new PeerProcess(Peers.PathOf("pripeer"), "--side", "network", "--listen", folder.PathOf("d"), "--auto-answer"))
            await peer.ExpectAsync("disconnect");

        var report = await load.ExpectAsync("load");
        Assert.That((await load.WaitForExitAsync(), Count(report, "completed") + Count(report, "failed")), Is.EqualTo((1, 99)));
        Assert.That(Count(report.GetProperty("causes"), "27"), Is.Positive);
    }

    // At 10 a second after a ramp of 4 s, 10 t² / 8 calls are due by t: 5 by 2 s and 20 by 4 s.
    [TestCase(0, 0)]
    [TestCase(5, 2)]
    [TestCase(20, 4)]
    [TestCase(30, 5)]
    public void A_ramp_raises_the_rate_evenly(int index, double seconds) =>
        Assert.That(
            new LoadPlan { Rate = 10, Ramp = TimeSpan.FromSeconds(4) }.StartOfCall(index).TotalSeconds,
            Is.EqualTo(seconds).Within(1e-6));

    [TestCase(0.5, 500)]
    [TestCase(0.99, 990)]
    [TestCase(1, 1000)]
    public void Percentiles_are_at_most_one_percent_high(double share, double milliseconds)
    {
        var histogram = new LatencyHistogram();
        for (int i = 1000; i >= 1; i--)
            histogram.Add(TimeSpan.FromMilliseconds(i));

        Assert.That(histogram.At(share).TotalMilliseconds, Is.InRange(milliseconds, milliseconds * 1.01));
    }

    private static int Count(JsonElement json, string name) => json.GetProperty(name).GetInt32();
}
