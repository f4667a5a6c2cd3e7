using System.IO.Compression;
using System.Reflection;
using System.Runtime.InteropServices;
using IsdnStack.Tests.Support;

namespace IsdnStack.Samples.Tests;

public enum Origin
{
    /// <summary>What has been built here, packed as it stands.</summary>
    Checkout,

    /// <summary>The last commit, cloned from its URL and built afresh.</summary>
    GitClone,
}

/// <summary>Uses the packages outside the checkout, as a newcomer does.</summary>
[TestFixture(Origin.Checkout)]
[TestFixture(Origin.GitClone)]
internal sealed class PackageTests(Origin origin) : IDisposable
{
    private const string Filter = "tools/Packages.slnf";

    private readonly TempFolder _folder = new();

    private string Feed => _folder.PathOf("feed");

    [OneTimeSetUp]
    public void Pack()
    {
        if (origin == Origin.Checkout)
        {
            string configuration = typeof(PackageTests).Assembly.GetCustomAttribute<AssemblyConfigurationAttribute>()!.Configuration;
            Run(Repository.Root, "dotnet", "pack", Filter, "--no-build", "-c", configuration, "-o", Feed);
        }
        else
        {
            Prerequisite.Require(Path.Exists(Repository.PathOf(".git")), "The git repository");
            Run(_folder.Root, Prerequisite.Program("git"), "clone", "--quiet", "--depth=1", new Uri(Repository.Root).AbsoluteUri, "clone");
            Run(_folder.PathOf("clone"), "dotnet", "pack", Filter, "-p:RunAnalyzers=false", "-o", Feed);
        }

        // Our packages come from the feed alone and go to a cache of their own, so no earlier build of this version can stand in.
        // The others come from the usual cache, which the build has filled.
        string cache = Run(Repository.Root, "dotnet", "nuget", "locals", "global-packages", "--list").Split(": ", 2)[1].Trim();
        File.WriteAllText(_folder.PathOf("nuget.config"), $"""
            <configuration>
              <packageSources><clear /><add key="ours" value="{Feed}" /><add key="others" value="{cache}" /></packageSources>
              <packageSourceMapping>
                <clear />
                <packageSource key="ours"><package pattern="IsdnStack.*" /></packageSource>
                <packageSource key="others"><package pattern="*" /></packageSource>
              </packageSourceMapping>
            </configuration>
            """);
    }

    public void Dispose() => _folder.Dispose();

    [Test]
    public void Each_library_has_its_package_with_XML_docs_a_readme_and_symbols()
    {
        string[] libraries =
            [.. Directory.GetDirectories(Repository.PathOf("src")).Select(folder => $"IsdnStack.{Path.GetFileName(folder)}")];

        Assert.That(Directory.GetFiles(Feed, "*.nupkg"), Has.Length.EqualTo(libraries.Length + 1));
        Assert.That(EntriesOf("IsdnStack.Cli", "nupkg"), Does.Contain("README.md"));
        foreach (string name in libraries)
        {
            Assert.That(
                EntriesOf(name, "nupkg"), Is.SupersetOf(new[] { "README.md", $"lib/net10.0/{name}.dll", $"lib/net10.0/{name}.xml" }));
            Assert.That(EntriesOf(name, "snupkg"), Does.Contain($"lib/net10.0/{name}.pdb"));
        }
    }

    [Test]
    public void The_tool_installs_and_runs_its_demo()
    {
        RunAsNewcomer("dotnet", "tool", "install", "IsdnStack.Cli", "--tool-path", "tools");

        Assert.That(RunAsNewcomer(_folder.PathOf("tools/isdn"), "demo"), Does.Contain("SETUP").And.Contain("RELEASE COMPLETE"));
    }

    [Test]
    public void A_new_console_project_runs_the_embedding_example()
    {
        RunAsNewcomer("dotnet", "new", "console", "--output", "app", "--no-restore", "--no-update-check");
        RunAsNewcomer("dotnet", "add", "app", "package", "IsdnStack.Pbx");
        File.Copy(Repository.PathOf(GuideTests.EmbeddingExample), _folder.PathOf("app/Program.cs"), overwrite: true);

        Assert.That(
            RunAsNewcomer("dotnet", "run", "--project", "app"), Does.Contain("Answering incoming call 1").And.Not.Contain("warning"));
        Assert.That(_folder.PathOf("cache/isdnstack.pbx"), Does.Exist);
    }

    // A build node that outlived its build would keep the pipes open.
    private static string Run(string folder, params string[] command) =>
        Command.Run(
            "env", ["-C", folder, "MSBUILDDISABLENODEREUSE=1", "DOTNET_NOLOGO=1", .. command], timeoutSeconds: 1200).EnsureSuccess().Output;

    private string RunAsNewcomer(params string[] command)
    {
        string runtime = Path.GetFullPath(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "../../.."));
        return Run(_folder.Root, [$"NUGET_PACKAGES={_folder.PathOf("cache")}", $"DOTNET_ROOT={runtime}", .. command]);
    }

    private string[] EntriesOf(string package, string extension)
    {
        using var archive = ZipFile.OpenRead(Directory.GetFiles(Feed, $"{package}.*.{extension}").Single());
        return [.. archive.Entries.Select(entry => entry.FullName)];
    }
}
