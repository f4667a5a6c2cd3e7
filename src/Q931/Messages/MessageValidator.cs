using System.Numerics;
using System.Runtime.CompilerServices;
using IsdnStack.Core;

namespace IsdnStack.Q931;

/// <summary>Applies 5.8.5 to 5.8.7 to a message without allocating.</summary>
public static class MessageValidator
{
    /// <summary>
    /// Checks a message against its table in clause 3. An element that is mandatory only in some states
    /// (Channel identification in a first response, Cause in a first clearing message) counts as optional.
    /// </summary>
    /// <param name="message">The message.</param>
    /// <param name="sender">The side that sent it.</param>
    /// <param name="isSymmetric">Whether either side may send what the other may, as between two exchanges (annex D).</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static CheckedMessage Check(scoped in MessageView message, Side sender, bool isSymmetric = false)
    {
        CheckInto(message, sender, isSymmetric, out var result);
        return result;
    }

    /// <summary>The same without a copy of the result.</summary>
    internal static void CheckInto(scoped in MessageView message, Side sender, bool isSymmetric, out CheckedMessage result)
    {
        if (Start(message, sender, isSymmetric, out result) is not { } table)
            return;

        ulong mandatory = table.MandatoryFor(sender);
        bool isFlawless = message.Octets.Length == message.HeaderLength
            ? mandatory == 0
            : message.Type != MessageType.Segment && AcceptFlawless(ref result, message, table.AllowedFor(sender, isSymmetric), mandatory);
        if (!isFlawless)
            FindFaults(ref result, table, findings: null);
    }

