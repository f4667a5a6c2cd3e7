using static IsdnStack.Certify.Tests.FaultyDevice;

namespace IsdnStack.Certify.Tests;

internal sealed class RunnerTests
{
    [Test]
    public void A_failed_preamble_is_inconclusive()
    {
        var lab = Lab.For() with { Wrap = device => new FaultyDevice(device) { Output = Without("01") } };

        var result = lab.Run("user.clearing.disconnect.u7").Single();

        Assert.That((result.Verdict, result.Reason),
            Is.EqualTo((Verdict.Inconclusive, "The preamble expected ALERTING or CONNECT; observed nothing in 3 s.")));
    }

    [Test]
    public void A_call_that_will_not_clear_does_not_spoil_the_next_case()
    {
        var lab = Lab.For() with { Wrap = device => new FaultyDevice(device) { Input = Without("(4d|5a)") } };

        var results = lab.Run("user.clearing.release.u10", "user.restart.calls.channel-reused", "user.valid.notify.u10");

        Assert.That(results.Select(result => result.Verdict), Is.EqualTo(new[] { Verdict.Fail, Verdict.Pass, Verdict.Pass }));
    }

    [Test]
    public void Equipment_that_refuses_the_default_number_says_what_to_put_in_the_statement()
    {
        var lab = Lab.For();
        lab = lab with { Actual = lab.Bench.Statement with { UnassignedNumber = "5551234" } };

        var result = lab.Run("user.valid.notify.u10").Single();

        Assert.That(result.Verdict, Is.EqualTo(Verdict.Inconclusive));
        Assert.That(result.Reason, Does.Contain("5551234").And.Contain("RELEASE COMPLETE cause 1").And.Contain("statement"));
    }

    /// <summary>The other reactions that the text allows, which our own stack never chooses.</summary>
    [TestCase("user.inopportune.connect.u10", "7d 08 .. .. e5 .*", "75")]
    [TestCase("user.inopportune.connect.u10", "(7d 08 .. ..) e5", "$1 e2")]
    [TestCase("user.inopportune.unknown-type.u10", "(7d 08 .. ..) e1", "$1 e2")]
    [TestCase("user.reference.unknown.connect", "5a (08 02 .. d1)", "5a $1 28 01 41")]
    [TestCase("user.status.enquiry.u0", "7d .* 14 01 00", "5a 08 02 80 d1")]
    [TestCase("user.status.enquiry.u0", "7d .* 14 01 00", "4d 08 02 80 d1")]
    [TestCase("user.channel.offer.exclusive", "02 18 .*", "02")]
    [TestCase("user.channel.offer.any", "02 18 03 a9 83 81", "02 18 07 e9 80 93 00 00 00 02")]
    [TestCase("user.channel.offer.nonexistent", "(5a 08 02 ..) d2", "$1 ac")]
    [TestCase("user.outgoing.connect.u4", "0f", "7b")]
    [TestCase("user.timer.t313.expires", "45 08 .*", "45 08 02 80 90")]
    [TestCase("user.timer.t305.expires", "4d (08 02 .. 90).*", "4d 08 02 80 e6 $1")]
    public void Each_reaction_that_the_standard_allows_passes(string id, string body, string replacement)
    {
        int changed = 0;
        var rewrite = Bodies(body, replacement);
        var lab = Lab.For() with { Wrap = device => new FaultyDevice(device) { Output = Counting } };

        Assert.That(Lab.Others(lab.Run(id), Verdict.Pass), Is.Empty);
        Assert.That(changed, Is.Positive);

        string Counting(string frame)
        {
            changed += rewrite(frame) == frame ? 0 : 1;
            return rewrite(frame);
        }
    }

    [Test]
    public void An_optional_timer_that_is_missing_is_skipped_unless_it_is_claimed([Values] bool isClaimed)
    {
        var lab = Lab.For().WithActual(TimerId.T310, null);

        var result = lab.With(statement => isClaimed ? statement : new Statement()).Run("user.timer.t310.expires").Single();

        Assert.That(result.Verdict, Is.EqualTo(isClaimed ? Verdict.Fail : Verdict.Skipped));
        Assert.That(result.Reason, Does.Contain("T310"));
    }

    [Test]
    public void A_silent_device_gives_every_case_a_verdict_within_a_minute()
    {
        var results = (Lab.For() with { Wrap = device => new FaultyDevice(device) { Output = _ => "" } }).Run();

        Assert.That(Lab.Others(results, Verdict.Inconclusive), Is.Empty);
        Assert.That(results.Select(result => result.Reason), Has.All.Contain("no frame at all"));
        Assert.That(results.Sum(result => result.Duration.TotalSeconds), Is.LessThan(60));
    }

