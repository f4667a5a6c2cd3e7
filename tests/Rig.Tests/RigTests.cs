using System.Runtime.InteropServices;
using IsdnStack.Rig.Guest;
using IsdnStack.Tests.Support;

namespace IsdnStack.Rig.Tests;

/// <summary>Boots one QEMU guest, which runs every check of Rig.Guest, and gives each check its own verdict.</summary>
[Platform("Linux")]
public sealed class RigTests
{
    private const int PatienceSeconds = 900;

    private CommandResult _run = null!;

    private static IEnumerable<string> CheckNames => Checks.All.Select(check => check.Name);

    [OneTimeSetUp]
    public void RunTheGuest()
    {
        bool isDebian = File.Exists("/etc/os-release") && File.ReadLines("/etc/os-release").Contains("ID=debian");
        Prerequisite.Require(isDebian && RuntimeInformation.OSArchitecture == Architecture.X64, "Debian on x86-64");
        Array.ForEach(["qemu-system-x86_64", "cpio", "kmod"], program => Prerequisite.Program(program));
        Peers.PathOf("pripeer");
        _run = Command.Run(Repository.PathOf("tests/rig/boot.sh"), [typeof(Checks).Assembly.Location], timeoutSeconds: PatienceSeconds);
    }

    [TestCaseSource(nameof(CheckNames))]
    public void In_the_guest(string check) => Assert.That(
        _run.Lines.Any(line => line.StartsWith($"PASS {check} ", StringComparison.Ordinal)),
        $"The guest printed:\n{_run.Output}{_run.Error}");
}
