namespace IsdnStack.Isup;

/// <summary>What an <see cref="IsupEvent"/> reports.</summary>
public enum IsupEventKind
{
    /// <summary>A call came in, has passed any continuity check, and has enough digits.</summary>
    CallOffered,

    /// <summary>A message arrived for a call and fitted its state.</summary>
    CallMessage,

    /// <summary>T10: no digit has come for a while, so the called number is probably whole.</summary>
    DiallingPaused,

    /// <summary>An automatic repeat attempt put the call on another circuit.</summary>
    CallMoved,

    /// <summary>User-to-user information that the application gave could not be sent.</summary>
    UserToUserDiscarded,

    /// <summary>An application's information arrived whole.</summary>
    ApplicationData,

    /// <summary>This end has sent REL, at the application's request or by itself.</summary>
    CallReleasing,

    /// <summary>The call has left its circuit. This is the last event of every call that the application knows.</summary>
    CallEnded,

    /// <summary>The circuit must now be looped, carry the check tone, or do neither.</summary>
    ContinuityModeChanged,

    /// <summary>A continuity check that this end made is over; the message is a COT with its result.</summary>
    ContinuityChecked,

    /// <summary>A circuit's blocking, reset or equipment state changed.</summary>
    CircuitChanged,

    /// <summary>A query is over; the message is the CQR, or null if none came.</summary>
    QueryEnded,

    /// <summary>Maintenance should know something.</summary>
    MaintenanceAlert,

    /// <summary>MTP-PAUSE: the far end cannot be reached. New calls fail; calls in progress stay.</summary>
    Unreachable,

    /// <summary>MTP-RESUME: the far end can be reached.</summary>
    Reachable,
}

/// <summary>Something that the application should know. Which properties are set depends on the kind.</summary>
/// <param name="Kind">What happened.</param>
/// <param name="Cic">The circuit, if it is about one.</param>
public readonly record struct IsupEvent(IsupEventKind Kind, int? Cic = null)
{
    /// <summary>The call, if it is about one.</summary>
    public CircuitCall? Call { get; init; }

    /// <summary>The message behind it, if there is one.</summary>
    public IsupMessage? Message { get; init; }

    /// <summary>The reassembled information of <see cref="IsupEventKind.ApplicationData"/>.</summary>
    public ApplicationTransport? Data { get; init; }

    /// <summary>The words of <see cref="IsupEventKind.MaintenanceAlert"/>.</summary>
    public string? Text { get; init; }
}
