using System.Text;
using IsdnStack.Pbx;
using IsdnStack.Testing;
using IsdnStack.Tests.Support;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace IsdnStack.Samples.Tests;

[TestFixture]
internal sealed class GuideTests
{
    public const string EmbeddingExample = "samples/Answer/Program.cs";

    [TestCase("docs/embedding.md")]
    [TestCase("docs/switching.md")]
    [TestCase("docs/hosting.md")]
    [TestCase("docs/call-records.md")]
    [TestCase("src/Pbx/README.md")]
    [TestCase("src/Testing/README.md")]
    public void Every_example_is_code_that_was_compiled(string page)
    {
        string compiled = Statements(Read("tests/Samples.Tests/GuideExamples.cs") + Read(EmbeddingExample));

        Assert.That(
            BlocksOf(page, "csharp").Select(Statements),
            Is.Not.Empty.And.All.Matches<string>(code => compiled.Contains(code!, StringComparison.Ordinal)));
    }

    [Test]
    public void The_README_shows_the_example_that_the_package_tests_run()
    {
        Assume.That(Repository.PathOf("README.md"), Does.Exist);

        Assert.That(Read("README.md"), Does.Contain(Read(EmbeddingExample)));
    }

    [Test]
    public Task The_test_example_passes() => GuideExamples.SimulateAsync();

    [Test]
    public async Task The_configuration_example_starts()
    {
        var builder = Host.CreateEmptyApplicationBuilder(null);
        builder.Configuration.AddJsonStream(new MemoryStream(Encoding.UTF8.GetBytes(BlocksOf("docs/hosting.md", "json").Single())));
        GuideExamples.HostFromConfiguration(builder);
        using var host = builder.Build();

        await host.StartAsync();

        Assert.That(host.Services.GetRequiredKeyedService<TrunkGroup>("outside").Trunks[0].GetChannels(), Has.Count.EqualTo(10));
    }

    [TestCase("00044201#", "44201")]
    [TestCase("0301234#", "301234")]
    public async Task The_switchboard_example_routes(string dialled, string sent)
    {
        await using var simulation = new Simulation();
        SimulatedTrunk[] trunks =
            [await simulation.AddTrunkAsync("1"), await simulation.AddTrunkAsync("2"), await simulation.AddTrunkAsync("3")];
        _ = GuideExamples.SwitchAsync(trunks[0].Trunk, trunks[1].Trunk, trunks[2].Trunk);

        trunks[2].FarEnd.StartCall(new CallRequest(dialled));

        Assert.That((await simulation.RunAsync(trunks[0].NextCallAsync())).Called.Digits, Is.EqualTo(sent));
    }

    [Test]
    public async Task A_simulation_gives_up_on_a_task_that_never_ends()
    {
        await using var simulation = new Simulation();
        var start = simulation.Clock.GetUtcNow();

        var run = simulation.RunAsync(new TaskCompletionSource().Task);
        await run.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

        Assert.That(run.Exception?.InnerException, Is.TypeOf<TimeoutException>());
        Assert.That(simulation.Clock.GetUtcNow() - start, Is.EqualTo(TimeSpan.FromMinutes(10)));
    }

    private static string Read(string path) => File.ReadAllText(Repository.PathOf(path));

    private static IEnumerable<string> BlocksOf(string page, string language) =>
        Read(page).Split($"```{language}\n").Skip(1).Select(rest => rest.Split("```")[0]);

    /// <summary>The code without its layout and its using directives.</summary>
    private static string Statements(string code) => string.Concat(
        code.Split('\n', StringSplitOptions.TrimEntries).Where(line => !line.StartsWith("using IsdnStack", StringComparison.Ordinal)));
}
