using P = IsdnStack.Isup.IsupParameters;

namespace IsdnStack.Isup;

/// <summary>The phase of a call, the same at both ends.</summary>
public enum IsupCallState
{
    /// <summary>The IAM has gone; ACM or CON has not.</summary>
    Addressing,

    /// <summary>ACM has gone.</summary>
    AwaitingAnswer,

    /// <summary>ANM or CON has gone.</summary>
    Answered,

    /// <summary>This end has sent REL and waits for RLC.</summary>
    Releasing,

    /// <summary>The call has left its circuit.</summary>
    Ended,
}

/// <summary>The steps of IFT-009 8.2.9.6.</summary>
internal enum Intervention
{
    None,
    SubscriberBusy,
    Offered,
    Cancelled,
    FalseAnswer,
}

/// <summary>A call in an <see cref="IsupEngine"/>. Only the engine changes it.</summary>
public sealed class CircuitCall
{
    internal const int MaxDigits = 64;

    internal CircuitCall(IsupMessage initialAddress, bool isOutgoing)
    {
        InitialAddress = initialAddress;
        IsOutgoing = isOutgoing;
        IsKnownToApplication = isOutgoing;
    }

    /// <summary>Whether this end made the call.</summary>
    public bool IsOutgoing { get; }

    /// <summary>Its circuit, or its last one; null if it never had one.</summary>
    public int? Cic { get; internal set; }

    /// <summary>Its phase.</summary>
    public IsupCallState State { get; internal set; }

    /// <summary>The IAM, brought up to date with later digits and with what an INF gave (8.2.3.4). An update replaces the object.</summary>
    public IsupMessage InitialAddress { get; internal set; }

    /// <summary>Why it is ending; null before.</summary>
    public CauseIndicators? Cause { get; internal set; }

    /// <summary>Who at this end has suspended it; null if nobody has.</summary>
    public SuspendInitiator? SuspendedLocally { get; internal set; }

    /// <summary>Who at the far end has suspended it; null if nobody has.</summary>
    public SuspendInitiator? SuspendedRemotely { get; internal set; }

    /// <summary>The application's own object for the call.</summary>
    public object? Tag { get; set; }

    internal Circuit? Circuit { get; set; }

    internal bool IsKnownToApplication { get; set; }

    internal bool HasBackwardMessage { get; set; }

    internal bool WonDualSeizure { get; set; }

    internal bool InsistsOnCircuit { get; init; }

    internal bool WithholdsCallingNumber { get; init; }

    internal int Attempts { get; set; }

    internal bool AwaitsContinuity { get; set; }

    internal IsupInformationRequest? AwaitedInformation { get; set; }

    internal bool OwesDiscardNotice { get; set; }

    internal Intervention Intervention { get; set; }

    internal Reassembler? Reassembler { get; set; }

    internal CallingPartyCategory? Category => InitialAddress.Get(P.CallingPartyCategory);

    /// <summary>The subscriber's number: with a separate routing number, the called directory number.</summary>
    internal IsupAddress Dialled => InitialAddress.Get(P.CalledDirectoryNumber) ?? InitialAddress.Get(P.CalledPartyNumber) ?? default;

    /// <summary>Appends the digits of a SAM or SDM to the number that they continue; false if that makes no sense.</summary>
    internal bool TryAddDigits(IsupMessage subsequent)
    {
        var parameter = subsequent.Type == IsupMessageType.SubsequentAddress ? P.CalledPartyNumber : P.CalledDirectoryNumber;
        if (subsequent.Get(P.SubsequentNumber) is not { } more || InitialAddress.Get(parameter) is not { } number
            || number.Digits.Length + more.Digits.Length > MaxDigits)
        {
            return false;
        }

        InitialAddress = InitialAddress.Copy().Set(parameter, number with { Digits = number.Digits + more.Digits });
        return true;
    }
}
