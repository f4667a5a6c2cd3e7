using IsdnStack.Hardware;
using IsdnStack.Isup;

namespace IsdnStack.Exchange;

/// <summary>Whether an ISUP trunk can carry calls, and why not.</summary>
/// <param name="Layer1">The line's alarms.</param>
/// <param name="Link">How far the signalling link has come.</param>
/// <param name="Reason">Why it is not in service, in words; null if it is.</param>
/// <param name="Counters">The link's counts.</param>
public readonly record struct IsupTrunkStatus(LineStatus Layer1, Ss7LinkState Link, string? Reason, Ss7Counters Counters)
{
    /// <summary>Whether calls can be made.</summary>
    public bool IsUp => Reason is null;

    /// <inheritdoc/>
    public override string ToString() => IsUp ? "link up" : $"link down: {Reason}";
}

/// <summary>Something that happened to an ISUP trunk's link or circuits.</summary>
/// <param name="Event">What happened. <see cref="IsupEventKind.Unreachable"/> comes again when the reason changes.</param>
/// <param name="Status">The trunk's status just then.</param>
public readonly record struct IsupTrunkUpdate(IsupEvent Event, IsupTrunkStatus Status);
