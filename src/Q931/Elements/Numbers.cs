namespace IsdnStack.Q931;

/// <summary>The number that was dialled, or part of it (4.5.8).</summary>
/// <param name="Digits">The digits, in IA5; may be empty.</param>
/// <param name="Type">The type of number.</param>
/// <param name="Plan">The numbering plan.</param>
public readonly record struct CalledPartyNumber(
    string Digits, NumberType Type = NumberType.Unknown, NumberingPlan Plan = NumberingPlan.Unknown)
    : IElement<CalledPartyNumber>
{
    /// <inheritdoc/>
    public ElementKey Key => ElementId.CalledPartyNumber;

    static CalledPartyNumber IElement<CalledPartyNumber>.Read(ref ContentReader reader)
    {
        var number = NumberLayout.Read(ref reader);
        return new(number.Digits, number.Type, number.Plan);
    }

    void IElement.Write(ref ContentWriter writer) => new NumberLayout(Digits, Type, Plan).Write(ref writer);
}

/// <summary>The caller's number (4.5.10).</summary>
/// <param name="Digits">The digits, in IA5; may be empty.</param>
/// <param name="Type">The type of number.</param>
/// <param name="Plan">The numbering plan.</param>
/// <param name="Presentation">Whether it may be shown; null if octet 3a is absent, which means that it may.</param>
/// <param name="Screening">Who vouches for it.</param>
public readonly record struct CallingPartyNumber(
    string Digits, NumberType Type = NumberType.Unknown, NumberingPlan Plan = NumberingPlan.Unknown,
    Presentation? Presentation = null, Screening Screening = Screening.NotScreened)
    : IElement<CallingPartyNumber>
{
    /// <inheritdoc/>
    public ElementKey Key => ElementId.CallingPartyNumber;

    static CallingPartyNumber IElement<CallingPartyNumber>.Read(ref ContentReader reader)
    {
        var number = NumberLayout.Read(ref reader);
        return new(number.Digits, number.Type, number.Plan, number.Presentation, number.Screening);
    }

    void IElement.Write(ref ContentWriter writer) => new NumberLayout(Digits, Type, Plan, Presentation, Screening).Write(ref writer);
}

/// <summary>The number of the party who answered (M.5.3).</summary>
/// <param name="Digits">The digits, in IA5; may be empty.</param>
/// <param name="Type">The type of number.</param>
/// <param name="Plan">The numbering plan.</param>
/// <param name="Presentation">Whether it may be shown; null if octet 3a is absent, which means that it may.</param>
/// <param name="Screening">Who vouches for it.</param>
public readonly record struct ConnectedNumber(
    string Digits, NumberType Type = NumberType.Unknown, NumberingPlan Plan = NumberingPlan.Unknown,
    Presentation? Presentation = null, Screening Screening = Screening.NotScreened)
    : IElement<ConnectedNumber>
{
    /// <inheritdoc/>
    public ElementKey Key => ElementId.ConnectedNumber;

    static ConnectedNumber IElement<ConnectedNumber>.Read(ref ContentReader reader)
    {
        var number = NumberLayout.Read(ref reader);
        return new(number.Digits, number.Type, number.Plan, number.Presentation, number.Screening);
    }

    void IElement.Write(ref ContentWriter writer) => new NumberLayout(Digits, Type, Plan, Presentation, Screening).Write(ref writer);
}

/// <summary>The number of the party who answered, as older North American switches send it.</summary>
/// <param name="Digits">The digits, in IA5; may be empty.</param>
/// <param name="Type">The type of number.</param>
/// <param name="Plan">The numbering plan.</param>
/// <param name="Presentation">Whether it may be shown; null if octet 3a is absent, which means that it may.</param>
/// <param name="Screening">Who vouches for it.</param>
public readonly record struct ConnectedAddress(
    string Digits, NumberType Type = NumberType.Unknown, NumberingPlan Plan = NumberingPlan.Unknown,
    Presentation? Presentation = null, Screening Screening = Screening.NotScreened)
    : IElement<ConnectedAddress>
{
    /// <inheritdoc/>
    public ElementKey Key => ElementId.ConnectedAddress;

    static ConnectedAddress IElement<ConnectedAddress>.Read(ref ContentReader reader)
    {
        var number = NumberLayout.Read(ref reader);
        return new(number.Digits, number.Type, number.Plan, number.Presentation, number.Screening);
    }

    void IElement.Write(ref ContentWriter writer) => new NumberLayout(Digits, Type, Plan, Presentation, Screening).Write(ref writer);
}

