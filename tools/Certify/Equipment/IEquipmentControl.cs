namespace IsdnStack.Certify;

/// <summary>What the equipment itself must do in some cases. Commands and scenarios use the names in lower case.</summary>
internal enum ActionKind
{
    Dial,
    Seize,
    Digits,
    Proceed,
    Alert,
    Answer,
    Reject,
    Hangup,
    Announce,
    Restart,
    Enquire,
}

/// <summary>A request to the equipment. It holds numbers only: no text from the line.</summary>
internal sealed record EquipmentAction(ActionKind Kind, string Number = "", int Channel = 0, int Cause = 16, int CallReference = 0)
{
    /// <summary>Completes "Make the equipment ...".</summary>
    public string Words => Kind switch
    {
        ActionKind.Dial => $"call {Number}",
        ActionKind.Seize => "start a call without dialling a number",
        ActionKind.Digits => $"dial {Number} on the call that it started",
        ActionKind.Proceed => $"accept the call on channel {Channel} without ringing",
        ActionKind.Alert => $"ring for the call on channel {Channel}",
        ActionKind.Answer => $"answer the call on channel {Channel}",
        ActionKind.Reject => $"refuse the call on channel {Channel} with cause {Cause}",
        ActionKind.Hangup => $"hang up the call on channel {Channel}",
        ActionKind.Announce => $"clear the call on channel {Channel} with a tone or announcement",
        ActionKind.Restart => $"restart channel {Channel}",
        _ => $"send STATUS ENQUIRY for the call on channel {Channel}",
    };
}

/// <summary>Why an action did not happen.</summary>
/// <param name="Verdict">What that makes of the case.</param>
/// <param name="Reason">A sentence.</param>
/// <param name="IsLasting">Whether it is useless to ask again.</param>
internal sealed record ActionFailure(Verdict Verdict, string Reason, bool IsLasting = false);

/// <summary>A way to make the equipment act: a command, an operator, or a program that holds it.</summary>
internal interface IEquipmentControl
{
    /// <summary>How long the equipment may take to act.</summary>
    TimeSpan Patience { get; }

    /// <summary>Whether a finished request proves that the equipment was told, so that its silence is a failure.</summary>
    bool IsReliable { get; }

    bool Can(ActionKind kind);

    /// <summary>Starts the action; the tester goes on serving the line. The token is cancelled at the end of the case.</summary>
    Task<ActionFailure?> PerformAsync(EquipmentAction action, CancellationToken caseEnded);
}
