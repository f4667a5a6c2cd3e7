namespace IsdnStack.Certify;

/// <summary>
/// The equipment's call state, named so that one case serves both sides. The tester <em>offers</em> a call; the equipment
/// <em>places</em> one. Within each kind, the members are in the order in which a call passes them.
/// </summary>
internal enum Phase
{
    Null,
    Offered,
    OfferedOverlap,
    OfferedProceeding,
    OfferedAlerting,

    /// <summary>The user has sent CONNECT. A network goes straight on to <see cref="Active"/>.</summary>
    Answered,
    Active,
    Placed,
    PlacedOverlap,
    PlacedProceeding,
    PlacedAlerting,
    PlacedActive,

    /// <summary>The equipment has sent DISCONNECT.</summary>
    Disconnecting,

    /// <summary>The equipment has received DISCONNECT.</summary>
    Disconnected,
    Releasing,

    /// <summary>On the global call reference: the equipment has sent RESTART.</summary>
    Restarting,
}

/// <summary>The states of Q.931 clause 2, and how valid messages move between them (clause 5).</summary>
internal static class Phases
{
    public static bool IsOffered(this Phase phase) => phase is >= Phase.Offered and <= Phase.Active;

    public static bool IsPlaced(this Phase phase) => phase is >= Phase.Placed and <= Phase.PlacedActive;

    public static bool IsActive(this Phase phase) => phase is Phase.Active or Phase.PlacedActive;

    public static bool IsOverlap(this Phase phase) => phase is Phase.OfferedOverlap or Phase.PlacedOverlap;

    public static bool IsClearing(this Phase phase) => phase is >= Phase.Disconnecting and <= Phase.Releasing;

    /// <summary>The states in which equipment of this side can rest. A network leaves N8 and N11 at once.</summary>
    public static IEnumerable<Phase> OfCall(Side role) => Enum.GetValues<Phase>()
        .Where(phase => phase is not (Phase.Null or Phase.Restarting))
        .Where(phase => role == Side.User || phase is not (Phase.Answered or Phase.Disconnected));

    /// <summary>The value in the Call state element.</summary>
    public static CallState Code(this Phase phase, Side role)
    {
        var (user, network) = phase switch
        {
            Phase.Null => (0, 0),
            Phase.Offered => (6, 1),
            Phase.OfferedOverlap => (25, 2),
            Phase.OfferedProceeding => (9, 3),
            Phase.OfferedAlerting => (7, 4),
            Phase.Answered => (8, 10),
            Phase.Placed => (1, 6),
            Phase.PlacedOverlap => (2, 25),
            Phase.PlacedProceeding => (3, 9),
            Phase.PlacedAlerting => (4, 7),
            Phase.Active or Phase.PlacedActive => (10, 10),
            Phase.Disconnecting => (11, 12),
            Phase.Disconnected => (12, 11),
            Phase.Releasing => (19, 19),
            _ => (61, 61),
        };
        return (CallState)(role == Side.User ? user : network);
    }

    /// <summary>As it stands in case ids and scenarios: u7, n10, u10-placed.</summary>
    public static string Id(this Phase phase, Side role) =>
        $"{(role == Side.User ? 'u' : 'n')}{(int)phase.Code(role)}{(phase == Phase.PlacedActive ? "-placed" : "")}";

    /// <summary>As it stands in a sentence: U7 (Call received).</summary>
    public static string Words(this Phase phase, Side role) =>
        $"{(role == Side.User ? 'U' : 'N')}{(int)phase.Code(role)} "
        + $"({phase.Code(role).Name()}{(phase == Phase.PlacedActive ? ", own call" : "")})";

    /// <summary>Where the equipment must be once it has received a valid message.</summary>
    public static Phase AfterReceiving(this Phase phase, MessageType type) => (type, phase) switch
    {
        (MessageType.Setup, Phase.Null) => Phase.Offered,
        (MessageType.SetupAcknowledge, Phase.Placed) => Phase.PlacedOverlap,
        (MessageType.CallProceeding, Phase.Placed or Phase.PlacedOverlap) => Phase.PlacedProceeding,
        (MessageType.Alerting, >= Phase.Placed and < Phase.PlacedAlerting) => Phase.PlacedAlerting,
        (MessageType.Connect, >= Phase.Placed and < Phase.PlacedActive) => Phase.PlacedActive,
        (MessageType.ConnectAcknowledge, Phase.Answered) => Phase.Active,
        (MessageType.Disconnect, not (Phase.Null or Phase.Releasing)) => Phase.Disconnected,
        (MessageType.Release or MessageType.ReleaseComplete or MessageType.RestartAcknowledge, _) => Phase.Null,
        _ => phase,
    };

    /// <summary>Where the equipment says it is by sending a message. One that is out of turn changes nothing.</summary>
    public static Phase AfterSending(this Phase phase, MessageType type, Side role) => (type, phase) switch
    {
        (MessageType.Setup, Phase.Null) => Phase.Placed,
        (MessageType.SetupAcknowledge, Phase.Offered) => Phase.OfferedOverlap,
        (MessageType.CallProceeding, Phase.Offered or Phase.OfferedOverlap) => Phase.OfferedProceeding,
        (MessageType.Alerting, >= Phase.Offered and < Phase.OfferedAlerting) => Phase.OfferedAlerting,
        (MessageType.Connect, >= Phase.Offered and < Phase.Answered) => role == Side.User ? Phase.Answered : Phase.Active,
        (MessageType.Disconnect, _) => Phase.Disconnecting,
        (MessageType.Release, _) => Phase.Releasing,
        (MessageType.ReleaseComplete, _) => Phase.Null,
        (MessageType.Restart, Phase.Null) => Phase.Restarting,
        _ => phase,
    };
}