    internal static List<ElementFinding> Explain(MessageView message, Side sender, bool isSymmetric)
    {
        List<ElementFinding> findings = [];
        if (Start(message, sender, isSymmetric, out var result) is { } table)
            FindFaults(ref result, table, findings);
        return findings;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static MessageDescription? Start(scoped in MessageView message, Side sender, bool isSymmetric, out CheckedMessage result)
    {
        var table = MessageCatalog.Find(message.Type);
        result = default;
        result.Message = message;
        result.Sender = sender;
        result.IsSymmetric = isSymmetric;
        result.IsRecognized = table is not null && (table.Sender is null || table.Sender == sender || isSymmetric);
        return result.IsRecognized ? table : null;
    }

    /// <summary>The usual case: codeset 0 only, in order, nothing repeated and nothing wrong. It gives up at anything else.</summary>
    private static bool AcceptFlawless(ref CheckedMessage result, scoped in MessageView message, ulong allowed, ulong mandatory)
    {
        var octets = message.Octets;
        int previous = -1;
        ulong seen = 0;
        for (int at = message.HeaderLength, end; at < octets.Length; at = end)
        {
            byte first = octets[at];
            ulong bit = ElementCatalog.BitOf(ElementFormat.IdOf(first));
            end = at + ElementFormat.LengthAt(octets, at);
            if (end > octets.Length || first < previous || (allowed & ~seen & bit) == 0 || !FlawlessElements.Contains(octets[at..end]))
                return false;

            seen |= bit;
            previous = first >= 0x80 ? previous : first;
        }

        result.Accept(seen);
        return (mandatory & ~seen) == 0;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void FindFaults(ref CheckedMessage result, MessageDescription table, List<ElementFinding>? findings)
    {
        var pass = new Pass(table, table.AllowedFor(result.Sender, result.IsSymmetric), table.MandatoryFor(result.Sender), findings);
        foreach (var element in result.Message.Elements)
            pass.Visit(ref result, element);
        result.Faults = pass.Finish();
        result.IsIrregular = true;
    }

    private struct Pass(MessageDescription table, ulong allowed, ulong mandatory, List<ElementFinding>? findings)
    {
        private ulong _seen;
        private ulong _exhausted;
        private ElementKey _previous;
        private ElementKey _previousShifted;
        private ElementFaults _faults;

        public void Visit(ref CheckedMessage result, scoped in ElementView element)
        {
            var key = element.Key;
            if (!key.IsSingleOctet && !CheckFraming(element))
                return;

            var description = ElementCatalog.Find(key);
            if (description is null || (allowed & description.Bit) == 0)
            {
                ReportStranger(element, isKnown: description is not null);
                return;
            }

            // 4.5.1: an empty element is an absent one.
            var content = element.Content;
            if (content.IsEmpty && !element.IsTruncated)
                return;

            bool isRepeat = (_seen & description.Bit) != 0;
            _seen |= description.Bit;
            if (isRepeat && IsExcess(result.Message, element, description))
                Report(ElementFaults.ExcessRepeat, element, "is repeated too often, and the excess is ignored (Q.931 5.8.5.2)");
            else if (CheckContent(element, content, description, isMandatory: !isRepeat && (mandatory & description.Bit) != 0))
                result.Accept(description.Bit);
            else
                result.Refuse(description);
        }

        public readonly ElementFaults Finish()
        {
            ulong missing = mandatory & ~_seen;
            if (missing == 0)
                return _faults;

            for (; missing != 0 && findings is not null; missing &= missing - 1)
            {
                var key = ElementCatalog.All[BitOperations.TrailingZeroCount(missing)].Key;
                findings.Add(new(ElementFaults.MissingMandatory, key, -1, $"{key} is mandatory and is missing (Q.931 5.8.6.1)."));
            }

            return _faults | ElementFaults.MissingMandatory;
        }

        private bool CheckFraming(scoped in ElementView element)
        {
            if (element.Raw.Length == 1)
            {
                _faults |= ElementFaults.Deviation;
                findings?.Add(new(ElementFaults.Deviation, element.Key, element.Offset, "A stray octet ends the message (Q.931 4.5.1)."));
                return false;
            }

            // An element behind a non-locking shift does not interrupt the order of codeset 0.
            ref var previous = ref element.Codeset == 0 ? ref _previous : ref _previousShifted;
            if (element.Codeset == previous.Codeset && element.Id < previous.Id)
                Report(ElementFaults.OutOfSequence, element, "is out of sequence (Q.931 5.8.5.1)");
            previous = element.Key;
            return true;
        }

        private void ReportStranger(scoped in ElementView element, bool isKnown)
        {
            if (element.Key.IsComprehensionRequired)
                Report(ElementFaults.ComprehensionRequired, element, "must be understood, and has no meaning here (Q.931 5.8.7)");
            else if (isKnown)
                Report(ElementFaults.Unexpected, element, "does not belong in this message or direction (Q.931 5.8.7.3)");
            else
                Report(ElementFaults.Unrecognized, element, "is not known (Q.931 5.8.7.1)");
        }

        private bool IsExcess(MessageView message, scoped in ElementView element, ElementDescription description)
        {
            if (description.MaxCount == ElementDescription.Unlimited)
                return false;
            if ((_exhausted & description.Bit) != 0)
                return true;

            int count = 0;
            foreach (var earlier in new ElementEnumerator(message.Body[..element.Offset]))
                count += earlier.Key == element.Key && !earlier.Content.IsEmpty ? 1 : 0;
            if (count >= description.MaxCount)
                _exhausted |= description.Bit;
            return count >= description.MaxCount;
        }

        private bool CheckContent(
            scoped in ElementView element, ReadOnlySpan<byte> content, ElementDescription description, bool isMandatory)
        {
            var fault = isMandatory ? ElementFaults.InvalidMandatory : ElementFaults.InvalidOptional;
            if (element.IsTruncated)
            {
                Report(fault, element, "runs past the end of the message (Q.931 4.5.1)");
                return false;
            }

            if (description.IsTooLong(element, table.Type))
            {
                bool isAccess = description.IsAccessInformation && !isMandatory;
                Report(isAccess ? ElementFaults.AccessInformationDiscarded : fault, element, "is too long (Q.931 Table 4-3)");
                return false;
            }

            bool isValid = description.Check(content, out string? problem);
            if (problem is not null)
                Report(isValid ? ElementFaults.Deviation : fault, element, problem, description);
            return isValid;
        }

        private void Report(ElementFaults fault, scoped in ElementView element, string problem, ElementDescription? cited = null)
        {
            _faults |= fault;
            findings?.Add(new(fault, element.Key, element.Offset, cited?.Sentence(problem) ?? $"{element.Key} {problem}."));
        }
    }
}
