using NUnit.Framework;

namespace IsdnStack.Tests.Support;

/// <summary>A missing peer or tool fails a test in CI and skips it elsewhere.</summary>
public static class Prerequisite
{
    public static void Require(bool isPresent, string what)
    {
        if (isPresent)
            return;

        string message = $"{what} is missing; ./test.sh installs it.";
        if (Environment.GetEnvironmentVariable("CI") is "true" or "1")
            Assert.Fail(message);
        Assert.Ignore(message);
    }

    /// <summary>The full path of a program on PATH.</summary>
    public static string Program(string name)
    {
        string? path = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, name)).FirstOrDefault(File.Exists);
        Require(path is not null, name);
        return path!;
    }
}
