using System.Runtime.CompilerServices;

namespace IsdnStack.Rig.Guest;

/// <summary>The few assertions that the checks need. A test framework would be slow to start under emulation.</summary>
internal static class Expect
{
    public static void Equal<T>(T actual, T expected, [CallerArgumentExpression(nameof(actual))] string what = "")
    {
        if (!EqualityComparer<T>.Default.Equals(actual, expected))
            throw new InvalidDataException($"{what} is {actual}, not {expected}.");
    }

    public static void Contains(string? actual, string part)
    {
        if (actual?.Contains(part, StringComparison.Ordinal) != true)
            throw new InvalidDataException($"\"{actual}\" lacks \"{part}\".");
    }

    public static void Refusal(Action action, string part)
    {
        try
        {
            action();
        }
        catch (LineException error)
        {
            Contains(error.Message, part);
            return;
        }

        throw new InvalidDataException($"It was not refused with \"{part}\".");
    }

    /// <summary>Waits until the application is told of exactly these alarms.</summary>
    public static Task ExpectAsync(this Trunk trunk, LineAlarms alarms) =>
        Waiting.UntilAsync(() => trunk.Status is { Fault: TrunkFault.LineAlarm } status && status.Layer1.Alarms == alarms,
            () => $"{trunk.Status}");

    /// <summary>Sends a burst of frames of many lengths, and requires each of them at the other end.</summary>
    public static async Task FramesCrossAsync(Recorder from, Recorder to)
    {
        await Task.WhenAll(from.ExpectAsync(LineAlarms.None), to.ExpectAsync(LineAlarms.None));
        byte[][] frames = [.. Enumerable.Range(0, 60).Select(i => Pattern.Make(256 + 3 + (4 * i), i)[256..]),
            Pattern.Make(Lines.MaxFrameLength)];

        // Bursts stay within the driver's 32 receive buffers, which a stalled guest would otherwise overflow.
        foreach (byte[][] burst in frames.Chunk(24))
        {
            Array.ForEach(burst, frame => from.Line.TrySend(frame));
            foreach (byte[] frame in burst)
                Equal(Convert.ToHexString(await to.NextFrameAsync()), Convert.ToHexString(frame));
        }
    }

    public static async Task OctetsCrossAsync(ILine near, ILine far, params int[] channels)
    {
        using BChannel one = near.OpenChannel(channels), other = far.OpenChannel(channels);
        await Pattern.CrossAsync(one, other, near, far);
        await Pattern.CrossAsync(other, one, near, far);
    }
}
