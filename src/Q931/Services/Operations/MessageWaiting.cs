namespace IsdnStack.Q931.Services;

/// <summary>When an ETSI network delivers a message waiting indication.</summary>
public enum IndicationMode
{
    /// <summary>At the user's next outgoing call.</summary>
    Deferred = 0,

    /// <summary>At once.</summary>
    Immediate = 1,

    /// <summary>Both.</summary>
    Combined = 2,
}

/// <summary>ETSI: a message that was added to a mailbox or removed from it.</summary>
/// <param name="Number">The mailbox's number for it, 0 to 65535.</param>
/// <param name="IsRemoved">Whether it was removed.</param>
public sealed record MessageReference(int Number, bool IsRemoved = false);

/// <summary>What waits in a mailbox.</summary>
public sealed record WaitingMessages
{
    /// <summary>The kind of message.</summary>
    public BasicService Service { get; init; } = BasicService.Speech;

    /// <summary>How many, 0 to 65535.</summary>
    public int? Count { get; init; }

    /// <summary>The mailbox: ETSI's controlling user, QSIG's message centre. A centre named by an integer comes as its digits.</summary>
    public PartyAddress? Mailbox { get; init; }

    /// <summary>Who left the last message.</summary>
    public PartyAddress? From { get; init; }

    /// <summary>When: in UTC if the line gave a zone, otherwise in the mailbox's own time.</summary>
    public DateTime? Time { get; init; }

    /// <summary>ETSI: which message changed.</summary>
    public MessageReference? Reference { get; init; }

    /// <summary>QSIG: the highest priority among them, from 0 (highest) to 9.</summary>
    public int? Priority { get; init; }
}

/// <summary>ETSI and QSIG mwiActivate: a mailbox asks for a user's lamp to be lit. It needs no call.</summary>
/// <param name="User">Whose lamp.</param>
/// <param name="Messages">What waits.</param>
/// <param name="Mode">ETSI: when to tell the user.</param>
public sealed record ActivateMessageWaiting(PartyAddress User, WaitingMessages Messages, IndicationMode? Mode = null)
    : Operation<EmptyResult>;

/// <summary>ETSI and QSIG mwiDeactivate: a mailbox asks for a user's lamp to be put out. It needs no call.</summary>
/// <param name="User">Whose lamp.</param>
/// <param name="Service">The kind of message.</param>
/// <param name="Mailbox">The mailbox.</param>
/// <param name="Mode">ETSI: when to tell the user.</param>
public sealed record DeactivateMessageWaiting(
    PartyAddress User, BasicService Service = BasicService.Speech, PartyAddress? Mailbox = null, IndicationMode? Mode = null)
    : Operation<EmptyResult>;

/// <summary>ETSI mWIIndicate: the network tells the user what waits; a count of 0 puts the lamp out. It needs no call.</summary>
/// <param name="Messages">What waits.</param>
public sealed record MessageWaitingIndication(WaitingMessages Messages) : Operation;

/// <summary>QSIG mwiInterrogate: asks a message centre what waits for a user. It needs no call.</summary>
/// <param name="User">The user.</param>
/// <param name="Service">The kind of message.</param>
/// <param name="Mailbox">The message centre.</param>
public sealed record InterrogateMessageWaiting(PartyAddress User, BasicService Service = default, PartyAddress? Mailbox = null)
    : Operation<IReadOnlyList<WaitingMessages>>;
