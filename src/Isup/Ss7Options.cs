namespace IsdnStack.Isup;

/// <summary>How an outgoing call's circuit is chosen, so that both ends rarely take the same one (IFT-009 8.2.10.1.3).</summary>
public enum CircuitSelection
{
    /// <summary>Method 2: the longest idle of the circuits that this end controls, then the last freed of the others.</summary>
    ControlledFirst,

    /// <summary>Method 1: the lowest free circuit.</summary>
    Ascending,

    /// <summary>Method 1: the highest free circuit.</summary>
    Descending,
}

/// <summary>The settings of one signalling relation: a direct link and the circuits between two exchanges.</summary>
public sealed record Ss7Options
{
    /// <summary>This exchange's point code, 0 to 16383.</summary>
    public required int PointCode { get; init; }

    /// <summary>The other exchange's point code.</summary>
    public required int PeerPointCode { get; init; }

    /// <summary>The network of both point codes.</summary>
    public NetworkIndicator Network { get; init; } = NetworkIndicator.National;

    /// <summary>The signalling link code, 0 to 15.</summary>
    public int LinkCode { get; init; }

    /// <summary>Whether the link proves for 0.5 s instead of 8.2 s, as the only link to a destination may.</summary>
    public bool UsesEmergencyProving { get; init; } = true;

    /// <summary>The variety of ISUP.</summary>
    public IsupProfile Profile { get; init; } = IsupProfile.Itu;

    /// <summary>The timers' durations.</summary>
    public Ss7Timers Timers { get; init; } = Ss7Timers.Default;

    /// <summary>The circuit identification codes in use. The default is the time slots of an E1 (7.1.2).</summary>
    public IReadOnlyList<int> Circuits { get; init; } = [.. Enumerable.Range(1, 15), .. Enumerable.Range(17, 15)];

    /// <summary>How outgoing circuits are chosen.</summary>
    public CircuitSelection CircuitSelection { get; init; }

    /// <summary>Whether all circuits are reset when the far end is first reached (an exchange of type B in 4.3.4.1).</summary>
    public bool ResetsOnStart { get; init; }

    /// <summary>The digits that an incoming call needs before it is offered (8.2.2.5).</summary>
    public int MinimumDigits { get; init; } = 1;

    /// <summary>Whether a national call without a calling number is asked for it, and released if it gives none (8.2.1.6.4).</summary>
    public bool RequiresCallingNumber { get; init; }

    /// <summary>Whether user-to-user information is accepted. If not, the caller is told that it was discarded (9.2.2.1.4).</summary>
    public bool SupportsUserToUser { get; init; } = true;

    /// <summary>The application transport contexts that are accepted; null for all.</summary>
    public IReadOnlyCollection<int>? ApplicationContexts { get; init; }

    /// <summary>Checks the settings.</summary>
    /// <exception cref="ArgumentException">One is out of range.</exception>
    public void Validate()
    {
        Require((uint)PointCode <= RoutingLabel.MaxPointCode && (uint)PeerPointCode <= RoutingLabel.MaxPointCode,
            "A point code is 0 to 16383.");
        Require(PointCode != PeerPointCode, "The two ends of a link need different point codes.");
        Require(Enum.IsDefined(Network), "The network indicator is 0 to 3.");
        Require(LinkCode is >= 0 and <= 15, "The signalling link code is 0 to 15.");
        Require(Circuits.Count > 0 && Circuits.All(cic => (uint)cic <= IsupMessage.MaxCic),
            "Give at least one circuit, each from 0 to 4095.");
        Require(Circuits.Distinct().Count() == Circuits.Count, "A circuit is listed twice.");
        Require(MinimumDigits is >= 0 and <= CircuitCall.MaxDigits, $"The minimum number of digits is 0 to {CircuitCall.MaxDigits}.");
    }

    private static void Require(bool condition, string message)
    {
        if (!condition)
            throw new ArgumentException(message);
    }
}
