namespace IsdnStack.Isup;

/// <summary>Lays parameters out as IFT-009 7.1.4 says. A mandatory parameter is the first with its code; all others are optional.</summary>
internal static class MessageWriter
{
    public static int IndexOf(List<IsupRawParameter> parameters, byte code)
    {
        for (int i = 0; i < parameters.Count; i++)
        {
            if (parameters[i].Code == code)
                return i;
        }

        return -1;
    }

    public static int Measure(MessageFormat format, List<IsupRawParameter> parameters)
    {
        int length = format.PointersEnd, endOctet = 0;
        for (int i = 0; i < parameters.Count; i++)
        {
            if (IsAmong(format.Variable, parameters, i))
                length += 1 + parameters[i].Content.Length;
            else if (!IsAmong(format.Fixed, parameters, i))
                (length, endOctet) = (length + 2 + parameters[i].Content.Length, 1);
        }

        return length + endOctet;
    }

    /// <summary>The message, with its header left zero.</summary>
    public static byte[] Write(MessageFormat format, List<IsupRawParameter> parameters)
    {
        int length = Measure(format, parameters);
        if (length > IsupMessage.MaxLength)
            throw new ArgumentException($"The {format.Abbreviation} has {length} octets; MTP carries at most {IsupMessage.MaxLength}.");

        byte[] octets = new byte[length];
        int at = MessageFormat.HeaderLength;
        foreach (var parameter in format.Fixed)
        {
            var content = Mandatory(format, parameters, parameter);
            if (content.Length != parameter.MinLength)
                throw new ArgumentException($"{parameter.Name} takes {parameter.MinLength} octets in {format.Abbreviation}.");
            content.CopyTo(octets.AsSpan(at));
            at += content.Length;
        }

        at = format.PointersEnd;
        for (int i = 0; i < format.Variable.Length; i++)
        {
            Point(octets, format.PointersStart + i, at);
            at = WriteWithLength(Mandatory(format, parameters, format.Variable[i]), octets, at);
        }

        if (at < length)
            WriteOptionalPart(format, parameters, octets, at);
        return octets;
    }

    private static void WriteOptionalPart(MessageFormat format, List<IsupRawParameter> parameters, byte[] octets, int at)
    {
        if (!format.HasOptionalPart)
            throw new ArgumentException($"{format.Abbreviation} takes no optional parameters.");

        Point(octets, format.PointersEnd - 1, at);
        for (int i = 0; i < parameters.Count; i++)
        {
            if (IsAmong(format.Fixed, parameters, i) || IsAmong(format.Variable, parameters, i))
                continue;
            octets[at] = parameters[i].Code;
            at = WriteWithLength(parameters[i].Content.Span, octets, at + 1);
        }
    }

    private static void Point(byte[] octets, int pointer, int target) => octets[pointer] = target - pointer <= byte.MaxValue
        ? (byte)(target - pointer)
        : throw new ArgumentException("A mandatory parameter is too long for a pointer to reach past it.");

    private static int WriteWithLength(ReadOnlySpan<byte> content, byte[] octets, int at)
    {
        octets[at] = (byte)content.Length;
        content.CopyTo(octets.AsSpan(at + 1));
        return at + 1 + content.Length;
    }

    private static ReadOnlySpan<byte> Mandatory(MessageFormat format, List<IsupRawParameter> parameters, IsupParameter parameter) =>
        IndexOf(parameters, parameter.Code) is >= 0 and int index
            ? parameters[index].Content.Span
            : throw new ArgumentException($"{format.Abbreviation} needs the parameter {parameter.Name}.");

    private static bool IsAmong(IsupParameter[] mandatory, List<IsupRawParameter> parameters, int index)
    {
        foreach (var parameter in mandatory)
        {
            if (parameter.Code == parameters[index].Code)
                return IndexOf(parameters, parameter.Code) == index;
        }

        return false;
    }
}
