using System.Globalization;
using IsdnStack.Core;
using IsdnStack.Tests.Support;

namespace IsdnStack.Lapd.Tests;

/// <summary>
/// Drives a D channel from text. Each line is "inputs -> outputs": the inputs happen together, and then exactly these messages, frames
/// and events must come out. An input is a received frame in hex, a request or a wait such as "1s". An output is "got" and a message,
/// a frame, an MDL error's letter, an event or a diagnosis. "state 7" checks the state of the primary link.
/// </summary>
internal sealed class Script(LapdMultiplexer channel, bool flipsCommandResponse = false)
{
    private readonly List<string> _outputs = [];
    private readonly byte[] _buffer = new byte[channel.Options.MaxFrameLength];
    private Instant _now;

    public LapdMultiplexer Channel => channel;

    /// <summary>Runs a script that is written for the user side, and again for the network side with every C/R bit inverted.</summary>
    public static void RunOnBothSides(string text, LapdOptions? options = null)
    {
        foreach (var side in Enum.GetValues<Side>())
            new Script(new LapdMultiplexer(side, options, new CountingRandom()), side == Side.Network).Run(text);
    }

    public Script Run(string text)
    {
        foreach (string line in text.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))
        {
            string[] halves = line.Split("->");
            foreach (string input in Items(halves[0]))
                Apply(input);
            Collect();
            Assert.That(_outputs, Is.EqualTo(Items(halves.ElementAtOrDefault(1) ?? "")), $"{channel.Side} side, at \"{line}\"");
            _outputs.Clear();
        }

        return this;
    }

    private static string[] Items(string list) => list.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    private static int Number(string text) => int.Parse(text, CultureInfo.InvariantCulture);

    private void Apply(string input)
    {
        var link = channel.Primary;
        Action action = input.Split(' ') switch
        {
            ["up"] => () => Run("establish -> 00017f\n000173 -> EstablishConfirm"),
            ["establish"] => () => link.Establish(_now),
            ["release"] => () => link.Release(_now),
            ["send", var hex] => () => Note(link.TrySend(Hex.Parse(hex))),
            ["ui", var hex] => () => Note(link.TrySendUnacknowledged(Hex.Parse(hex))),
            ["xid", var role, var hex] => () => Note(link.TrySendXid(Hex.Parse(hex), role == "command")),
            ["busy" or "ready"] => () => link.IsReceiverBusy = input == "busy",
            ["refuse"] => () => link.AcceptsEstablishment = false,
            ["check", var tei] => () => channel.CheckTei(Number(tei), _now),
            ["remove", var tei] => () => channel.RemoveTei(Number(tei), _now),
            ["state", var state] => () => Assert.That((int)link.State, Is.EqualTo(Number(state)), "state"),
            [[.. var seconds, 's']] => () => Wait(TimeSpan.FromSeconds(double.Parse(seconds, CultureInfo.InvariantCulture))),
            _ => () => Receive(Hex.Parse(input)),
        };
        action();
    }

    private void Note(bool wasAccepted)
    {
        if (!wasAccepted)
            _outputs.Add("refused");
    }

    private void Receive(byte[] frame)
    {
        if (channel.HandleFrame(Flip(frame), _now) is { IsEmpty: false } payload)
            _outputs.Add($"got {Convert.ToHexStringLower(payload.Message)}");
    }

    // A wait must end exactly on a deadline for its timer to count, so that a script pins each timer's length.
    private void Wait(TimeSpan time)
    {
        _now += time;
        Assert.That(channel.NextDeadline, Is.GreaterThanOrEqualTo(_now), "a timer ran out early");
        channel.HandleTimeout(_now);
    }

    private void Collect()
    {
        while (channel.PollTransmit(_buffer, _now) is > 0 and var length)
            _outputs.Add(Convert.ToHexStringLower(Flip(_buffer[..length])));
        while (channel.TryPollEvent(out var linkEvent))
        {
            _outputs.Add(linkEvent.Kind switch
            {
                LinkEventKind.Error => $"{(char)linkEvent.Error}",
                LinkEventKind.DiagnosisChanged => $"{channel.Find(linkEvent.Sapi, linkEvent.Tei)?.Diagnosis}",
                LinkEventKind.TeiAssigned or LinkEventKind.TeiRemoved => $"{linkEvent.Kind} {linkEvent.Tei}",
                _ => $"{linkEvent.Kind} {Convert.ToHexStringLower(linkEvent.Information.Span)}".Trim(),
            });
        }
    }

    private byte[] Flip(byte[] frame)
    {
        frame[0] ^= (byte)(flipsCommandResponse ? 2 : 0);
        return frame;
    }
}

/// <summary>Gives the reference numbers 0x1201, 0x1202 and so on, and always the same loop probe.</summary>
internal sealed class CountingRandom : Random
{
    private int _last = 0x1200;

    public override int Next(int maxValue) => ++_last;

    public override long NextInt64() => 0x0102030405060708;
}
