using IsdnStack.Core;

namespace IsdnStack.Isup.Broadband;

/// <summary>Explains B-ISUP messages. It never throws: what is wrong becomes a <see cref="Field.Problem"/>.</summary>
public static class BisupDecoder
{
    private const int HeaderLength = BisupMessageView.HeaderLength;

    /// <summary>The tree of a message. Its root is named "B-ISUP", with the abbreviation as text and the message type as number.</summary>
    /// <param name="message">The message from its type code on.</param>
    /// <param name="offset">Where the message starts in its frame.</param>
    public static Field Describe(ReadOnlySpan<byte> message, int offset = 0)
    {
        var fault = BisupMessageView.Read(message, out var view);
        if (fault?.Kind == BisupFaultKind.TooShort)
            return new Field("B-ISUP", offset, message.Length) { Problem = fault.ToString() };

        var root = new Field("B-ISUP", offset, message.Length) { Text = BisupMessageFormat.AbbreviationOf(view.Type), Number = message[0] };
        DescribeHeader(root, view, offset);
        var parameters = view.GetEnumerator();
        while (parameters.MoveNext())
            DescribeParameter(root, view, parameters.Current, offset);

        int end = Math.Max(parameters.End, HeaderLength);
        OctetsFormat.DescribeOctets(root, "Undecoded octets", message[end..], offset + end, isPersonal: true);
        root.Problem = (fault?.Kind == BisupFaultKind.MessageLength ? parameters.Fault : fault)?.ToString();
        return root;
    }

    private static void DescribeHeader(Field root, BisupMessageView view, int offset)
    {
        root.Add(new Field("Message type", offset, 1)
        {
            Number = (int)view.Type,
            Text = BisupMessageFormat.Find(view.Type)?.Name ?? "unknown",
            Problem = view.IsKnown ? null : $"Message type 0x{(int)view.Type:x2} is not known in B-ISUP (Q.2763 5.3)",
        });

        int declared = BisupMessageView.LengthIn(view.Octets), present = view.Octets.Length - HeaderLength;
        root.Add(new Field("Message length", offset + 1, 2)
        {
            Number = declared,
            Problem = declared == present ? null : $"The message length is {declared}, but {present} octets follow it (Q.2763 6.2)",
        });
        DescribeCompatibility(root, "Message", MessageInstructions.Fields, view.Compatibility, offset + HeaderLength);
    }

    private static void DescribeParameter(Field root, BisupMessageView view, BisupParameterView parameter, int offset)
    {
        var known = BisupParameters.Find(parameter.Code);
        int start = offset + parameter.Offset, contentStart = start + HeaderLength + parameter.Compatibility.Length;
        var node = root.Add(new Field(known?.Name ?? "Unknown parameter", start, contentStart - start + parameter.Content.Length)
        {
            Number = parameter.Code,

            // Only a remark: the tables leave out parameters that messages need, such as the signalling identifier of an APM.
            Text = view.IsKnown && known?.IsListedFor(view.Type) == false ? "not listed for this message" : null,
            Problem = known?.Check(parameter.Content),
        });
        DescribeCompatibility(node, "Parameter", ParameterInstructions.Fields, parameter.Compatibility, start + HeaderLength);
        if (known is null || node.Problem is not null)
            OctetsFormat.DescribeOctets(node, "Content", parameter.Content, contentStart, isPersonal: true);
        else
            known.Format.Describe(node, parameter.Content, contentStart);
    }

    private static void DescribeCompatibility(Field parent, string owner, BitField[] fields, ReadOnlySpan<byte> octets, int offset)
    {
        if (!octets.IsEmpty)
            BitField.Describe(fields, parent.Add(new Field($"{owner} compatibility information", offset, octets.Length)), octets, offset);
    }
}
