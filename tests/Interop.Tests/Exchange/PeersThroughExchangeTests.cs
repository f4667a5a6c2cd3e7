using System.Text.Json;
using IsdnStack.Core;
using IsdnStack.Exchange;
using IsdnStack.Pbx;
using IsdnStack.Tests.Support;

namespace IsdnStack.Interop.Tests;

/// <summary>libpri on one side of the exchange and libss7 on the other. What they report is the expected value.</summary>
[Parallelizable(ParallelScope.All)]
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
public sealed class PeersThroughExchangeTests : IAsyncDisposable
{
    private readonly TempFolder _folder = new();
    private LocalExchange? _exchange;
    private PeerProcess _pri = null!;
    private PeerProcess _ss7 = null!;

    public async ValueTask DisposeAsync()
    {
        if (_exchange is not null)
            await _exchange.DisposeAsync();
        _pri?.Dispose();
        _ss7?.Dispose();
        _folder.Dispose();
    }

    [TestCase("euroisdn")]
    [TestCase("ni2")]
    public async Task A_call_goes_from_libpri_to_libss7(string switchType)
    {
        await OpenAsync(switchType);
        _pri.Send("call 02125551234 5550123 5");
        var iam = await _ss7.ExpectAsync("ISUP_EVENT_IAM");
        Assert.That(Read(iam, "called", "calling", "presentation", "screening", "medium"), Is.EqualTo("2125551234# 5550123 0 1 0"));

        Send(_ss7, iam, "cic", "acm", "alert", "answer");
        await _pri.ExpectAsync("alerting");
        Send(_pri, await _pri.ExpectAsync("connect"), "id", "hangup {0} 31");
        Assert.That(Read(await _ss7.ExpectAsync("ISUP_EVENT_REL"), "cause"), Is.EqualTo("31"));

        foreach (int cause in new[] { 1, 17, 21, 27 })
        {
            _pri.Send($"call 0777 5550123 {cause % 10 + 10}");
            Send(_ss7, await _ss7.ExpectAsync("ISUP_EVENT_IAM"), "cic", $"hangup {{0}} {cause}");
            Assert.That(Read(await _pri.ExpectAsync("disconnect"), "cause"), Is.EqualTo($"{cause}"));
            await IdleAsync();
        }
    }

    [TestCase("euroisdn")]
    [TestCase("ni2")]
    public async Task A_call_goes_from_libss7_to_libpri(string switchType)
    {
        await OpenAsync(switchType);
        _ss7.Send("call 3 5550123 2125551234");
        var setup = await _pri.ExpectAsync("setup");
        Assert.That(Read(setup, "called", "calling", "bearer"), Is.EqualTo("5550123 2125551234 0"));

        Send(_pri, setup, "id", "proceed", "alert", "answer");
        Assert.That(Read(await _ss7.ExpectAsync("ISUP_EVENT_ACM"), "status"), Is.EqualTo("1"));
        Send(_ss7, await _ss7.ExpectAsync("ISUP_EVENT_ANM"), "cic", "hangup {0} 31");
        Assert.That(Read(await _pri.ExpectAsync("disconnect"), "cause"), Is.EqualTo("31"));

        foreach (int cause in new[] { 1, 17, 21, 88 })
        {
            _ss7.Send($"call {cause % 10 + 20} 5550124 777 1");
            setup = await _pri.ExpectAsync("setup");
            Assert.That(Read(setup, "called", "calling"), Is.EqualTo("5550124 "), "A restricted number is withheld.");
            Send(_pri, setup, "id", $"hangup {{0}} {cause}");
            Assert.That(Read(await _ss7.ExpectAsync("ISUP_EVENT_REL"), "cause"), Is.EqualTo($"{cause}"));
            await IdleAsync();
        }
    }

    [Test]
    public async Task Libss7_reads_the_called_party_number_of_each_addressing_method()
    {
        await OpenAsync("euroisdn");
        foreach (var (last, expected) in new[] { (0, "1801 6"), (1, "18025550151# 8"), (2, "5550152# 3") })
        {
            _pri.Send($"call 555015{last} 5550123 {last + 1}");
            Assert.That(Read(await _ss7.ExpectAsync("ISUP_EVENT_IAM"), "called", "called_nai"), Is.EqualTo(expected));
        }
    }

