using IsdnStack.Core;

namespace IsdnStack.Q931;

/// <summary>Adds the fields of a Facility element's content to <paramref name="element"/>.</summary>
/// <param name="element">The element's field.</param>
/// <param name="content">Its content, from the protocol profile octet on.</param>
/// <param name="offset">Where the content starts in the frame.</param>
public delegate void FacilityHook(Field element, ReadOnlySpan<byte> content, int offset);

/// <summary>Explains a message field by field.</summary>
public static class Q931Decoder
{
    /// <summary>The name of the root field. Its text is the message's name and its number the type octet.</summary>
    private const string RootName = "Q.931";

    /// <summary>Describes any octets without throwing. Faults become the <see cref="Field.Problem"/> of the field they concern.</summary>
    /// <param name="octets">The message, from the protocol discriminator on.</param>
    /// <param name="sender">The side that sent it; null accepts what either side may send.</param>
    /// <param name="offset">Where the message starts in its frame.</param>
    /// <param name="describeFacility">Decodes Facility content; without it the content is shown as octets.</param>
    public static Field Describe(ReadOnlySpan<byte> octets, Side? sender = null, int offset = 0, FacilityHook? describeFacility = null)
    {
        if (!MessageView.TryParse(octets, out var message, out var error))
        {
            var unread = new Field(RootName, offset, octets.Length) { Text = "Not a Q.931 message", Problem = error.Explanation() };
            AddUnread(unread, "Octets", octets, offset);
            return unread;
        }

        var root = new Field(RootName, offset, octets.Length) { Text = message.Type.Name(), Number = message.TypeOctet };
        var typeField = AddHeader(root, message, offset);

        // With no side given, the user's table asks for the least.
        var result = MessageValidator.Check(message, sender ?? Side.User, isSymmetric: sender is null);
        if (!result.IsRecognized)
        {
            typeField.Problem = message.Type.IsDefined()
                ? $"Only the other side sends {message.Type.Name()} (Q.931 5.8.4)."
                : "The message type is not known (Q.931 5.8.4).";
        }

        var findings = result.Findings().ToLookup(finding => finding.Offset);
        root.Problem = Join(findings[-1].Select(finding => finding.Text));
        AddBody(root, message, offset + message.HeaderLength, findings, describeFacility);
        return root;
    }

    private static Field AddHeader(Field root, MessageView message, int offset)
    {
        root.Add(new Field("Protocol discriminator", offset, 1)
        {
            Number = (int)message.Discriminator,
            Text = message.Discriminator switch
            {
                ProtocolDiscriminator.AttMaintenance => "AT&T maintenance",
                ProtocolDiscriminator.NationalMaintenance => "National ISDN maintenance",
                _ => "Q.931 call control",
            },
        });

        var reference = message.CallReference;
        var field = root.Add(new Field("Call reference", offset + 1, 1 + reference.Length)
        {
            Number = reference.IsDummy ? null : reference.Value,
            Text = reference.IsDummy ? "Dummy" : reference.IsGlobal ? "Global" : null,
        });
        field.Add(new Field("Call reference length", offset + 1, 1) { Mask = 0x0F, Number = reference.Length });
        if (!reference.IsDummy)
        {
            string direction = reference.Flag ? "To the side that chose the value" : "From the side that chose the value";
            field.Add(new Field("Call reference flag", offset + 2, 1) { Mask = 0x80, Number = reference.Flag ? 1 : 0, Text = direction });
            field.Add(new Field("Call reference value", offset + 2, reference.Length) { Number = reference.Value });
        }

        return root.Add(new Field("Message type", offset + message.HeaderLength - 1, 1) { Number = message.TypeOctet, Text = root.Text });
    }

    private static void AddBody(Field root, MessageView message, int offset, ILookup<int, ElementFinding> findings, FacilityHook? hook)
    {
        var body = message.ElementOctets;
        int end = 0, lockedCodeset = 0;
        foreach (var element in message.Elements)
        {
            AddShifts(root, body[end..element.Offset], offset + end, ref lockedCodeset);
            root.Add(DescribeElement(element, offset + element.Offset, findings[element.Offset].Select(finding => finding.Text), hook));
            end = element.Offset + element.Raw.Length;
        }

        AddShifts(root, body[end..], offset + end, ref lockedCodeset);
        string rest = message.Type == MessageType.Segment ? "Segment" : "National message";
        AddUnread(root, rest, message.Body[body.Length..], offset + body.Length);
    }

    private static void AddShifts(Field root, ReadOnlySpan<byte> shifts, int offset, ref int lockedCodeset)
    {
        foreach (byte shift in shifts)
        {
            bool isLocking = ElementFormat.IsLockingShift(shift);
            int codeset = ElementFormat.CodesetOf(shift);
            root.Add(new Field(isLocking ? "Locking shift" : "Non-locking shift", offset++, 1)
            {
                Number = codeset,
                Text = $"Codeset {codeset}",
                Problem = isLocking && codeset <= lockedCodeset ? "A locking shift may only go to a higher codeset (Q.931 4.5.3)." : null,
            });
            lockedCodeset = isLocking ? codeset : lockedCodeset;
        }
    }

    private static Field DescribeElement(ElementView element, int offset, IEnumerable<string> findings, FacilityHook? hook)
    {
        var content = element.Content;
        int contentOffset = offset + element.Raw.Length - content.Length;
        var description = content.IsEmpty ? null : ElementCatalog.Find(element.Key);
        bool isHooked = hook is not null && description is not null && element.Id is ElementId.Facility or ElementId.ExtendedFacility;
        var sink = description is null || isHooked ? null : new FieldSink(description, contentOffset);
        int read = sink is null ? 0 : description!.Display(content, sink);

        bool isStray = element.IsTruncated && element.Raw.Length == 1;
        var field = new Field(isStray ? "Stray octet" : element.Key.ToString(), offset, element.Raw.Length)
        {
            Number = (int)element.Id,
            Text = sink is null ? null : sink.Summary ?? Summarize(sink.Fields),
            Problem = Join(findings.Concat(sink?.Problems ?? [])),
        };
        foreach (var part in sink?.Fields ?? [])
            field.Add(part);
        if (isHooked)
            hook!(field, content, contentOffset);
        else
            AddUnread(field, read == 0 ? "Content" : "Extra octets", content[read..], contentOffset + read);
        return field;
    }

    private static string? Summarize(List<Field> fields)
    {
        var meanings = fields.Where(field =>
            !field.IsPersonal && field.Name != Bits.CodingStandard.Name && field.Text is not ("Yes" or "No"));
        string summary = string.Join(", ", meanings.Select(field => field.Text).OfType<string>());
        return summary.Length == 0 ? null : summary;
    }

    // Octets that were not understood may hold anything, so they count as personal.
    private static void AddUnread(Field parent, string name, ReadOnlySpan<byte> octets, int offset)
    {
        if (!octets.IsEmpty)
            parent.Add(new Field(name, offset, octets.Length) { Text = Convert.ToHexStringLower(octets), IsPersonal = true });
    }

    private static string? Join(IEnumerable<string> problems) =>
        string.Join(' ', problems.Distinct()) is { Length: > 0 } text ? text : null;
}
