using System.Formats.Asn1;
using System.Globalization;
using System.Text.RegularExpressions;

namespace IsdnStack.Q931.Services;

/// <summary>Values in words, for display and for messages.</summary>
internal static partial class Words
{
    public static string? Of(int? number) => number?.ToString(CultureInfo.InvariantCulture);

    public static string Of(Asn1Tag tag) => tag.TagClass switch
    {
        TagClass.Universal => Of((UniversalTagNumber)tag.TagValue),
        TagClass.ContextSpecific => $"[{tag.TagValue}]",
        _ => $"[{tag.TagClass} {tag.TagValue}]",
    };

    /// <summary>"NotIncomingCall" becomes "not incoming call".</summary>
    public static string Of<T>(T value)
        where T : struct, Enum =>
        Enum.GetName(value) is { } name ? WordStart().Replace(name, " $0").ToLowerInvariant() : $"unknown ({value})";

    [GeneratedRegex("(?<=[a-z])[A-Z0-9]")]
    private static partial Regex WordStart();
}
