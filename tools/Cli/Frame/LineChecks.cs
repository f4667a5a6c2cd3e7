using IsdnStack.Core;
using IsdnStack.Hardware;
using IsdnStack.Q931;

namespace IsdnStack.Cli;

/// <summary>Refuses what a line has no B channels for.</summary>
internal static class LineChecks
{
    public static void RequireBChannels(this ILine line, string purpose)
    {
        if (line.BChannels.Count == 0)
            throw CommandException.BadUsage(
                $"{line.Name} carries signalling only.", $"For {purpose} use loop, udp:, tdmoe:, dahdi: or usb.");
    }

    /// <param name="asked">What --channel names.</param>
    /// <param name="present">The B channels that there are.</param>
    /// <param name="span">E1 or T1.</param>
    public static void RequireAmong(this ChannelSet asked, IEnumerable<int> present, SpanType? span)
    {
        if (asked.Numbers.Except(present).FirstOrDefault() is > 0 and var missing)
            throw CommandException.BadUsage($"This {span} has no B channel {missing}.", "Choose another, or leave out --channel.");
    }
}