    [Test]
    public async Task Libpri_reaches_the_test_numbers_on_a_line_without_audio()
    {
        await OpenAsync("euroisdn", "--overlap");
        _pri.Send("call 99 5550123 1");
        Send(_pri, await _pri.ExpectAsync("setup_ack"), "id", "digits {0} 03");
        Send(_pri, await _pri.ExpectAsync("connect"), "id", "hangup");

        _pri.Send("call 9906 5550123 2");
        Send(_pri, await _pri.ExpectAsync("progress"), "id", "hangup");

        _pri.Send("call 9908 5550123 3");
        Assert.That(Read(await _pri.ExpectAsync("disconnect"), "cause"), Is.EqualTo("16"));
        var back = await _pri.ExpectAsync("setup");
        Assert.That(Read(back, "called", "calling"), Is.EqualTo("5550123 9908"));
        Send(_pri, back, "id", "hangup");
        await IdleAsync();
    }

    [Test]
    public async Task Libpri_reads_the_advice_of_charge()
    {
        await OpenAsync("euroisdn");
        _pri.Send("services");
        _pri.Send("call 9909 5550123 1");

        Assert.That(Read(await _pri.ExpectAsync("aoc_s"), "currency"), Is.EqualTo("EUR"));
        Assert.That(Euros(await _pri.ExpectAsync("aoc_d")), Is.EqualTo(0.2).Within(1e-9));
        _pri.Send("hangup 1");
        Assert.That(Euros(await _pri.ExpectAsync("aoc_e")), Is.GreaterThan(0.19));

        static double Euros(JsonElement advice) =>
            advice.GetProperty("amount").GetInt32() * Math.Pow(10, advice.GetProperty("multiplier").GetInt32() - 3);
    }

    private static string Read(JsonElement json, params string[] names) => string.Join(' ', names.Select(name => json.GetProperty(name)));

    /// <summary>Each command gets the call's handle in place of {0}, or else at its end.</summary>
    private static void Send(PeerProcess peer, JsonElement call, string handle, params string[] commands)
    {
        foreach (string command in commands)
            peer.Send((command.Contains('{', StringComparison.Ordinal) ? command : command + " {0}")
                .Replace("{0}", Read(call, handle), StringComparison.Ordinal));
    }

    private Task IdleAsync() =>
        Waiting.UntilAsync(() => _exchange!.Trunks.SelectMany(trunk => trunk.GetChannels()).All(use => use == ChannelUse.Idle));

    private async Task OpenAsync(string switchType, params string[] options)
    {
        var (pri, ss7, file) = (_folder.PathOf("pri"), _folder.PathOf("ss7"), _folder.PathOf("lab.toml"));
        var (priPeer, ss7Peer) = (Peers.PathOf("pripeer"), Peers.PathOf("ss7peer"));
        await File.WriteAllTextAsync(file, $$"""
            route = [{ numbers = "0.", to = "carrier", strip = 1 }]
            ported = [
              { numbers = "5550150", routing_number = "1801", to = "carrier", method = "separate_directory_number" },
              { numbers = "5550151", routing_number = "1802", to = "carrier", method = "concatenated" },
              { numbers = "5550152", routing_number = "1803", to = "carrier", method = "separate_routing_number" },
            ]
            tests = { call_back = "10ms", charge_interval = "1s" }
            timers = { T303 = "2m", T310 = "2m" }

            [[trunk]]
            name = "pbx"
            line = "unix-listen:{{pri}}"
            switch = "{{switchType}}"
            numbers = "55501XX"
            screening = "reject"

            [[trunk]]
            name = "carrier"
            line = "unix:{{ss7}}"
            signalling = "isup"
            pc = 2
            peer_pc = 1
            timers = { acknowledgement = "1m", aligned = "1m" }
            """);
        _exchange = await LocalExchange.OpenAsync(
            ExchangeFile.Load(file, new TrunkDefaults([], () => new TrunkOptions { Side = Side.Network })), new ExchangeOptions());
        _ss7 = new PeerProcess(ss7Peer, "--listen", ss7, "--manual");
        _pri = new PeerProcess(priPeer, ["--connect", pri, "--side", "user", "--switch", switchType, .. options]);
        await _pri.ExpectAsync("dchan_up");
        await _ss7.ExpectAsync("SS7_EVENT_UP");
        await Waiting.UntilAsync(() => _exchange.Trunks.All(trunk => trunk.WhyDown is null));
    }
}
