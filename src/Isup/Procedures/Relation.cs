using IsdnStack.Core;

namespace IsdnStack.Isup;

/// <summary>What all procedures toward one exchange share: the circuits, the timers and the ways out.</summary>
internal sealed class Relation
{
    private readonly Dictionary<int, Circuit> _byCic;

    public Relation(Ss7Options options, Action<Circuit, Ss7Timer> onTimeout)
    {
        Options = options;
        Clockwork = new Clockwork(options.Timers);
        Circuits = [.. options.Circuits.Order().Select(cic => new Circuit(cic, Clockwork, onTimeout))];
        _byCic = Circuits.ToDictionary(circuit => circuit.Cic);
    }

    public Ss7Options Options { get; }

    public IsupProfile Profile => Options.Profile;

    public Clockwork Clockwork { get; }

    public Circuit[] Circuits { get; }

    public Queue<byte[]> Outbox { get; } = new();

    public Queue<IsupEvent> Events { get; } = new();

    public bool IsReachable { get; set; }

    public bool IsInternational => Options.Network is NetworkIndicator.International or NetworkIndicator.InternationalSpare;

    /// <summary>A cause that arises here. IFT-009 4.3.1.2.2 has it name the network as the far end sees it.</summary>
    public CauseIndicators OwnCause(CauseValue value) =>
        new(value, IsInternational ? CauseLocation.InternationalNetwork : CauseLocation.RemotePublicNetwork);

    public Circuit? Find(int cic) => _byCic.GetValueOrDefault(cic);

    /// <summary>IFT-009 8.2.10.1.4 a: the higher point code controls the even circuits.</summary>
    public bool Controls(Circuit circuit) => (Options.PointCode > Options.PeerPointCode) == (circuit.Cic % 2 == 0);

    public void Send(int cic, IsupMessageType type) => Send(cic, new IsupMessage(type));

    public void Send(int cic, IsupMessage message)
    {
        message.Cic = cic;
        Outbox.Enqueue(message.ToArray());
    }

    public void Raise(IsupEventKind kind, CircuitCall call, IsupMessage? message = null)
    {
        if (call.IsKnownToApplication)
            Events.Enqueue(new IsupEvent(kind, call.Cic) { Call = call, Message = message });
    }

    public void Changed(Circuit circuit) => Events.Enqueue(new IsupEvent(IsupEventKind.CircuitChanged, circuit.Cic));

    public void Alert(int? cic, string text) => Events.Enqueue(new IsupEvent(IsupEventKind.MaintenanceAlert, cic) { Text = text });

    public void AlertAbout(IsupMessage message, string text) => Alert(message.Cic, $"{Profile.AbbreviationOf(message.Type)} {text}");

    public void SetContinuity(Circuit circuit, ContinuityPhase phase)
    {
        var before = circuit.Mode;
        circuit.Continuity = phase;
        if (circuit.Mode != before)
            Events.Enqueue(new IsupEvent(IsupEventKind.ContinuityModeChanged, circuit.Cic));
    }
}
