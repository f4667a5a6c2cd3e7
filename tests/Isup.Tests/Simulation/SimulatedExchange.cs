using IsdnStack.Core;
using P = IsdnStack.Isup.IsupParameters;

namespace IsdnStack.Isup.Tests;

/// <summary>A stack with an application that makes random requests and checks what it is told.</summary>
internal sealed class SimulatedExchange
{
    private static readonly IsupMessageType[] BareMessages =
        [IsupMessageType.Offer, IsupMessageType.CancelOffer, IsupMessageType.FalseAnswer, IsupMessageType.PreReleaseInformation];

    private readonly Random _random;
    private readonly Dictionary<IsupEventKind, int> _tally;

    public SimulatedExchange(Ss7Options options, Random random, Dictionary<IsupEventKind, int> tally)
    {
        (Options, _random, _tally) = (options, random, tally);
        Point = new SignallingPoint(options);
    }

    public Ss7Options Options { get; }

    public SignallingPoint Point { get; private set; }

    public IsupEngine Isup => Point.Isup;

    public List<CircuitCall> Calls { get; } = [];

    /// <summary>Whether it answers every call and returns every tone, as it does once the faults are over.</summary>
    public bool IsHelpful { get; set; }

    public void LoseMemory()
    {
        Point = new SignallingPoint(Options with { ResetsOnStart = true });
        Calls.Clear();
    }

    public CircuitCall Dial(IsupMessage initialAddress, Instant now, int? cic = null)
    {
        Calls.Add(Isup.Dial(initialAddress, now, cic, withholdsCallingNumber: _random.Next(4) == 0));
        return Calls[^1];
    }

    public void DialAtRandom(Instant now) => Dial(RandomInitialAddress(), now, _random.Next(8) == 0 ? Pick(Options.Circuits) : null);

    public void Request(Instant now)
    {
        var some = Options.Circuits.Where(_ => _random.Next(3) == 0).ToList();
        var reason = (BlockingReason)_random.Next(2);
        switch (_random.Next(40))
        {
            case 0: Isup.Block(some, reason, now); break;
            case 1 or 2: Isup.Unblock(Options.Circuits.Where(_ => _random.Next(4) > 0), reason, now); break;
            case 3: Isup.Reset(some, now); break;
            case 4: Isup.Query(Pick(Options.Circuits), _random.Next(1, 33), now); break;
            case 5: Isup.TryCheckContinuity(Pick(Options.Circuits), now); break;
            case 6 when Calls.Count > 0:
                Isup.TrySend(Pick(Calls),
                new ApplicationTransport(1, new byte[_random.Next(900)]) { ReleasesCall = true }, now); break;
            case < 14: DialAtRandom(now); break;
            case var _ when Calls.Count > 0: Isup.TrySend(Pick(Calls), RandomMessage(), now); break;
        }
    }

    public void React(Instant now)
    {
        while (Isup.TryPollEvent(out var raised))
        {
            _tally[raised.Kind] = _tally.GetValueOrDefault(raised.Kind) + 1;
            if (raised.Kind == IsupEventKind.CallOffered)
                Calls.Add(raised.Call!);
            if (raised.Call is { } call && !Calls.Contains(call))
                throw new InvalidOperationException($"{raised.Kind} came for a call that had ended or was never offered.");

            if (raised.Kind == IsupEventKind.CallEnded)
                Calls.Remove(raised.Call!);
            else if (raised.Kind == IsupEventKind.CallOffered && (IsHelpful || _random.Next(2) == 0))
                Isup.TrySend(raised.Call!, IsHelpful ? IsupMessages.Answer() : RandomMessage(), now);
            else if (raised.Kind == IsupEventKind.ContinuityModeChanged && (IsHelpful || _random.Next(3) > 0))
                Isup.HandleToneReturned(raised.Cic!.Value, now);
        }

        if (Calls.DistinctBy(call => call.Cic).Count() != Calls.Count)
            throw new InvalidOperationException("Two calls share a circuit.");
    }

    private T Pick<T>(IReadOnlyList<T> items) => items[_random.Next(items.Count)];

    private IsupMessage RandomInitialAddress() =>
        IsupMessages.InitialAddress(Pick(["1", "12", "1234F", "1234F"]), Pick(["555", "555", null]))
        .Set(P.NatureOfConnection, new NatureOfConnection { Continuity = (ContinuityCheck)Pick([0, 0, 0, 0, 1, 2]) })
        .Set(P.CallingPartyCategory, (CallingPartyCategory)Pick([10, 10, 9, 13]));

    private IsupMessage RandomMessage() => _random.Next(14) switch
    {
        0 or 1 => IsupMessages.AddressComplete(),
        2 => IsupMessages.AddressComplete().Set(P.Cause, new CauseIndicators(CauseValue.UserBusy)),
        3 or 4 => IsupMessages.Answer(),
        5 => IsupMessages.CallProgress(ProgressEvent.Alerting),
        6 => IsupMessages.SubsequentAddress(Pick(["5", "67F"])),
        7 => IsupMessages.Suspend((SuspendInitiator)_random.Next(2)),
        8 => IsupMessages.Resume((SuspendInitiator)_random.Next(2)),
        9 => new IsupMessage(Pick(BareMessages)),
        10 => new IsupMessage(IsupMessageType.Continuity).Set(P.Continuity, ContinuityResult.Successful),
        11 => new IsupMessage(IsupMessageType.InformationRequest).Set(P.InformationRequestIndicators, new IsupInformationRequest(9)),
        _ => IsupMessages.Release(),
    };
}
