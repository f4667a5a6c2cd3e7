using IsdnStack.Fuzz;
using IsdnStack.Tests.Support;

namespace IsdnStack.Endurance.Tests;

public sealed class FuzzTests
{
    private TempFolder _instrumented = null!;

    [OneTimeSetUp]
    public void Instrument()
    {
        _instrumented = new TempFolder();
        Command.Run("dotnet", [Tool.PathOf("Fuzz"), "instrument", _instrumented.Root]).EnsureSuccess();
    }

    [OneTimeTearDown]
    public void Delete() => _instrumented.Dispose();

    [Test]
    public void A_short_seeded_run_of_every_target_finds_nothing()
    {
        var run = Fuzz("--scale", "0.003").EnsureSuccess();

        Assert.That(run.Lines[1..^1].Select(line => line.Split(' ')[0]), Is.EqualTo(Targets.Product.Select(target => target.Name)));
    }

    [Test]
    public void Coverage_leads_to_a_planted_fault_that_blind_mutation_misses()
    {
        var (guided, blind) = (Fuzz("planted", "--scale", "0.1"), Fuzz("planted", "--scale", "0.1", "--blind"));

        Assert.That((guided.ExitCode, blind.ExitCode), Is.EqualTo((1, 0)));
        Assert.That(guided.Error, Does.Contain("the planted fault").And.Contain("replay planted "));
    }

    [Test]
    public void A_run_without_instrumentation_is_refused()
    {
        var run = Command.Run("dotnet", [Tool.PathOf("Fuzz"), "run", "lapd", "--scale", "0"]);

        Assert.That(run.ExitCode, Is.EqualTo(2));
        Assert.That(run.Error, Does.Contain("not instrumented"));
    }

    private CommandResult Fuzz(params string[] arguments) =>
        Command.Run("dotnet", [_instrumented.PathOf("IsdnStack.Fuzz.dll"), "run", .. arguments], timeoutSeconds: 900);
}