/// <summary>The number from which the call was diverted (4.6.7).</summary>
/// <param name="Digits">The digits, in IA5; may be empty.</param>
/// <param name="Type">The type of number.</param>
/// <param name="Plan">The numbering plan.</param>
/// <param name="Presentation">Whether it may be shown; null if octet 3a is absent, which means that it may.</param>
/// <param name="Screening">Who vouches for it.</param>
/// <param name="Reason">Why the call was diverted; null if octet 3b is absent.</param>
public readonly record struct RedirectingNumber(
    string Digits, NumberType Type = NumberType.Unknown, NumberingPlan Plan = NumberingPlan.Unknown,
    Presentation? Presentation = null, Screening Screening = Screening.NotScreened, RedirectionReason? Reason = null)
    : IElement<RedirectingNumber>
{
    /// <inheritdoc/>
    public ElementKey Key => ElementId.RedirectingNumber;

    static RedirectingNumber IElement<RedirectingNumber>.Read(ref ContentReader reader)
    {
        var number = NumberLayout.Read(ref reader);
        return new(number.Digits, number.Type, number.Plan, number.Presentation, number.Screening, number.Reason);
    }

    void IElement.Write(ref ContentWriter writer) =>
        new NumberLayout(Digits, Type, Plan, Presentation, Screening, Reason).Write(ref writer);
}

/// <summary>The number that was first dialled, as DMS-100 switches send it after a diversion.</summary>
/// <param name="Digits">The digits, in IA5; may be empty.</param>
/// <param name="Type">The type of number.</param>
/// <param name="Plan">The numbering plan.</param>
/// <param name="Presentation">Whether it may be shown; null if octet 3a is absent, which means that it may.</param>
/// <param name="Screening">Who vouches for it.</param>
/// <param name="Reason">Why the call was diverted; null if octet 3b is absent.</param>
public readonly record struct OriginalCalledNumber(
    string Digits, NumberType Type = NumberType.Unknown, NumberingPlan Plan = NumberingPlan.Unknown,
    Presentation? Presentation = null, Screening Screening = Screening.NotScreened, RedirectionReason? Reason = null)
    : IElement<OriginalCalledNumber>
{
    /// <inheritdoc/>
    public ElementKey Key => ElementId.OriginalCalledNumber;

    static OriginalCalledNumber IElement<OriginalCalledNumber>.Read(ref ContentReader reader)
    {
        var number = NumberLayout.Read(ref reader);
        return new(number.Digits, number.Type, number.Plan, number.Presentation, number.Screening, number.Reason);
    }

    void IElement.Write(ref ContentWriter writer) =>
        new NumberLayout(Digits, Type, Plan, Presentation, Screening, Reason).Write(ref writer);
}

/// <summary>The number to which the call was diverted or transferred (Q.952).</summary>
/// <param name="Digits">The digits, in IA5; may be empty.</param>
/// <param name="Type">The type of number.</param>
/// <param name="Plan">The numbering plan.</param>
/// <param name="Presentation">Whether it may be shown; null if octet 3a is absent, which means that it may.</param>
/// <param name="Screening">Who vouches for it.</param>
public readonly record struct RedirectionNumber(
    string Digits, NumberType Type = NumberType.Unknown, NumberingPlan Plan = NumberingPlan.Unknown,
    Presentation? Presentation = null, Screening Screening = Screening.NotScreened)
    : IElement<RedirectionNumber>
{
    /// <inheritdoc/>
    public ElementKey Key => ElementId.RedirectionNumber;

    static RedirectionNumber IElement<RedirectionNumber>.Read(ref ContentReader reader)
    {
        var number = NumberLayout.Read(ref reader);
        return new(number.Digits, number.Type, number.Plan, number.Presentation, number.Screening);
    }

    void IElement.Write(ref ContentWriter writer) => new NumberLayout(Digits, Type, Plan, Presentation, Screening).Write(ref writer);
}
