using System.Runtime.InteropServices;
using IsdnStack.Tests.Support;

namespace IsdnStack.Cli.Tests;

/// <summary>The program published with Native AOT, where code that needs reflection or the JIT would fail.</summary>
[Platform("Linux")]
internal sealed class NativeTests : IDisposable
{
    private const string Setup = "080200010504038090a31803a9838170088135353531323334";

    private readonly TempFolder _folder = new();
    private CommandResult _publishing = null!;

    private string Program => _folder.PathOf("out/isdn");

    [OneTimeSetUp]
    public void Publish()
    {
        Prerequisite.Program("gcc");
        Prerequisite.Program("objcopy");
        string runtime = $"linux-{RuntimeInformation.OSArchitecture}".ToLowerInvariant();

        // A restore for AOT in the checkout's own obj folders would disturb the tests that pack from them.
        string[] arguments =
        [
            "publish", Repository.PathOf("tools/Cli"), "-c", "Release", "-r", runtime,
            "-p:PublishAot=true", "-p:RunAnalyzers=false", "-nodeReuse:false", "--artifacts-path", _folder.PathOf("build"),
            "-o", _folder.PathOf("out"),
        ];
        _publishing = Command.Run(Isdn.Dotnet, arguments, timeoutSeconds: 1800).EnsureSuccess();
    }

    public void Dispose() => _folder.Dispose();

    [Test]
    public void It_publishes_without_a_warning_and_without_the_runtime()
    {
        Assert.That(_publishing.Output + _publishing.Error, Does.Not.Contain("warning").IgnoreCase);
        Assert.That(Directory.GetFiles(_folder.PathOf("out"), "*.dll"), Is.Empty);
    }

    [TestCase("--help", "Usage:")]
    [TestCase("demo --verbose", "RELEASE COMPLETE")]
    [TestCase("call 5551234 --switch qsig --name Ada --hold 0 --json", "\"event\":\"connected\"")]
    [TestCase("answer --calls 1 --record in.wav", "recorded")]
    [TestCase("load --calls 50 --json", "\"completed\":50")]
    [TestCase("status --json", "\"link_up\":true")]
    [TestCase("devices", "loop")]
    [TestCase("bert --duration 1s --json", "\"pattern_found\":true")]
    [TestCase("exchange --calls 1 --call-records calls.csv", "9901")]
    [TestCase("certify --only timer --report report --json", "\"verdict\":\"pass\"")]
    [TestCase("ss7 call 5551234 --hold 0", "ANM")]
    public void Each_command_runs(string commandLine, string expected) =>
        Assert.That(Run(commandLine).Output, Does.Contain(expected));

    [Test]
    public async Task The_monitor_runs_until_it_is_stopped()
    {
        using var monitor = new PeerProcess(Program, "monitor");

        await Waiting.UntilAsync(() => monitor.Transcript.Contains("SETUP", StringComparison.Ordinal), () => monitor.Transcript);

        Assert.That(await monitor.StopAsync(), Is.Zero);
    }

    [Test]
    public void A_serial_line_without_its_native_library_says_what_is_missing()
    {
        string alone = _folder.PathOf("isdn");
        Command.Run("cp", [Program, alone]).EnsureSuccess();

        Command.Run(alone, ["status", "--line", "serial:/dev/null"]).AssertError(1, ".so file");
        Command.Run(Program, ["status", "--line", "serial:/dev/null"]).AssertError(1, "Cannot open /dev/null");
    }

    [Test]
    public void It_decodes_as_the_ordinary_build_does() =>
        Assert.That(
            Run("decode - --view fields", Setup).Output,
            Does.Contain("5551234").And.EqualTo(Isdn.Pipe(Setup, "decode", "-", "--view", "fields").Output));

    [Test]
    public void It_reads_its_configuration_files()
    {
        File.WriteAllText(_folder.PathOf("lab.toml"), Run("exchange --sample").Output);
        File.WriteAllText(_folder.PathOf("pbx.toml"), Run("certify --sample").Output);

        Assert.That(Run("exchange lab.toml --check").Output, Does.Contain("9901"));
        Assert.That(Run("certify --list --statement pbx.toml").Lines, Has.Length.GreaterThan(300));
    }

    private CommandResult Run(string commandLine, string input = "") =>
        Command.Run("env", ["-C", _folder.Root, Program, .. commandLine.Split(' ')], input).EnsureSuccess();
}