    [Test]
    public void Equipment_on_the_wrong_side_is_named_as_such()
    {
        var lab = Lab.For();
        var results = (lab with { Wrap = _ => new StackDevice(Lab.For(Side.Network).Bench) }).Run("user.link.release.disc");

        Assert.That(results.Single().Reason, Does.Contain("--side"));
    }

    [TestCase("00 01 01 01", 0)]
    [TestCase("00 01 7f", 0)]
    [TestCase("ff ff ff", 0)]
    [TestCase("00 01 7f", 200)]
    [TestCase("02 01 01 00", 50)]
    public void A_babbling_device_gives_every_case_a_verdict_within_its_time_limit(string frame, int everyMilliseconds)
    {
        var lab = Lab.For() with { Wrap = device => new Babbler(device, Hex.Parse(frame), TimeSpan.FromMilliseconds(everyMilliseconds)) };

        AssertAllEnd(lab, "clearing.disconnect", "link.release", "timer.t305");
    }

    [Test]
    public void No_damage_to_the_equipments_frames_upsets_the_tester([Range(1, 3)] int seed)
    {
        var random = new Random(seed);
        var lab = Lab.For(seed % 2 == 0 ? Side.Network : Side.User) with { Wrap = device => new FaultyDevice(device) { Output = Damage } };

        AssertAllEnd(lab);

        string Damage(string frame)
        {
            byte[] octets = Hex.Parse(frame);
            if (octets.Length > 5 && random.Next(4) == 0)
                octets[random.Next(4, octets.Length)] = (byte)(random.Next(2) == 0 ? random.Next(8) : random.Next(256));
            return Hex.Format(octets.Length > 5 && random.Next(20) == 0 ? octets[..random.Next(4, octets.Length)] : octets);
        }
    }

    [Test]
    public void A_case_that_is_stopped_clears_its_call()
    {
        using var stop = new CancellationTokenSource();
        List<string> received = [];
        var lab = Lab.For() with { Wrap = device => new FaultyDevice(device) { Input = StopWhenActive } };
        using var runner = lab.NewRunner();

        Assert.Throws<OperationCanceledException>(() =>
            runner.Run(Selection.Pick(Suite.For(lab.Bench), ["user.valid.notify.u10"])[0], stop.Token));
        Assert.That(received.SkipWhile(frame => !frame.EndsWith(" 0f", StringComparison.Ordinal)), Has.Some.EndWith("4d 08 02 80 90"));

        string StopWhenActive(string frame)
        {
            received.Add(frame);
            if (frame.Length > 20 && frame.EndsWith(" 0f", StringComparison.Ordinal))
                stop.Cancel();
            return frame;
        }
    }

    [Test]
    public void The_estimate_of_the_time_left_is_near_the_truth()
    {
        var lab = Lab.For();
        var cases = Suite.For(lab.Bench);
        using var runner = lab.NewRunner();
        foreach (var each in cases.Take(150))
            runner.Run(each, CancellationToken.None);

        double estimate = runner.Estimate(cases.Skip(150)).TotalSeconds;

        Assert.That(estimate,
            Is.EqualTo(cases.Skip(150).Sum(each => runner.Run(each, CancellationToken.None).Duration.TotalSeconds)).Within(25).Percent);
    }

    private static void AssertAllEnd(Lab lab, params string[] patterns)
    {
        using var runner = lab.NewRunner();
        var runs = Selection.Pick(Suite.For(lab.Bench), patterns)
            .Select(each => (Case: each, Result: runner.Run(each, CancellationToken.None))).ToList();

        Assert.That(runs.Where(run => run.Result.Duration > runner.TimeLimit(run.Case)).Select(run => run.Case.Id), Is.Empty);
        Assert.That(runs.Select(run => run.Result.Verdict), Has.Some.Not.EqualTo(Verdict.Pass));
        Assert.That(runs.Select(run => run.Result.Steps.Count), Has.All.LessThan(4 * Tester.FrameLimit));
    }

    /// <summary>Sends one frame over and over, beside what the sound device sends.</summary>
    private sealed class Babbler(ISimulatedDevice sound, byte[] babble, TimeSpan every) : ISimulatedDevice
    {
        private Instant _next;

        public Instant NextDeadline => Instant.Min(sound.NextDeadline, _next);

        public void Receive(byte[] frame, Instant now) => sound.Receive(frame, now);

        public void HandleTimeout(Instant now) => sound.HandleTimeout(now);

        public byte[] Hear(int timeslot, byte[] octets) => octets;

        public byte[]? Poll(Instant now)
        {
            if (sound.Poll(now) is { } frame)
                return frame;
            if (now < _next)
                return null;

            _next = now + every;
            return babble;
        }
    }
}
