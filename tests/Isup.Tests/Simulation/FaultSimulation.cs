using IsdnStack.Core;
using IsdnStack.Tests.Support;

namespace IsdnStack.Isup.Tests;

public enum FaultLayer
{
    /// <summary>Signal units are harmed, and MTP has to cope.</summary>
    SignalUnits,

    /// <summary>ISUP messages are harmed, as by faults that MTP does not see, and ISUP has to cope.</summary>
    Messages,
}

/// <summary>
/// Two exchanges on one simulated clock, joined by a line that loses, repeats, damages and drops out. A seed fixes the whole run.
/// </summary>
internal sealed class FaultSimulation
{
    private const int Steps = 300;
    private static readonly TimeSpan Delay = TimeSpan.FromMilliseconds(5);

    private readonly Random _random;
    private readonly FaultLayer _layer;
    private readonly SimulatedExchange[] _ends;
    private readonly Queue<(Instant Due, int To, byte[] Octets)> _inFlight = new();
    private readonly List<(Instant At, int From, byte[]? Octets, string Note)> _ladder = [];
    private readonly byte[] _unit = new byte[SignallingPoint.MaxUnitLength];
    private double _faultRate;
    private bool _isLineUp;
    private Instant _now;

    public FaultSimulation(int seed, FaultLayer layer, Dictionary<IsupEventKind, int> tally)
    {
        (_random, _layer) = (new Random(seed), layer);
        var options = new Ss7Options
        {
            PointCode = 1,
            PeerPointCode = 2,
            Circuits = [1, 2, 3, 4, 6, 7],
            Profile = seed % 2 == 0 ? IsupProfile.Itu : IsupProfile.Mexico,
            CircuitSelection = (CircuitSelection)_random.Next(3),
            MinimumDigits = 2,
            RequiresCallingNumber = _random.Next(2) == 0,
            Timers = Ss7Timers.Default.With(Ss7Timer.FillIn, TimeSpan.FromMilliseconds(400)),
        };
        _ends = [new(options, _random, tally), new(options with { PointCode = 2, PeerPointCode = 1 }, _random, tally)];
    }

    public string Ladder(int lines) => string.Join('\n', _ladder.TakeLast(lines).Select(row => row.Octets is null
        ? $"{row.At,12}  {row.Note}"
        : $"{row.At,12}  {(row.From == 0 ? "A --> B" : "A <-- B")}  {Describe(row.Octets).Text,-5} {Hex.Format(row.Octets)} {row.Note}"));

    public void Run()
    {
        SetLine(isUp: true);
        Wait(3);
        _faultRate = _random.NextDouble() * 0.15;
        for (int step = 0; step < Steps; step++)
        {
            Disturb();
            Wait(_random.Next(20) == 0 ? _random.Next(40) : _random.NextDouble() * _random.NextDouble() * 0.1);
        }

        Heal();
        Require(end => end.Calls.Count == 0, "a call never ended");
        Require(end => end.Isup.NextDeadline == Instant.Never, "a timer still runs");
        Require(end =>
            end.Isup.Circuits.All(circuit => circuit.State.Use is CircuitUse.Idle or CircuitUse.Unequipped), "a circuit is not idle");

        // A damaged message can pass for a BLO or a UCIC, and no timer undoes that. The standard's remedy is the query.
        ForEach(end => end.Isup.Query(1, 7, _now));
        Wait(1);
        Require(end => end.Isup.Circuits.All(circuit => circuit.IsAvailable), "a circuit is not available");
        ForEach(CallOnEveryCircuit);
    }

    private void Disturb()
    {
        var end = _ends[_random.Next(2)];
        switch (_random.Next(200))
        {
            case 0:
            case < 20 when !_isLineUp:
                SetLine(!_isLineUp);
                break;
            case 1:
                Note($"{(end == _ends[0] ? 'A' : 'B')} loses its memory");
                end.LoseMemory();
                SetLine(_isLineUp);
                break;
            case < 12:
                ForEach(each => each.DialAtRandom(_now));
                break;
            default:
                end.Request(_now);
                break;
        }
    }

