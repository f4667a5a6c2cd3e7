using System.Text.RegularExpressions;
using IsdnStack.Tests.Support;

namespace IsdnStack.Samples.Tests;

/// <summary>Runs each sample as its own process.</summary>
[TestFixture]
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
internal sealed class SampleTests : IDisposable
{
    private readonly TempFolder _folder = new();

    private string Records => _folder.PathOf("calls.csv");

    public void Dispose() => _folder.Dispose();

    [Test]
    public void Answer_answers_the_built_in_far_end() =>
        Assert.That(Run("Answer").EnsureSuccess().Output, Does.Contain("Answering incoming call 1 on carrier, channel 1"));

    [Test]
    public void Dial_calls_the_built_in_far_end() =>
        Assert.That(Run("Dial").EnsureSuccess().Lines, Is.EqualTo(new[] { "Answered on channel 1" }));

    [Test]
    public void Dial_says_why_a_call_failed()
    {
        var result = Run("Dial", "555", $"unix:{_folder.PathOf("none")}");

        Assert.That((result.ExitCode, result.Error.Contains("is down", StringComparison.Ordinal)), Is.EqualTo((1, true)), result.Error);
    }

    [Test]
    public async Task Answer_holds_a_call_from_libpri_and_clears_it_when_it_is_stopped()
    {
        using var network = Libpri("carrier", "euroisdn");
        using var sample = new PeerProcess("dotnet", PathOf("Answer"), $"unix:{_folder.PathOf("carrier")}");
        await network.ExpectAsync("dchan_up");
        network.Send("call 5551234 4711");
        await network.ExpectAsync("connect");

        Assert.That(await StopAsync(sample), Is.Zero);
        Assert.That((await network.ExpectAsync("disconnect")).GetProperty("cause").GetInt32(), Is.EqualTo(16));
    }

    [Test]
    public void SmallPbx_switches_and_records_calls_without_hardware()
    {
        var result = Run("SmallPbx", $"--Isdn:CallRecords:Path={Records}").EnsureSuccess();

        Assert.That(result.Output, Does.Match(@"(?m)^\d\d:\d\d:\d\d\.\d+ Info  tie: link up"), "NLog's layout");
        Assert.That(Csv.Read(Records).Select(row => (row["called"], row["onward_called"])), Does.Contain(("5551234567", "567")));
        Assert.That(Csv.Read(Records).Select(row => row["called"]), Does.Contain("5551234000"));
    }

    [Test]
    public void SmallPbx_names_a_wrong_setting()
    {
        var result = Run("SmallPbx", $"--Isdn:CallRecords:Path={Records}", "--Isdn:Trunks:tie:Switch=dpnss");

        Assert.That(result.ExitCode, Is.EqualTo(2));
        Assert.That(result.Output, Does.Contain("Isdn:Trunks:tie:Switch: 'dpnss' is not one of EuroIsdn, Qsig"));
        Assert.That(Records, Does.Not.Exist);
    }

    [Test]
    public async Task SmallPbx_carries_names_numbers_diversions_and_causes_between_libpri_peers()
    {
        using var tie = Libpri("tie", "qsig");
        using var carrier = Libpri("carrier", "euroisdn");
        using var pbx = StartPbx();
        await UntilUpAsync(pbx, "tie");
        await carrier.ExpectAsync("dchan_up");

        carrier.Send("call 5551234201 3012345 0 Ada");
        var setup = await tie.ExpectAsync("setup");
        Assert.That(
            new[] { "called", "calling", "name" }.Select(key => setup.GetProperty(key).GetString()),
            Is.EqualTo(new[] { "201", "3012345", "Ada" }));
        tie.Send("proceed 1");
        tie.Send("reroute 1 202 201");
        Assert.That((await tie.ExpectAsync("setup")).GetProperty("called").GetString(), Is.EqualTo("202"));
        tie.Send("hangup 2 17");
        Assert.That((await carrier.ExpectAsync("disconnect")).GetProperty("cause").GetInt32(), Is.EqualTo(17));

        tie.Send("call 112 201");
        Assert.That((await carrier.ExpectAsync("setup")).GetProperty("calling").GetString(), Is.EqualTo("5551234201"));
    }

    [Test]
    public async Task SmallPbx_bridges_10000_calls_from_a_libpri_network_to_a_libpri_QSIG_peer()
    {
        const int Calls = 10_000;
        using var tie = Libpri("tie", "qsig", "--auto-answer");
        using var pbx = StartPbx();
        await UntilUpAsync(pbx, "tie");

        // Every channel of both trunks is in use, so one that is freed late would fail a call.
        using var carrier = Libpri("carrier", "euroisdn", "--load", $"{Calls}", "--concurrent", "30");
        var load = await carrier.ExpectAsync("load");
        TestContext.Out.WriteLine(load);

        Assert.That(
            (load.GetProperty("completed").GetInt32(), load.GetProperty("failed").GetInt32()), Is.EqualTo((Calls, 0)), pbx.Transcript);
        Assert.That(await StopAsync(pbx), Is.Zero);
        await tie.WaitForExitAsync();
        Assert.That(Regex.Count(tie.Transcript, "\"event\":\"setup\".*\"called\":\"567\""), Is.EqualTo(Calls));
        var records = Csv.Read(Records);
        Assert.That((records.Count, records.DistinctBy(row => row["id"]).Count()), Is.EqualTo((Calls, Calls)));
        Assert.That(
            records.Select(row => (row["cause"], row["onward_trunk"], row["onward_attempts"], row["answer_time"].Length > 0)).Distinct(),
            Is.EqualTo(new[] { ("16", "tie", "1", true) }));
    }

    private static string PathOf(string sample) => Path.Combine(AppContext.BaseDirectory, $"IsdnStack.{sample}.dll");

    private static CommandResult Run(string sample, params string[] arguments) => Command.Run("dotnet", [PathOf(sample), .. arguments]);

    private static Task<int> StopAsync(PeerProcess process)
    {
        Command.Run("sh", ["-c", $"kill -TERM {process.Id}"]).EnsureSuccess();
        return process.WaitForExitAsync();
    }

    private static async Task UntilUpAsync(PeerProcess pbx, string trunk)
    {
        for (int looks = 0; !pbx.Transcript.Contains($"{trunk}: link up", StringComparison.Ordinal); looks++)
        {
            Assert.That(looks, Is.LessThan(2400), pbx.Transcript);
            await Task.Delay(50);
        }
    }

    private PeerProcess Libpri(string trunk, string type, params string[] more) =>
        new(Peers.PathOf("pripeer"), ["--listen", _folder.PathOf(trunk), "--side", "network", "--switch", type, .. more]);

    private PeerProcess StartPbx() => new(
        "dotnet",
        PathOf("SmallPbx"),
        $"--Isdn:Trunks:carrier:Line=unix:{_folder.PathOf("carrier")}",
        $"--Isdn:Trunks:tie:Line=unix:{_folder.PathOf("tie")}",
        $"--Isdn:CallRecords:Path={Records}");
}
