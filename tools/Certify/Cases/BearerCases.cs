using System.Numerics;
using IsdnStack.Hardware;

namespace IsdnStack.Certify;

/// <summary>
/// The B channel that the signalling agreed on is the one that carries the call. The equipment must echo what it receives.
/// </summary>
internal static class BearerCases
{
    /// <summary>A second of signal, of which the first half is left for the echo's delay.</summary>
    private const int Length = 8000;
    private const int Judged = Length / 2;

    /// <summary>Periods in samples: 1000 and 500 Hz.</summary>
    private const int HighTone = 8;
    private const int LowTone = 16;

    public static void Add(Suite suite)
    {
        Needs(suite.Case($"bearer.{suite.Offered}", suite.By("5.2.8", "5.1.8"), "An answered call carries audio both ways on its channel.",
            Phase.Active, Carries));
        Needs(suite.Case($"bearer.{suite.Placed}", suite.By("5.1.2", "5.2.8"), "The equipment's own call carries audio both ways.",
            Phase.PlacedActive, Carries));

        string clause = suite.By("5.2.3.1", "5.1.2");
        Offered("last-channel", clause, "A call on the highest channel carries audio in the right timeslot.", call =>
        {
            call.Channel = suite.Bench.Channels[^1];
            Carries(Connect(call, call.Setup));
        });

        Offered("chosen-channel", clause, "A call carries audio on the channel that the equipment chose.",
            call => Carries(Connect(call, call.Setup.Replacing(Ie.AnyChannel))));

        Offered("data", "4.5.5", "An unrestricted call carries every octet unchanged.", call =>
        {
            byte[] pattern = new byte[Length];
            new Random(Length).NextBytes(pattern);
            byte[] heard = Play(Connect(call, call.Setup.Replacing(Ie.Data)), pattern);
            bool isExact = pattern.AsSpan().IndexOf(heard.AsSpan(Judged)) >= 0;
            call.Tester.Check($"the same octets back on channel {call.Channel}", isExact ? $"{Judged} in a row" : "other octets", isExact);
        }).Needs(Capability.DataCalls);

        Needs(suite.Case("bearer.two-calls", clause, "Two calls carry their own audio and not each other's.", Phase.Active, one =>
        {
            var other = one.Tester.Reach(Phase.Active);
            var meanwhile = Start(other, Tone(LowTone));
            Carries(one);
            Judge(other, Finish(other, meanwhile), LowTone, isExpected: true);
        })).NeedsChannels(2);

        Needs(suite.Case("bearer.disconnected", suite.By("5.3.4.2", "5.3.3"), "After DISCONNECT the channel no longer carries the call.",
            Phase.Active, call =>
        {
            call.Tester.Prepare(() => Carries(call));
            call.Send(Drafts.Disconnect(16));
            call.Expect(Reply.Release());
            Judge(call, Play(call, Tone(HighTone)), HighTone, isExpected: false);
        }));

        Needs(suite.Case("bearer.link-reset", "5.8.8", "The audio goes on after a reset of the data link.", Phase.Active, call =>
        {
            LinkFailureCases.Reset(call);
            Carries(call);
        }));

        Needs(suite.Case("bearer.link-failure", "5.8.9", "The audio goes on after a short failure of the data link.", Phase.Active, call =>
        {
            LinkFailureCases.Interrupt(call.Tester, suite.Bench.Statement.Quiet);
            call.Allow(Reply.Status(31));
            Carries(call);
        })).Outwaits(TimerId.T309, times: 0);

        TestCase Offered(string name, string reference, string purpose, Action<TestCall> body) =>
            Needs(suite.Case($"bearer.{name}", reference, purpose, Phase.Null, body)).Needs(Phase.Active);
    }

    private static TestCase Needs(TestCase testCase) =>
        testCase.Unless(tester => tester.Wire.CarriesBChannels ? null : "The line carries no B channels.").Needs(Capability.Echo);

    private static TestCall Connect(TestCall call, Draft setup) => call.Tester.Prepare(() =>
    {
        call.Send(setup);
        call.Tester.Preambles.Advance(call, Phase.Active);
        call.Verify();
        return call;
    });

    private static void Carries(TestCall call) => Judge(call, Play(call, Tone(HighTone)), HighTone, isExpected: true);

    /// <summary>A square wave that is loud in both laws, which share their sign bit.</summary>
    private static byte[] Tone(int period) =>
        [.. Enumerable.Range(0, Length).Select(at => at % period < period / 2 ? (byte)0xB0 : (byte)0x30)];

    /// <summary>Looks at the signs alone, so that a change of level or law on the way does not matter.</summary>
    private static void Judge(TestCall call, byte[] heard, int period, bool isExpected)
    {
        const double SquareWave = 2 / Math.PI;
        var sum = Enumerable.Range(Judged, Length - Judged).Aggregate(
            Complex.Zero, (total, at) => total + Complex.FromPolarCoordinates(heard[at] >= 0x80 ? 1 : -1, 2 * Math.PI * at / period));
        double share = Math.Min(1, sum.Magnitude / (Length - Judged) / SquareWave);
        call.Tester.Check($"{(isExpected ? "an" : "no")} echo of {8000 / period} Hz on channel {call.Channel}",
            $"a likeness of {Math.Round(share * 100)} %", share > 0.5 == isExpected);
    }

    private static byte[] Play(TestCall call, byte[] octets) => Finish(call, Start(call, octets));

    private static Task<byte[]> Start(TestCall call, byte[] octets) =>
        call.Tester.Wire.PlayAsync(call.Bench.TimeslotOf(call.Channel), octets);

    private static byte[] Finish(TestCall call, Task<byte[]> playing)
    {
        call.Tester.WaitFor(() => playing.IsCompleted, Instant.Never);
        try
        {
            return playing.GetAwaiter().GetResult();
        }
        catch (Exception error) when (error is LineException or IOException or OperationCanceledException or ObjectDisposedException)
        {
            throw new VerdictException(Verdict.Inconclusive, $"The tester cannot use channel {call.Channel}: {error.Message}");
        }
    }
}
