using IsdnStack.Tests.Support;

namespace IsdnStack.Endurance.Tests;

/// <summary>Finds the programs under tools/, as built in the configuration of these tests.</summary>
internal static class Tool
{
    public static string PathOf(string name) => Repository.PathOf(Path.Combine(
        "tools",
        name,
        Path.GetRelativePath(Repository.PathOf("tests/Endurance.Tests"), AppContext.BaseDirectory),
        $"IsdnStack.{name}.dll"));
}
