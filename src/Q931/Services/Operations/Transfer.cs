namespace IsdnStack.Q931.Services;

/// <summary>ETSI: on a held call, joins its party with that of the user's one other call. The network answers in its DISCONNECT.</summary>
public sealed record EctExecute : Operation<EmptyResult>;

/// <summary>ETSI: asks for an identifier of this call, to name it in <see cref="ExplicitEctExecute"/> on the other.</summary>
public sealed record EctLinkIdRequest : Operation<int>;

/// <summary>ETSI: joins this call's party with that of the linked call.</summary>
/// <param name="LinkId">The other call's identifier.</param>
public sealed record ExplicitEctExecute(int LinkId) : Operation<EmptyResult>;

/// <summary>ETSI: the call has been transferred to another party.</summary>
/// <param name="IsAnswered">Whether that party has answered; otherwise it is being alerted.</param>
/// <param name="Number">Its number.</param>
public sealed record EctInform(bool IsAnswered, PartyAddress? Number = null) : Operation;

/// <summary>What an <see cref="EctLoopTest"/> found.</summary>
public enum LoopResult
{
    /// <summary>The far end cannot tell.</summary>
    InsufficientInformation = 0,

    /// <summary>The transfer makes no loop.</summary>
    NoLoopExists = 1,

    /// <summary>The far end is transferring the call too.</summary>
    SimultaneousTransfer = 2,
}

/// <summary>ETSI: tests whether a transfer would make a loop that nobody can clear.</summary>
/// <param name="Identity">Names the test, -128 to 127.</param>
public sealed record EctLoopTest(int Identity) : Operation<LoopResult>;

/// <summary>ETSI: asks a transferred party for its subaddress.</summary>
public sealed record RequestSubaddress : Operation;

/// <summary>ETSI and QSIG: a transferred party's subaddress.</summary>
/// <param name="Subaddress">The subaddress.</param>
public sealed record SubaddressTransfer(Subaddress Subaddress) : Operation;

/// <summary>QSIG: how to reach a call that is to be replaced in a transfer by rerouting.</summary>
/// <param name="CallIdentity">Up to four digits that name the call at its PBX.</param>
/// <param name="ReroutingNumber">A number that reaches that PBX.</param>
public sealed record TransferTarget(string CallIdentity, PartyAddress ReroutingNumber);

/// <summary>QSIG: the first step of a transfer by rerouting, on the second call.</summary>
public sealed record CallTransferIdentify : Operation<TransferTarget>;

/// <summary>QSIG: the transfer that <see cref="CallTransferIdentify"/> began will not happen.</summary>
public sealed record CallTransferAbandon : Operation;

/// <summary>QSIG: asks the first call's PBX to call the target itself. It answers in its DISCONNECT.</summary>
/// <param name="Target">The result of <see cref="CallTransferIdentify"/>.</param>
public sealed record CallTransferInitiate(TransferTarget Target) : Operation<EmptyResult>;

/// <summary>QSIG: in SETUP, says which call the new one replaces.</summary>
/// <param name="CallIdentity">From the <see cref="TransferTarget"/>.</param>
public sealed record CallTransferSetup(string CallIdentity) : Operation<EmptyResult>;

/// <summary>QSIG: the call has been joined to another party.</summary>
/// <param name="Number">That party's number.</param>
/// <param name="Name">Its name.</param>
public sealed record CallTransferComplete(PartyAddress Number, PartyName? Name = null) : Operation
{
    /// <summary>Whether the receiver is the end that the transferring user called second.</summary>
    public bool IsSecondaryEnd { get; init; }

    /// <summary>Whether the other party has yet to answer; <see cref="CallTransferActive"/> then follows.</summary>
    public bool IsAlerting { get; init; }

    /// <summary>Party category and Progress indicator elements, as they stand in a message.</summary>
    public OctetString? Elements { get; init; }
}

/// <summary>QSIG: the party that the call was transferred to has answered.</summary>
/// <param name="Number">Its number.</param>
/// <param name="Name">Its name.</param>
/// <param name="Elements">Party category and Progress indicator elements, as they stand in a message.</param>
public sealed record CallTransferActive(PartyAddress Number, PartyName? Name = null, OctetString? Elements = null) : Operation;

/// <summary>QSIG: after a transfer, one end tells the other who its party is.</summary>
/// <param name="Number">The party's number.</param>
/// <param name="Name">Its name.</param>
/// <param name="Elements">Party category and Progress indicator elements, as they stand in a message.</param>
public sealed record CallTransferUpdate(PartyAddress Number, PartyName? Name = null, OctetString? Elements = null) : Operation;

/// <summary>NI-2: asks the switch to join this call's party with that of another call, and to free both B channels.</summary>
/// <param name="CallReference">The other call's reference value, plus 0x8000 if the switch chose it.</param>
public sealed record TwoBChannelTransfer(int CallReference) : Operation<EmptyResult>;
