using System.Text.RegularExpressions;

namespace IsdnStack.Certify.Tests;

/// <summary>A sound device behind a filter. A filter rewrites the hex of a frame, "00 01 73"; an empty result drops the frame.</summary>
internal sealed class FaultyDevice(ISimulatedDevice sound) : ISimulatedDevice
{
    /// <summary>The address and control field of an I frame.</summary>
    private const string InformationHeader = "(?<frame>^.. .. .[02468ace] .. )";

    private readonly Queue<(byte[] Frame, Instant Due)> _late = [];

    public Func<string, string> Output { get; init; } = frame => frame;

    public Func<string, string> Input { get; init; } = frame => frame;

    public TimeSpan Delay { get; init; }

    public Func<int, byte[], byte[]>? Audio { get; init; }

    public Instant NextDeadline => Instant.Min(sound.NextDeadline, _late.TryPeek(out var next) ? next.Due : Instant.Never);

    public static Func<string, string> Frames(string pattern, string replacement) => frame => Regex.Replace(frame, pattern, replacement);

    /// <summary>Rewrites the message in an I frame, from its protocol discriminator on.</summary>
    public static Func<string, string> Messages(string pattern, string replacement) =>
        Frames(InformationHeader + pattern, "${frame}" + replacement);

    /// <summary>Rewrites a message from its type on.</summary>
    public static Func<string, string> Bodies(string pattern, string replacement) =>
        Messages($"(?<header>08 02 .. .. ){pattern}", "${header}" + replacement);

    /// <summary>Turns a message into one on the dummy call reference, which both ends ignore, so that the numbering stays whole.</summary>
    public static Func<string, string> Without(string body) => Messages($"08 02 .. .. {body}.*", "08 00 7b");

    public void Receive(byte[] frame, Instant now)
    {
        if (Apply(Input, frame) is { Length: > 0 } changed)
            sound.Receive(changed, now);
    }

    public void HandleTimeout(Instant now) => sound.HandleTimeout(now);

    public byte[]? Poll(Instant now)
    {
        while (sound.Poll(now) is { } frame)
        {
            if (Apply(Output, frame) is { Length: > 0 } changed)
                _late.Enqueue((changed, now + Delay));
        }

        return _late.TryPeek(out var next) && next.Due <= now ? _late.Dequeue().Frame : null;
    }

    public byte[] Hear(int timeslot, byte[] octets) => (Audio ?? sound.Hear)(timeslot, octets);

    private static byte[] Apply(Func<string, string> filter, byte[] frame) => Hex.Parse(filter(Hex.Format(frame)));
}
