using System.Text;
using System.Text.RegularExpressions;

namespace IsdnStack.Fuzz;

/// <summary>The first inputs come from the tests and the docs, so that each new example is a seed too.</summary>
internal static partial class Seeds
{
    private static readonly string Root = FindRoot(AppContext.BaseDirectory) ?? FindRoot(Environment.CurrentDirectory)
        ?? throw new InvalidOperationException("The seeds come from the checkout. Run this inside it.");

    /// <summary>Each string of hex octets in a folder of tests.</summary>
    public static IEnumerable<byte[]> Hex(string folder) =>
        Matches(HexLiteral(), Sources($"tests/{folder}")).Select(text => Convert.FromHexString(text.Replace(" ", "")));

    public static IEnumerable<byte[]> Q931Elements() => Hex("Q931.Tests/Codec")
        .Where(octets => octets[0] != 8 || octets[1] + 2 == octets.Length)
        .Concat(Hex("Q931.Tests/Services").Select(content => (byte[])[0x1C, (byte)content.Length, .. content]).Take(40));

    public static IEnumerable<byte[]> Q931Messages() =>
        Hex("Q931.Tests").Where(octets => octets[0] == 8).Concat(Prefixed("0802000105", Q931Elements()));

    public static IEnumerable<byte[]> IsupMessages() => Hex("Isup.Tests/Codec").Concat(Prefixed("0100", Hex("Isup.Tests/Procedures")));

    public static IEnumerable<byte[]> SignalUnits() => IsupMessages().Select(message => SignalUnit(5, message))
        .Concat(BisupMessages().Select(message => SignalUnit(9, message))).Append(SignalUnit(1, [0x11, 0x20, 1, 2]));

    public static IEnumerable<byte[]> BisupContents() => Hex("Isup.Tests/Broadband");

    public static IEnumerable<byte[]> BisupMessages() =>
        BisupContents().Concat(AfterEachCode("808390").Select(parameter => Bisup(parameter[0], parameter.AsSpan(1))));

    public static IEnumerable<byte[]> AfterEachCode(string hex) =>
        Enumerable.Range(0, 256).Select(code => (byte[])[(byte)code, .. Convert.FromHexString(hex)]);

    public static IEnumerable<byte[]> Logs() => Files("tests/Trace.Tests/Samples", "*.txt")
        .Concat(Matches(RawLiteral(), Sources("tests/Trace.Tests")))
        .SelectMany(text => text.Split('\n').Chunk(8).Select(lines => string.Join('\n', lines)).Prepend(text))
        .Concat(Matches(Literal(), Sources("tests/Trace.Tests"))).Select(Encoding.UTF8.GetBytes);

    public static IEnumerable<byte[]> Scenarios() => Examples("scenarios.md", "tests/Certify.Tests");

    public static IEnumerable<byte[]> Statements() =>
        Tables("tools/Certify/Statements").Concat(Examples("certif*.md", "tests/Certify.Tests"));

    public static IEnumerable<byte[]> Exchanges() =>
        Tables("tools/Exchange/Config").Concat(Examples("exchange*.md", "tests/Exchange.Tests"));

    /// <summary>The short strings in a parser's own sources, which are mostly its keywords.</summary>
    public static IEnumerable<byte[]> Words(params string[] folders) => Matches(Literal(), folders.SelectMany(Sources))
        .Where(text => text.Length <= 32).Concat(["\n", " = ", "\"", "99999999999999999999", "-1", "1e400", "\u00e9", "\ufeff"])
        .Select(Encoding.UTF8.GetBytes);

    public static byte[] Bisup(byte code, ReadOnlySpan<byte> content) =>
        [0x01, 0, (byte)(content.Length + 5), 0x80, code, 0, (byte)(content.Length + 1), 0x80, .. content];

    public static byte[] SignalUnit(int service, byte[] message) =>
        [0x80, 0x81, (byte)Math.Min(message.Length + 5, 63), (byte)(0x80 | service), 1, 0x80, 0, 0, .. message];

    private static IEnumerable<byte[]> Prefixed(string hex, IEnumerable<byte[]> seeds) =>
        seeds.Select(seed => (byte[])[.. Convert.FromHexString(hex), .. seed]);

    private static IEnumerable<byte[]> Examples(string pages, string tests) => Matches(CodeBlock(), Files("docs", pages))
        .Concat(Matches(RawLiteral(), Sources(tests))).Concat(Matches(Literal(), Sources(tests))).Select(Encoding.UTF8.GetBytes);

    /// <summary>Each table of the sample TOML files, with the settings that are commented out turned on.</summary>
    private static IEnumerable<byte[]> Tables(string folder) => Files(folder, "*.toml")
        .Select(text => Comment().Replace(DisabledSetting().Replace(text, ""), ""))
        .SelectMany(text => text.Split("\n[").Select((table, index) => index == 0 ? table : $"[{table}").Append(text))
        .Select(Encoding.UTF8.GetBytes);

    private static IEnumerable<string> Matches(Regex pattern, IEnumerable<string> texts) => texts
        .SelectMany(text => pattern.Matches(text))
        .Select(match => match.Groups[1].Value.Replace(@"\n", "\n").Replace("\\\"", "\"")).Distinct();

    private static IEnumerable<string> Sources(string folder) => Files(folder, "*.cs");

    private static IEnumerable<string> Files(string folder, string pattern) =>
        Directory.EnumerateFiles(Path.Combine(Root, folder), pattern, SearchOption.AllDirectories)
            .Where(path => !Path.GetRelativePath(Root, path).Split(Path.DirectorySeparatorChar).Contains("obj"))
            .Order(StringComparer.Ordinal).Select(File.ReadAllText);

    private static string? FindRoot(string? folder) =>
        folder is null || File.Exists(Path.Combine(folder, "IsdnStack.sln")) ? folder : FindRoot(Path.GetDirectoryName(folder));

    [GeneratedRegex("\"[<> ]*([0-9a-fA-F]{2}(?: *[0-9a-fA-F]{2})+) *\"")]
    private static partial Regex HexLiteral();

    [GeneratedRegex(@"""((?:[^""\\\n]|\\.)+)""")]
    private static partial Regex Literal();

    [GeneratedRegex("\"\"\"(.*?)\"\"\"", RegexOptions.Singleline)]
    private static partial Regex RawLiteral();

    [GeneratedRegex(@"```\w*\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex CodeBlock();

    [GeneratedRegex(@"^# ?(?=\[|[\w-]+ *=)", RegexOptions.Multiline)]
    private static partial Regex DisabledSetting();

    [GeneratedRegex(@"(^#| +# ).*", RegexOptions.Multiline)]
    private static partial Regex Comment();
}
