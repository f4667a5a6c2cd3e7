namespace IsdnStack.Certify;

/// <summary>The set-up of a run, and what follows from it for the expectations.</summary>
/// <param name="TesterSide">The side that the tester plays.</param>
/// <param name="Switch">The switch type.</param>
/// <param name="Span">E1 or T1.</param>
/// <param name="Statement">What is known about the equipment.</param>
internal sealed record Bench(Side TesterSide, SwitchType Switch, SpanType Span, Statement Statement)
{
    public Side EquipmentSide => TesterSide.Opposite();

    /// <summary>Annex D: on QSIG both ends follow the user's procedures.</summary>
    public bool IsSymmetric => Switch == SwitchType.Qsig;

    /// <summary>Whose procedures of clause 5 the equipment follows.</summary>
    public Side Role => IsSymmetric ? Side.User : EquipmentSide;

    public bool IsUser => Role == Side.User;

    /// <summary>Whose state numbers the equipment reports. Some networks use the user's, which would stop every preamble.</summary>
    public Side StateNumbering => Has(Capability.UserStateNumbers) == true ? Side.User : Role;

    /// <summary>The North American switch types dial en bloc and do not mark it.</summary>
    public bool UsesSendingComplete => Switch is SwitchType.EuroIsdn or SwitchType.Qsig;

    public IReadOnlyList<int> Channels => Statement.Channels is { } listed ? [.. listed.Numbers]
        : IsLogical ? [.. Enumerable.Range(1, 30)]
        : [.. ChannelSet.All(Span).Numbers];

    private bool IsLogical => Span == SpanType.E1 && Statement.Numbering == ChannelNumbering.Logical;

    public int TimeslotOf(int channel) => IsLogical && channel >= 16 ? channel + 1 : channel;

    public bool Exists(int channel) => channel is >= 1 and <= 31 && ChannelSet.All(Span).Contains(TimeslotOf(channel));

    /// <summary>Null if nobody has said. Overlap sending is not optional for a DSS1 network (5.1.3).</summary>
    public bool? Has(Capability capability) => Statement.Capabilities.TryGetValue(capability, out bool has) ? has
        : capability == Capability.ReceivesOverlap && !IsUser && Switch == SwitchType.EuroIsdn ? true
        : null;

    /// <summary>The declared value, else the standard's; null if the timer is declared absent or has no default.</summary>
    public TimeRange? ValueOf(TimerId timer) =>
        Statement.Timers.TryGetValue(timer, out var declared) ? declared : TimerTable.Default(timer, Role);

    /// <summary>Whether the equipment must have the timer: it is mandatory, or declared.</summary>
    public bool MustHave(TimerId timer) =>
        Statement.Timers.GetValueOrDefault(timer) is not null || !TimerTable.IsOptional(timer, Role, IsSymmetric);

    /// <summary>The times at which an expiry passes.</summary>
    public TimeRange WindowOf(TimerId timer)
    {
        var value = ValueOf(timer) ?? default;
        double tolerance = Statement.TolerancePercent / 100.0;
        var least = (value.Least * (1 - tolerance)) - Statement.Latency;
        return new TimeRange(least > TimeSpan.Zero ? least : TimeSpan.Zero, (value.Most * (1 + tolerance)) + Statement.Latency);
    }
}
