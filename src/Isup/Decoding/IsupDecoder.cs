using IsdnStack.Core;

namespace IsdnStack.Isup;

/// <summary>Explains ISUP messages. It never throws: what is wrong becomes a <see cref="Field.Problem"/>.</summary>
public static class IsupDecoder
{
    /// <summary>The tree of a message. Its root is named "ISUP", with the abbreviation as text and the message type as number.</summary>
    /// <param name="message">The message from its circuit identification code on.</param>
    /// <param name="offset">Where the message starts in its frame.</param>
    /// <param name="profile">The variety to read it as. The default, <see cref="IsupProfile.Mexico"/>, knows the most.</param>
    public static Field Describe(ReadOnlySpan<byte> message, int offset = 0, IsupProfile? profile = null)
    {
        profile ??= IsupProfile.Mexico;
        var error = IsupMessageView.Read(message, profile, out var view);
        if (message.Length < MessageFormat.HeaderLength)
            return new Field("ISUP", offset, message.Length) { Problem = Explain(error) };

        var root = new Field("ISUP", offset, message.Length) { Text = profile.AbbreviationOf(view.Type), Number = (int)view.Type };
        root.Add(new Field("Circuit identification code", offset, 2) { Number = view.Cic });
        root.Add(new Field("Message type", offset + 2, 1)
        {
            Number = (int)view.Type,
            Text = view.Format?.Name ?? "unknown",
            Problem = view.IsKnown ? null : $"Message type 0x{(int)view.Type:x2} is not known in the {profile.Name} profile",
        });

        var parameters = view.GetEnumerator();
        while (parameters.MoveNext())
            DescribeParameter(root, parameters.Current, offset, profile);

        OctetsFormat.DescribeOctets(root, "Undecoded octets", message[parameters.End..], offset + parameters.End, isPersonal: true);

        // Exchanges do pad messages with zeros.
        root.Problem = error != IsupFormatError.None ? Explain(error)
            : parameters.LacksEndOctet ? "The optional part lacks its end octet (IFT-009 7.1.8)"
            : view.IsKnown && message[parameters.End..].ContainsAnyExcept((byte)0) ? "Octets follow the end of the message (IFT-009 7.1.4)"
            : message.Length > IsupMessage.MaxLength ? $"The message is longer than the {IsupMessage.MaxLength} octets that MTP carries"
            : null;
        return root;
    }

    internal static string Explain(IsupFormatError error) => error switch
    {
        IsupFormatError.TooShort => "The message ends before its mandatory fixed part and pointers do (IFT-009 4.3.1.1.3)",
        IsupFormatError.BadPointer => "A pointer does not lead to a parameter inside the message (IFT-009 4.3.1.1.3)",
        _ => "A parameter's length runs past the end of the message (IFT-009 4.3.1.1.3)",
    };

    private static void DescribeParameter(Field root, IsupParameterView parameter, int offset, IsupProfile profile)
    {
        var format = profile.FindParameter(parameter.Code);
        int start = offset + parameter.Offset;
        var node = root.Add(
            new Field(format?.Name ?? "Unknown parameter", start - parameter.HeaderLength,
                parameter.HeaderLength + parameter.Content.Length)
            {
                Number = parameter.Code,
            });
        if (format is null)
            OctetsFormat.DescribeOctets(node, "Content", parameter.Content, start, isPersonal: true);
        else
            format.Describe(node, parameter.Content, start);
    }
}
