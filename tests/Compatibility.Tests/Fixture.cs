namespace IsdnStack.Compatibility.Tests;

/// <summary>Files as a release wrote them, or as its users did. They are never edited: a later release adds a folder.</summary>
internal static class Fixture
{
    public static readonly DateTimeOffset Noon = new(2030, 1, 2, 12, 0, 0, TimeSpan.Zero);

    public static string PathOf(string name) => Repository.PathOf($"tests/Compatibility.Tests/Fixtures/1.0/{name}");

    /// <summary>A copy that a test may add to.</summary>
    public static string Copy(this TempFolder folder, string name, Func<string, string>? edit = null)
    {
        string path = folder.PathOf(name);
        File.Copy(PathOf(name), path);
        if (edit is not null)
            File.WriteAllText(path, edit(File.ReadAllText(path)));
        return path;
    }
}
