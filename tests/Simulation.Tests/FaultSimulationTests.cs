using System.Globalization;
using IsdnStack.Trace;

namespace IsdnStack.Simulation.Tests;

public class FaultSimulationTests
{
    private const int LadderFrames = 4000;

    /// <summary>ISDN_SIMULATION_CALLS lengthens the run, and ISDN_SIMULATION_SEED says where it starts.</summary>
    [Test]
    public void After_any_faults_both_ends_agree_and_nothing_is_left()
    {
        long target = Setting("ISDN_SIMULATION_CALLS", 100_000), placed = 0, answered = 0;
        int first = (int)Setting("ISDN_SIMULATION_SEED", 1), seed = first;
        for (; placed < target; seed++)
        {
            var run = new SimulationRun(seed);
            if (FailureOf(run) is { } failure)
                Assert.Fail($"Seed {seed} ({run.Scenario}): {failure}\n{Replay(seed)}");
            placed += run.CallsPlaced;
            answered += run.CallsAnswered;
        }

        TestContext.Out.WriteLine($"Seeds {first} to {seed - 1}: {placed} calls placed, {answered} answered.");
        Assert.That(answered, Is.GreaterThan(placed / 10), "Too few calls get far enough to test anything.");
    }

    [Test]
    public void A_seed_repeats_its_run_frame_for_frame()
    {
        List<TraceFrame> first = [], second = [];
        new SimulationRun(7, first).Execute();
        new SimulationRun(7, second).Execute();

        Assert.That(first, Is.Not.Empty);
        Assert.That(second.Select(frame => (frame.Time, Convert.ToHexString(frame.Octets.Span))),
            Is.EqualTo(first.Select(frame => (frame.Time, Convert.ToHexString(frame.Octets.Span)))));
    }

    private static long Setting(string name, long fallback) =>
        Environment.GetEnvironmentVariable(name) is { } text ? long.Parse(text, CultureInfo.InvariantCulture) : fallback;

    private static Exception? FailureOf(SimulationRun run)
    {
        try
        {
            run.Execute();
            return null;
        }
        catch (Exception failure)
        {
            return failure;
        }
    }

    private static string Replay(int seed)
    {
        List<TraceFrame> frames = [];
        FailureOf(new SimulationRun(seed, frames));
        return Ladder.ToText(frames.TakeLast(LadderFrames));
    }
}