    private void Heal()
    {
        Note("the faults end");
        _faultRate = 0;
        SetLine(isUp: true);
        ForEach(end => end.IsHelpful = true);
        Wait(100);
        ForEach(end =>
        {
            foreach (var reason in Enum.GetValues<BlockingReason>())
            {
                var blocked = end.Isup.Circuits.Where(circuit =>
                    (reason == BlockingReason.Maintenance ? circuit.State.Maintenance : circuit.State.Hardware).HasFlag(BlockedEnds.Local));
                end.Isup.Unblock(blocked.Select(circuit => circuit.Cic), reason, _now);
            }
        });
        Wait(1);
        ForEach(HangUp);
        Wait(650);
    }

    private void CallOnEveryCircuit(SimulatedExchange end)
    {
        var calls = end.Options.Circuits.Select(cic => end.Dial(IsupMessages.InitialAddress("1234F", "555"), _now, cic)).ToList();
        Wait(1);
        Require(_ => calls.All(call => call.State == IsupCallState.Answered), "a circuit does not carry a call");
        HangUp(end);
        Wait(1);
    }

    private void HangUp(SimulatedExchange end) => end.Calls.ForEach(call => end.Isup.TrySend(call, IsupMessages.Release(), _now));

    private void Require(Func<SimulatedExchange, bool> condition, string failure)
    {
        if (_ends.FirstOrDefault(end => !condition(end)) is { } end)
            throw new InvalidOperationException($"At {(end == _ends[0] ? 'A' : 'B')}, {failure}:\n{string.Join('\n', end.Isup.Circuits)}");
    }

    private void ForEach(Action<SimulatedExchange> action) => Array.ForEach(_ends, action);

    private void Note(string text) => _ladder.Add((_now, 0, null, text));

    private Field Describe(byte[] octets) =>
        _layer == FaultLayer.Messages ? IsupDecoder.Describe(octets) : MtpDecoder.DescribeSignalUnit(octets);

    private void SetLine(bool isUp)
    {
        Note(isUp ? "the line is up" : "the line is down");
        _isLineUp = isUp;
        if (_layer == FaultLayer.Messages)
            ForEach(end => end.Isup.HandleReachability(isUp, _now));
        else
            ForEach(end => end.Point.HandleLineStatus(isUp, _now));
    }

    private void Wait(double seconds)
    {
        var end = _now + TimeSpan.FromSeconds(seconds);
        for (int turns = 0; ; turns++)
        {
            Transmit(0);
            Transmit(1);
            var arrival = _inFlight.TryPeek(out var first) ? first.Due : Instant.Never;
            var next = Instant.Min(arrival, Instant.Min(_ends[0].Point.NextDeadline, _ends[1].Point.NextDeadline));
            if (next > end)
                break;
            if (turns > 50_000)
                throw new InvalidOperationException("The two ends never fall quiet.");

            _now = next;
            if (arrival == next)
                Deliver(_inFlight.Dequeue());
            else
                ForEach(each => each.Point.HandleTimeout(_now));
        }

        _now = end;
    }

    private void Deliver((Instant Due, int To, byte[] Octets) frame)
    {
        if (!_isLineUp)
            return;
        if (_layer == FaultLayer.Messages)
            _ends[frame.To].Isup.HandleMessage(frame.Octets, _now);
        else
            _ends[frame.To].Point.HandleUnit(frame.Octets, _now);
    }

    private void Transmit(int from)
    {
        _ends[from].React(_now);
        while (_layer == FaultLayer.Messages && _ends[from].Isup.TryPollMessage(out byte[]? message))
            Carry(from, message);
        while (_layer == FaultLayer.SignalUnits && _ends[from].Point.PollTransmit(_unit, _now) is > 0 and int length)
            Carry(from, _unit[..length]);
    }

    private void Carry(int from, byte[] octets)
    {
        string fault = _random.NextDouble() >= _faultRate ? "" : _random.GetItems(["lost", "repeated", "damaged", "cut short"], 1)[0];
        if (fault == "damaged")
            octets[_random.Next(octets.Length)] ^= (byte)(1 << _random.Next(8));
        else if (fault == "cut short")
            octets = octets[.._random.Next(octets.Length)];

        if (_layer == FaultLayer.Messages || octets.Length > SignalUnit.HeaderLength)
            _ladder.Add((_now, from, octets, fault));
        for (int copies = fault switch { "lost" => 0, "repeated" => 2, _ => 1 }; copies > 0; copies--)
            _inFlight.Enqueue((_now + Delay, 1 - from, octets));
    }
}
