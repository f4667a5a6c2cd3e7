using System.Collections.Concurrent;

namespace IsdnStack.Tests.Support;

/// <summary>Builds the C programs in tests/peers, which keep GPL libraries in processes of their own.</summary>
public static class Peers
{
    private static readonly ConcurrentDictionary<string, Lazy<CommandResult>> Builds = new();

    public static string PathOf(string name)
    {
        string folder = Repository.PathOf("tests/peers");
        string make = Prerequisite.Program("make");
        var build = Builds.GetOrAdd(name, _ => new(() => Command.Run(make, ["-s", "-C", folder, $"bin/{name}"]))).Value;
        Prerequisite.Require(build.ExitCode == 0, $"What {name} needs to build ({build.Error.Trim()})");
        return Path.Combine(folder, "bin", name);
    }
}
