using System.Formats.Asn1;
using System.Globalization;
using IsdnStack.Core;

namespace IsdnStack.Q931.Services;

/// <summary>Values in words, for display and for messages.</summary>
internal static class Words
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
        Enum.GetName(value) is { } name ? EnumWords.Spaced(name) : $"unknown ({value})";
}
