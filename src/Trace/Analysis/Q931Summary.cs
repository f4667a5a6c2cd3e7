using IsdnStack.Core;
using IsdnStack.Q931;
using IsdnStack.Q931.Services;

namespace IsdnStack.Trace;

/// <summary>Fills a <see cref="TraceMessage"/> from a Q.931 message, in place and without a field tree.</summary>
internal static class Q931Summary
{
    private const ElementFaults Refused = ElementFaults.Fatal | ElementFaults.InvalidOptional;

    public static bool TryRead(TraceMessage message, ReadOnlySpan<byte> octets, out MessageView view)
    {
        message.Protocol = TraceLayer.Q931;
        if (!MessageView.TryParse(octets, out view))
        {
            MarkUnreadable(message);
            return false;
        }

        var reference = view.CallReference;
        (message.Name, message.Type) = (view.Type.Name(), view.TypeOctet);
        if (!reference.IsDummy)
            (message.CallReference, message.IsFromCaller) = (reference.Value, !reference.Flag);

        var sender = message.Frame.Sender;
        var checkedMessage = MessageValidator.Check(view, sender ?? Side.User, sender is null || !FrameDescriber.IsStrict(message.Switch));
        if (!checkedMessage.IsRecognized || checkedMessage.Faults != ElementFaults.None)
            AddFaults(message, view, checkedMessage);
        if (!view.Body.IsEmpty)
            ReadElements(message, view);
        return true;
    }

    private static void MarkUnreadable(TraceMessage message)
    {
        message.Name = null;
        message.AddProblems(FrameDescriber.Problems(message.Describe()[^1]), isMalformed: true);
    }

    private static void AddFaults(TraceMessage message, in MessageView view, in CheckedMessage checkedMessage)
    {
        if (!checkedMessage.IsRecognized && view.Type != MessageType.NationalEscape)
        {
            string problem = view.Type.IsDefined()
                ? $"{message.Name} is not a message that this side sends (Q.931 5.8.4)."
                : $"The message type 0x{view.TypeOctet:x2} is not defined (Q.931 5.8.4).";
            message.AddProblems([problem], isMalformed: true);
        }
        else if (checkedMessage.Faults != ElementFaults.None)
        {
            var gravestFirst = checkedMessage.Findings().OrderBy(finding => (finding.Fault & Refused) == 0);
            message.AddProblems(gravestFirst.Select(finding => finding.Text), (checkedMessage.Faults & Refused) != 0);
        }
    }

    // An element that does not belong in the message is still shown, since it is on the line.
    private static void ReadElements(TraceMessage message, in MessageView view)
    {
        foreach (var element in view.Elements)
        {
            if (element.Codeset != 0 || element.IsTruncated)
                continue;

            switch (element.Id)
            {
                case ElementId.Cause when message.Cause is null && Read<Cause>(element) is { } cause:
                    (message.Cause, message.Location) = (cause.Value, cause.Location);
                    break;
                case ElementId.ChannelIdentification:
                    message.Channel ??= Read<ChannelIdentification>(element);
                    break;
                case ElementId.ProgressIndicator when message.Progress != ProgressDescription.InBandAvailable:
                    message.Progress = Read<ProgressIndicator>(element)?.Description;
                    break;
                case ElementId.Facility or ElementId.Display:
                    ReadName(message, view, element);
                    break;
                case ElementId.KeypadFacility:
                    message.Keypad ??= Read<KeypadFacility>(element)?.Keys;
                    break;
                case ElementId.CallingPartyNumber:
                    message.Calling ??= Read<CallingPartyNumber>(element)?.Digits;
                    break;
                case ElementId.CalledPartyNumber:
                    message.Called ??= Read<CalledPartyNumber>(element)?.Digits;
                    break;
            }
        }
    }

    // The validator leaves the components of a Facility element to their own decoder.
    private static void ReadName(TraceMessage message, in MessageView view, in ElementView element)
    {
        if (PartyNames.Read(view, SwitchProfile.For(message.Switch ?? SwitchType.Ni2))?.Name?.Text is { Length: > 0 } name)
            message.PartyName = name;
        if (element.Id != ElementId.Facility || element.Content.IsEmpty)
            return;

        var components = new Field("Facility", 0, element.Raw.Length);
        FrameDescriber.FacilityHook(message.Switch)(components, element.Content, 0);
        if (FrameDescriber.Problems(components) is [_, ..] problems)
            message.AddProblems(problems, isMalformed: true);
        foreach (var part in components.Children)
        {
            if (part is not { Name: "Invoke" or "Return result" or "Return error" or "Reject", Text: { } text })
                continue;
            string words = part.Name == "Invoke" ? text : $"{part.Name.ToLowerInvariant()} {text}";
            message.Operations = message.Operations is null ? words : $"{message.Operations}, {words}";
        }
    }

    private static T? Read<T>(in ElementView element)
        where T : struct, IElement<T> => ElementExtensions.TryRead(element.Content, out T value) ? value : null;
}
