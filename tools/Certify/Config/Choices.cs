namespace IsdnStack.Certify.Config;

internal static class Choices
{
    /// <summary>The members of an enumeration, as the command line, files and JSON spell them.</summary>
    public static (string Word, T Value)[] Of<T>()
        where T : struct, Enum => [.. Enum.GetValues<T>().Select(value => (value.SnakeCase(), value))];
}
