using System.Text;

namespace IsdnStack.Trace.Tests;

/// <summary>What happens to a trace on its way through loggers, terminals and mail.</summary>
internal static class Mangling
{
    private const string Before = """
        On Mon, 3 Mar 2025 at 09:15, support <support@example.com> wrote:
        Hello, we added 30 channels on 2025-02-28 and a call from 5550100 to 020 7946 0000 failed.
        Ticket 4711, gateway 192.0.2.10, MAC 00:00:5e:00:53:01. Can you decode this bad face-off?

        """;

    private const string After = """

        Grüße – thanks, 10:45:00
        --
        Tel: 01 99 00 12 34
        +1 555 0100
        0800 123456
        """;

    public static Dictionary<string, Func<string, byte[]>> All { get; } = new()
    {
        ["CRLF"] = text => Utf8(text.ReplaceLineEndings("\r\n")),
        ["BOM"] = text => [.. Encoding.UTF8.Preamble, .. Utf8(text)],
        ["UTF-16"] = text => [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(text.ReplaceLineEndings("\r\n"))],
        ["UTF-16 unmarked"] = text => Encoding.BigEndianUnicode.GetBytes(text),
        ["prose in Windows-1252"] = text => CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetBytes(Before + text + After),
        ["quoted"] = text => Utf8(Prefix(text, "> ")),
        ["quoted twice"] = text => Utf8(Prefix(Before + text + After, ">> ")),
        ["syslog"] = text => Utf8(Prefix(text, "Mar  4 10:00:01 gw1 isdn[2417]: ")),
        ["logger"] = text => Utf8(Prefix(text, "[2025-03-04 10:00:01.250] VERBOSE[2417][C-0000002a] chan_dahdi.c: ")),
        ["wrapped at 72"] = text => Utf8(WrapWords(text, 72)),
        ["wrapped at 50 and quoted"] = text => Utf8(Prefix(WrapWords(text, 50), "> ")),
        ["logger, wrapped and quoted"] = text =>
            Utf8(Prefix(WrapWords(Prefix(text, "[Mar  4 10:00:01] VERBOSE[2417] chan_dahdi.c: "), 72), "> ")),
        ["cut at 80"] = text => Utf8(Cut(text, 80)),
        ["web page"] = text => Utf8(text.Replace("<", "&lt;", StringComparison.Ordinal).Replace("  ", "\u00A0 ", StringComparison.Ordinal)),
    };

    public static string Prefix(string text, string prefix) => string.Join('\n', text.Split('\n').Select(line => prefix + line));

    /// <summary>As a terminal wraps: in mid-word.</summary>
    public static string Cut(string text, int width) =>
        string.Join('\n', text.Split('\n').SelectMany(line => line.Chunk(width).Select(part => new string(part)).DefaultIfEmpty("")));

    /// <summary>As a mail program wraps: at a space, which is lost.</summary>
    public static string WrapWords(string text, int width) => string.Join('\n', text.Split('\n').Select(line =>
        line.Length > width && line.LastIndexOf(' ', width) is > 0 and var space
            ? $"{line[..space].TrimEnd()}\n{WrapWords(line[space..].TrimStart(), width)}"
            : line));

    private static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);
}
