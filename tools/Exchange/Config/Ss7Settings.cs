using System.Globalization;
using IsdnStack.Core;
using IsdnStack.Isup;
using IsdnStack.Q931;

namespace IsdnStack.Exchange;

/// <summary>How the settings of a signalling link are written, on the command line and in an exchange's file.</summary>
internal static class Ss7Settings
{
    public const int MaxFirstCic = IsupMessage.MaxCic - 30;

    public static (string Word, IsupProfile Value)[] Profiles =>
        [(IsupProfile.Itu.Name, IsupProfile.Itu), (IsupProfile.Mexico.Name, IsupProfile.Mexico)];

    /// <summary>"T7", or "fill_in" for a timer without a number.</summary>
    public static string NameOf(Ss7Timer timer) => timer.ToString() is ['T', >= '0' and <= '9', ..] numbered
        ? numbered
        : timer.SnakeCase();

    public static int[] Circuits(ChannelSet channels, int offset) => [.. channels.Numbers.Select(channel => channel + offset)];

    /// <summary>A number, or zone, area and point.</summary>
    public static int PointCode(string text)
    {
        int? code = text.Split('-') is [var zone, var area, var point]
            ? (Part(zone, 7) << 11) | (Part(area, 255) << 3) | Part(point, 7)
            : Part(text, RoutingLabel.MaxPointCode);
        return code ?? throw new FormatException(
            $"'{SafeText.Escape(text)}' is not a point code. Give 0 to {RoutingLabel.MaxPointCode}, or 0-0-0 to 7-255-7.");
    }

    private static int? Part(string text, int most) =>
        int.TryParse(text, CultureInfo.InvariantCulture, out int value) && value >= 0 && value <= most ? value : null;
}
