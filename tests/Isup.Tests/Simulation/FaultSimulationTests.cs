using System.Globalization;

namespace IsdnStack.Isup.Tests;

public class FaultSimulationTests
{
    /// <summary>ISDN_SEED replays one run; ISDN_SEEDS sets how many there are.</summary>
    [TestCase(FaultLayer.Messages, 1000)]
    [TestCase(FaultLayer.SignalUnits, 200)]
    public void Faults_leave_no_circuit_stuck(FaultLayer layer, int runs)
    {
        Dictionary<IsupEventKind, int> tally = [];
        int? only = Setting("ISDN_SEED");
        foreach (int seed in Enumerable.Range(only ?? 1, only is null ? Setting("ISDN_SEEDS") ?? runs : 1))
        {
            var simulation = new FaultSimulation(seed, layer, tally);
            try
            {
                simulation.Run();
            }
            catch (Exception error)
            {
                Assert.Fail($"Replay with ISDN_SEED={seed}. {error}\n{simulation.Ladder(only is null ? 60 : int.MaxValue)}");
            }
        }

        TestContext.Out.WriteLine(string.Join(", ", tally));
        if (only is null)
            Assert.That(Enum.GetValues<IsupEventKind>().Except(tally.Keys), Is.SubsetOf(new[] { IsupEventKind.UserToUserDiscarded }),
                "never reached");
    }

    private static int? Setting(string name) =>
        Environment.GetEnvironmentVariable(name) is { } text ? int.Parse(text, CultureInfo.InvariantCulture) : null;
}
