using IsdnStack.Hardware;
using IsdnStack.Pbx.Audio;

namespace IsdnStack.Pbx.Tests.Audio;

public class BertTests
{
    private const int Second = 8000;

    [Test]
    public void The_pattern_is_that_of_spandsp([Values] BertPattern pattern)
    {
        byte[] theirs = Convert.FromHexString(Signal.Spandsp("prbs", $"{(int)pattern}").Output);
        var result = Receive(theirs, pattern);

        Assert.That(Bits(theirs), Does.Contain(Bits(Pattern(4096, pattern))));
        Assert.That((result.IsErrorFree, result.Bits > 79_000), Is.EqualTo((true, true)));
    }

    [Test]
    public void An_idle_channel_or_the_other_pattern_never_synchronises([Values] BertPattern pattern)
    {
        byte[][] others =
        [
            .. Enumerable.Range(0, 256).Select(octet => Enumerable.Repeat((byte)octet, 100).ToArray()),
            Pattern(40_000, pattern == BertPattern.Prbs11 ? BertPattern.Prbs15 : BertPattern.Prbs11),
        ];
        Assert.That(others.Select(octets => Receive(octets, pattern).HasSynchronized), Is.All.False);
    }

    [Test]
    public void A_slip_is_one_loss_and_one_severe_second_but_no_bit_errors([Values(12_000, 12_100, 12_125)] int at)
    {
        byte[] octets = Pattern((3 * Second) + 100);
        var result = Receive([.. octets[..at], .. octets[(at + 1)..]]);

        Assert.That((result.SyncLosses, result.BitErrors, result.IsSynchronized), Is.EqualTo((1, 0, true)));
        Assert.That((result.Seconds, result.ErroredSeconds, result.SeverelyErroredSeconds), Is.EqualTo((3, 1, 1)));
    }

    // One character a second: '.' is clean, 'e' has 63 errors, which is just under 0.001, and 'S' has 64.
    [TestCase("..e.S.", 2, 1, 0)]
    [TestCase(".SSSSSSSSS.", 9, 9, 0)]
    [TestCase(".SSSSSSSSSS.........", 0, 0, 19)]
    [TestCase("eSSSSSSSSSS..e.......", 2, 0, 10)]
    [TestCase(".SSSSSSSSSS...S..........S", 1, 1, 14)]
    public void Seconds_are_sorted_as_G821_says(string seconds, int errored, int severe, int unavailable)
    {
        byte[] octets = Pattern((seconds.Length * Second) + 100);
        var errors = seconds.SelectMany((kind, second) =>
            Enumerable.Range(0, kind switch { 'e' => 63, 'S' => 64, _ => 0 }).Select(n => (second * Second) + 500 + (n * 100))).ToList();
        errors.ForEach(at => octets[at] ^= 0x10);
        var result = Receive(octets);

        Assert.That((result.Seconds, result.BitErrors, result.SyncLosses), Is.EqualTo((seconds.Length, errors.Count, 0)));
        Assert.That(
            (result.ErroredSeconds, result.SeverelyErroredSeconds, result.UnavailableSeconds), Is.EqualTo((errored, severe, unavailable)));
    }

    [Test]
    public void An_injected_rate_is_measured_as_that_rate([Values(1e-4, 1e-2, 0.1)] double rate)
    {
        var transmitter = new BertTransmitter(new BertOptions { InjectedErrorRate = rate });
        var octets = new byte[10 * Second];
        transmitter.Fill(octets.AsSpan(0, 20), injects: false);
        transmitter.Fill(octets.AsSpan(20), injects: true);
        var result = Receive(octets);

        Assert.That(result.BitErrors, Is.EqualTo(transmitter.InjectedErrors));
        Assert.That(result.BitErrorRatio, Is.EqualTo(rate).Within(2).Percent);
    }

    [Test]
    public async Task Two_testers_on_bare_channels_count_each_other_s_errors()
    {
        using var rig = new AudioRig();
        var options = new BertOptions { Pattern = BertPattern.Prbs15, Duration = TimeSpan.FromSeconds(2) };
        var (near, far) = (new BertTest(options), new BertTest(options));
        near.InjectErrors(5);
        var results = await rig.RunAsync(Task.WhenAll(
            near.RunAsync(rig.Span.Near.OpenChannel(1, 2)), far.RunAsync(rig.Span.Far.OpenChannel(1, 2))));

        Assert.That((results[0].IsErrorFree, results[0].Bits, results[0].InjectedErrors), Is.EqualTo((true, 256_000, 5)));
        Assert.That((results[1].BitErrors, results[1].Seconds, results[1].ErroredSeconds), Is.EqualTo((5, 2, 1)));
    }

    [Test]
    public async Task A_call_to_an_echo_is_error_free_and_shows_progress()
    {
        using var rig = new AudioRig();
        var (near, far) = rig.DataCall(CompandingLaw.ALaw, 1);
        var progress = new Reports();
        _ = far.EchoAsync();
        var result = await rig.RunAsync(new BertTest(new() { Duration = TimeSpan.FromSeconds(2) }).RunAsync(near.Stream, progress));

        Assert.That((result.IsErrorFree, result.ErrorFreeSeconds), Is.EqualTo((true, 2)));
        Assert.That(progress.Seconds, Is.EqualTo(new[] { 0, 1, 2 }));
    }

    [Test]
    public async Task Without_a_loop_the_search_gives_up()
    {
        using var rig = new AudioRig();
        var test = new BertTest(new BertOptions { SyncTimeout = TimeSpan.FromSeconds(0.5) });
        var result = await rig.RunAsync(test.RunAsync(rig.Span.Near.OpenChannel(1)));

        Assert.That((result.HasSynchronized, result.IsErrorFree), Is.EqualTo((false, false)));
    }

    private static string Bits(byte[] octets) => string.Concat(octets.Select(octet => $"{octet:b8}"));

    private static byte[] Pattern(int length, BertPattern pattern = BertPattern.Prbs11)
    {
        var octets = new byte[length];
        new BertTransmitter(new BertOptions { Pattern = pattern }).Fill(octets, injects: false);
        return octets;
    }

    private static BertResult Receive(byte[] octets, BertPattern pattern = BertPattern.Prbs11)
    {
        var receiver = new BertReceiver(new BertOptions { Pattern = pattern });
        receiver.Process(octets, width: 1);
        return receiver.Result;
    }

    private sealed class Reports : IProgress<BertResult>
    {
        public List<long> Seconds { get; } = [];

        public void Report(BertResult value) => Seconds.Add(value.Seconds);
    }
}
