using IsdnStack.Isup;

namespace IsdnStack.Fuzz;

/// <summary>MTP levels 2 and 3, against a far end that keeps its sequence numbers right unless the script says otherwise.</summary>
internal sealed class Ss7LinkMachine : Machine
{
    private const int Management = 0, LinkTest = 1, Isup = 5;
    private const byte TestMessage = 0x11, TestAcknowledgement = 0x21, TrafficRestartAllowed = 0x17;

    private static readonly Ss7Options Options = new() { PointCode = 1, PeerPointCode = 2, Circuits = [1, 2] };
    private static readonly byte[][] Messages = Script.Hex("17", "11 20 0102", "21 00", "23 0200", "1a 0200 05", "0100 12", "0100 13");

    private readonly SignallingPoint _point = new(Options);
    private readonly byte[] _unit = new byte[SignallingPoint.MaxUnitLength];
    private (byte Backward, byte Forward) _lastSent = (0xFF, 0xFF);
    private bool _answersTests = true;

    protected override Instant NextDeadline => _point.NextDeadline;

    public static void Run(ReadOnlySpan<byte> input)
    {
        var script = new Script(input);
        var machine = new Ss7LinkMachine();
        machine._point.HandleLineStatus(isUp: true, machine.Now);
        if (script.Flag())
            machine.Align();
        machine.Play(ref script);
    }

    protected override void Step(ref Script script)
    {
        switch (script.Below(16))
        {
            case 0: _point.HandleUnit(script.Octets(12), Now); break;
            case 1 or 2: Deliver([(byte)script.Below(8)]); break;
            case 3: Deliver([]); break;
            case 4: Deliver(script.Octets(10), script.Next(), script.Next()); break;
            case 5 or 6: DeliverMessage(script.Below(6), script.Pick(Messages)); break;
            case 7: DeliverMessage(script.Below(16), script.Octets(20)); break;
            case 8 or 9: Wait(script.Pause()); break;
            case 10: _point.HandleLineStatus(script.Flag(), Now); break;
            case 11: Array.ForEach(new int[script.Below(70)], _ => _point.HandleLineError(Now)); break;
            case 12: _point.HandleLineIdle(); break;
            case 13: _answersTests = !_answersTests; break;
            case 14: _point.Isup.Reset([1, 2], Now); break;
            default: Align(); break;
        }
    }

    protected override void HandleTimeout() => _point.HandleTimeout(Now);

    protected override void Settle()
    {
        for (int units = 0; _point.PollTransmit(_unit, Now) is > 0 and var length; units++)
        {
            Require.That(units < 1000, "sending ends");
            Require.That(_unit[2] == Math.Min(length - 3, 63), "each unit sent has the right length indicator");
            _lastSent = (_unit[0], _unit[1]);
            if (_answersTests && _unit.AsSpan(0, length) is [_, _, _, 0x80 | LinkTest, _, _, _, _, TestMessage, .. var pattern])
                DeliverMessage(LinkTest, [TestAcknowledgement, .. pattern]);
        }

        for (int events = 0; _point.Isup.TryPollEvent(out _); events++)
            Require.That(events < 1000, "events end");
    }

    private void Align()
    {
        const byte OutOfAlignment = 0, Emergency = 2;
        Deliver([OutOfAlignment]);
        Deliver([Emergency]);
        Wait(TimeSpan.FromMilliseconds(700));
        Deliver([]);
        Settle();
        DeliverMessage(Management, [TrafficRestartAllowed]);
        DeliverMessage(Isup, Messages[^1]);
    }

    private void DeliverMessage(int service, ReadOnlySpan<byte> message)
    {
        Deliver(Seeds.SignalUnit(service, message.ToArray()).AsSpan(3));
        _lastSent.Backward = Following(_lastSent.Backward);
    }

    private void Deliver(ReadOnlySpan<byte> payload, byte backwardError = 0, byte forwardError = 0)
    {
        byte forward = payload.Length > 2 ? Following(_lastSent.Backward) : _lastSent.Backward;
        _point.HandleUnit(
            [(byte)(_lastSent.Forward ^ backwardError), (byte)(forward ^ forwardError), (byte)payload.Length, .. payload], Now);
    }

    private static byte Following(byte sequence) => (byte)((sequence & 0x80) | ((sequence + 1) & 0x7F));
}
