using IsdnStack.Core;
using IsdnStack.Q931;

namespace IsdnStack.Trace;

/// <summary>Says what the cause in a Q.931 message means and who gave it.</summary>
internal static class CauseFindings
{
    /// <summary>Reports the first clearing message that a trace shows of a call, unless its cause is a normal one.</summary>
    /// <param name="journal">Where the finding goes.</param>
    /// <param name="message">The message.</param>
    /// <param name="view">Its octets.</param>
    /// <param name="isFirst">Whether it is known to have begun the clearing.</param>
    /// <param name="running">The timer that its sender had running, if the trace shows that.</param>
    public static void ReportClearing(Journal journal, TraceMessage message, in MessageView view, bool isFirst, Q931Timer? running)
    {
        if (message.Cause is not { } cause || !Words.IsNotable(cause, message.Call!, message.IsFromCaller))
            return;

        string what = isFirst
            ? $"{Words.Sender(message)} cleared the call with {Words.Cause(cause)}."
            : $"{Words.Sender(message)} sent {message.Name} with {Words.Cause(cause)}, as its own or repeating the other end's.";
        string text = $"{what} {Words.Meaning(message)}";
        if (cause != CauseValue.RecoveryOnTimerExpiry)
        {
            journal.Report(FindingKind.Cause, message, text + Diagnosis(message, view), "Q.850; Q.931 5.3");
            return;
        }

        string? named = Diagnostic(message, view, "Timer").FirstOrDefault();
        var timer = named is null ? running : Enum.TryParse<Q931Timer>(named, out var known) ? known : null;
        var (meaning, clause) = Meaning(timer);
        string which = named is not null ? $" It names {named}{meaning}."
            : timer is not null ? $" The call's state points to {timer}{meaning}."
            : "";
        journal.Report(FindingKind.Timer, message, text + which, clause);
    }

    /// <summary>STATUS that answers an enquiry is routine. Any other is a complaint about the message before it.</summary>
    public static void ReportStatus(Journal journal, TraceMessage message, in MessageView view)
    {
        if (message.Cause is { } cause and not (CauseValue.ResponseToStatusEnquiry or CauseValue.NormalUnspecified))
        {
            journal.Report(FindingKind.Cause, message,
                $"{Words.Sender(message)} objected with STATUS and {Words.Cause(cause)}. {cause.Explanation()}{Diagnosis(message, view)}",
                "Q.850; Q.931 5.8");
        }
        else if (message.Call is { HasStart: true, IsClearing: false } && view.Get<CallStateElement>()?.State == CallState.Null)
        {
            journal.Report(FindingKind.Procedure, message,
                $"{Words.Sender(message)} reports the Null state for a call that was never cleared: it has lost the call.", "Q.931 5.8.11");
        }
    }

    private static string Diagnosis(TraceMessage message, in MessageView view) =>
        Diagnostic(message, view, "Offending element", "Offending message") is [_, ..] names
            ? $" It points at {string.Join(", ", names)}."
            : "";

    private static List<string> Diagnostic(TraceMessage message, in MessageView view, params string[] fieldNames) =>
        view.Get<Cause>() is { Diagnostic.IsEmpty: false }
            ? [.. message.Describe()[^1].Flatten().Where(field => fieldNames.Contains(field.Name)).Select(field => field.Text!)]
            : [];

    private static (string Meaning, string Clause) Meaning(Q931Timer? timer) => timer switch
    {
        Q931Timer.T301 => (": the call rang without an answer", "Q.931 5.2.5.4"),
        Q931Timer.T302 => (": the rest of the number did not come", "Q.931 5.1.5.2, 5.2.4"),
        Q931Timer.T303 => (": SETUP had no response", "Q.931 5.1.1, 5.2.5.4"),
        Q931Timer.T304 => (": the digits had no response", "Q.931 5.1.3, 5.2.4"),
        Q931Timer.T310 => (": CALL PROCEEDING was followed by no alerting or answer", "Q.931 5.1.5.1, 5.2.5.4"),
        Q931Timer.T313 => (": CONNECT was not acknowledged", "Q.931 5.2.8"),
        _ => ("", "Q.850; Q.931 9"),
    };
}
