namespace IsdnStack.Tests.Support;

/// <summary>Octets as tests write them: "08 02 00 01 05".</summary>
public static class Hex
{
    public static byte[] Parse(string text) => Convert.FromHexString(text.Replace(" ", "", StringComparison.Ordinal));

    public static string Format(ReadOnlySpan<byte> octets) =>
        string.Join(' ', Convert.ToHexStringLower(octets).Chunk(2).Select(pair => new string(pair)));
}
