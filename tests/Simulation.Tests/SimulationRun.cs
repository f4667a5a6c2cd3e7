using IsdnStack.Core;
using IsdnStack.Q931;
using IsdnStack.Trace;

namespace IsdnStack.Simulation.Tests;

/// <summary>One seeded run: random traffic under faults, then quiet, then the checks. The same seed gives the same run.</summary>
internal sealed class SimulationRun
{
    // Longer than the longest chain of timers: T301, T305, T308 twice and T316 twice.
    private static readonly TimeSpan SettlingTime = TimeSpan.FromMinutes(9);

    private readonly Random _random;
    private readonly RandomApplication[] _ends;
    private readonly FaultyLine _line;

    public SimulationRun(int seed, List<TraceFrame>? recording = null)
    {
        _random = new Random(seed);
        Scenario = new Scenario(_random);
        _ends = [.. Enumerable.Range(0, 1 + Scenario.Terminals)
            .Select(end => new RandomApplication(Scenario.OptionsFor(end == 0 ? Side.Network : Side.User), _random))];
        _line = new FaultyLine(Scenario, _random, _ends[0], _ends[1..]) { Recording = recording };
    }

    public Scenario Scenario { get; }

    public int CallsPlaced => _ends.Sum(end => end.CallsPlaced);

    public int CallsAnswered => _ends.Sum(end => end.CallsAnswered);

    public void Execute()
    {
        foreach (var end in _ends)
            end.Stack.Start(_line.Now);
        for (int step = 0; step < Scenario.Steps; step++)
            Step();

        (_line.IsFaulty, _line.IsActing) = (false, false);

        // An offered call is the application's to respond to, and has no timer.
        ForEachCall((control, id) => control.Proceed(id, _line.Now));
        Settle();

        // Damage that gets past the FCS can lose or alter a message unnoticed. No protocol can mend that unasked.
        if (Scenario.Corruption > 0)
        {
            ForEachCall((control, id) => control.EnquireStatus(id, _line.Now));
            Settle();
        }

        CheckAgreement();
        ForEachCall((control, id) => control.Clear(id, new Cause(CauseValue.NormalClearing), _line.Now));
        foreach (var end in _ends)
        {
            foreach (var span in end.Control.Options.EffectiveInterfaces)
                end.Control.SetServiceStatus(span, ServiceStatus.InService, _line.Now);
        }

        Settle();
        CheckIdle();
    }

    private void Step()
    {
        if (_random.NextDouble() < Scenario.Outages)
            _line.BeginOutage();

        // Steps are mostly shorter than the line's delay, so that requests cross.
        var end = _ends[_random.Next(_ends.Length)];
        end.Act(_line.Now);
        _line.Run(TimeSpan.FromMilliseconds(_random.Next(100) switch
        {
            0 => _random.Next(5000),
            < 30 => _random.Next(60),
            _ => _random.Next(4)
        }));
        if (_random.Next(50) == 0)
            end.CheckChannels();
    }

    private void Settle()
    {
        _line.Run(SettlingTime);
        foreach (var end in _ends)
            end.CheckChannels();
    }

    private void ForEachCall(Action<CallControl, CallId> request)
    {
        foreach (var end in _ends)
        {
            foreach (var id in end.Calls)
                request(end.Control, id);
        }
    }

    private void CheckAgreement()
    {
        string[] network = [.. Describe(_ends[0], isNetwork: true).Order()];
        string[] users = [.. _ends[1..].SelectMany(end => Describe(end, isNetwork: false)).Order()];
        if (!network.SequenceEqual(users))
            throw new InvalidOperationException(
                $"Only the network has: {Only(network, users)}. Only the user has: {Only(users, network)}.");

        static string Only(string[] these, string[] others) => string.Join("; ", these.Except(others));
    }

    private IEnumerable<string> Describe(RandomApplication end, bool isNetwork) => end.Control.GetCalls().Select(call =>
    {
        // The two ends of a symmetric interface number one stage differently.
        string stage = call.State switch
        {
            CallState.OverlapSending or CallState.OverlapReceiving => "overlap",
            CallState.OutgoingCallProceeding or CallState.IncomingCallProceeding => "proceeding",
            CallState.CallDelivered or CallState.CallReceived => "alerting",
            _ => call.State.ToString(),
        };
        string origin = call.IsOutgoing == isNetwork ? "network" : "user";
        return $"call {call.Reference} from the {origin}, {stage}"
            + (Scenario.Corruption > 0 ? "" : $", on {call.Channels}, hold {call.Hold}");
    });

    private void CheckIdle()
    {
        foreach (var end in _ends)
        {
            var control = end.Control;
            string? leak = end.Calls.Count > 0 ? "a call that never ended for the application"
                : control.CallCount > 0 ? "a call reference in use"
                : control.IdleChannelCount != control.Options.EffectiveInterfaces.Sum(span => span.Count) ? "a channel that is not idle"
                : control.NextDeadline != Instant.Never ? "a timer that runs"
                : !control.IsLinkUp ? "no data link"
                : null;
            if (leak is not null)
                throw new InvalidOperationException($"At the end the {control.Options.Side} side has {leak}.");
        }
    }
}
