using IsdnStack.Trace;

namespace IsdnStack.Certify;

/// <summary>Records every frame that crosses the wire, and loses or damages those that a scenario names.</summary>
internal sealed class Port(IWire wire)
{
    private readonly List<Tampering> _planned = [];

    public Transcript Transcript { get; private set; } = new(wire);

    public Instant Now => wire.Now;

    public void StartCase() => Transcript = new Transcript(wire);

    public void Plan(Tampering tampering) => _planned.Add(tampering);

    public void StopTampering() => _planned.Clear();

    public void Send(byte[] frame)
    {
        if (Tamper(frame, TraceDirection.Sent) is not { } left)
            return;

        Transcript.Frame(TraceDirection.Sent, left, Now);
        wire.Send(left);
    }

    public (byte[] Frame, Instant At)? Receive(Instant until)
    {
        if (wire.Receive(until) is not var (frame, at))
            return null;

        Transcript.Frame(TraceDirection.Received, frame, at);
        return Tamper(frame, TraceDirection.Received) is { } left ? (left, at) : null;
    }

    private byte[]? Tamper(byte[] frame, TraceDirection direction)
    {
        int index = _planned.FindIndex(planned => planned.Direction == direction && planned.Applies(frame));
        if (index < 0)
            return frame;

        var tampering = _planned[index];
        _planned.RemoveAt(index);
        string which = $"{(direction == TraceDirection.Sent ? "its own" : "the equipment's")} frame {Convert.ToHexStringLower(frame)}";
        Transcript.Note(tampering.Mask == 0 ? $"The tester drops {which}." : $"The tester corrupts {which}.");
        if (tampering.Mask == 0)
            return null;

        byte[] damaged = [.. frame];
        damaged[tampering.Offset] ^= tampering.Mask;
        return damaged;
    }
}

/// <summary>
/// What to do to the next frame of a kind: invert the bits of <paramref name="Mask"/> in one octet, or drop it if there are none.
/// </summary>
internal sealed record Tampering(TraceDirection Direction, Lapd.FrameKind? Kind, int Offset = 0, byte Mask = 0)
{
    public bool Applies(byte[] frame) =>
        Offset < frame.Length && (Kind is null || (Lapd.LapdFrame.TryParse(frame, out var parsed) && parsed.Kind == Kind));
}
