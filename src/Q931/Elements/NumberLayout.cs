using System.Runtime.CompilerServices;

namespace IsdnStack.Q931;

/// <summary>Reads the digits of any number element without decoding the rest.</summary>
public static class NumberDigits
{
    /// <summary>The digit octets as they stand on the line, NULs included. The typed elements drop those.</summary>
    public static ReadOnlySpan<byte> Of(ReadOnlySpan<byte> content) => content switch
    {
        [>= 0x80, < 0x80, ..] => content[1..],
        [< 0x80, >= 0x80, ..] => content[2..],
        _ => AfterUnusualHead(content),
    };

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static ReadOnlySpan<byte> AfterUnusualHead(ReadOnlySpan<byte> content)
    {
        var reader = ContentReader.ForChecking(content);
        NumberLayout.ReadHead(ref reader);
        return reader.Unread;
    }
}

/// <summary>The layout that all number elements share: octet 3, the optional 3a and 3b, and the digits.</summary>
internal record struct NumberLayout(
    string Digits, NumberType Type, NumberingPlan Plan, Presentation? Presentation = null, Screening Screening = default,
    RedirectionReason? Reason = null)
{
    private const string DigitsName = "Digits";

    private static Bits TypeBits => new(0x70, "Type of number");

    private static Bits PlanBits => new(0x0F, "Numbering plan");

    private static Bits PresentationBits => new(0x60, "Presentation");

    private static Bits ScreeningBits => new(0x03, "Screening");

    private static Bits ReasonBits => new(0x0F, "Reason for redirection");

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NumberLayout Read(ref ContentReader reader)
    {
        var number = ReadHead(ref reader);
        number.Digits = reader.Text(DigitsName, isPersonal: true);
        return number;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NumberLayout ReadHead(ref ContentReader reader)
    {
        reader.Next();
        var number = new NumberLayout("", reader.Code<NumberType>(TypeBits), reader.Code<NumberingPlan>(PlanBits));
        if (!TryExtend(ref reader, isFirst: true))
            return number;

        number.Presentation = reader.Code<Presentation>(PresentationBits);
        number.Screening = reader.Code<Screening>(ScreeningBits);
        if (TryExtend(ref reader, isFirst: false))
        {
            number.Reason = reader.Code<RedirectionReason>(ReasonBits);
            if (reader.Continues && IsGroupClosedLater(reader.Unread))
                reader.EndGroup();
        }

        return number;
    }

    public readonly void Write(ref ContentWriter writer)
    {
        writer.Group(TypeBits.Put(Type) | PlanBits.Put(Plan));
        if (Presentation is not null || Screening != default || Reason is not null)
            writer.Extend(PresentationBits.Put(Presentation.GetValueOrDefault()) | ScreeningBits.Put(Screening));
        writer.Extend(ReasonBits.PutOptional(Reason));
        writer.Text(Digits, DigitsName);
    }

    // Bit 8 is never set in a digit, so it shows where the group really ends. Lucent switches close octet 3 and still send 3a.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryExtend(ref ContentReader reader, bool isFirst)
    {
        var unread = reader.Unread;
        bool isAnnounced = reader.Continues;
        bool isPresent = isAnnounced ? IsGroupClosedLater(unread) || (!unread.IsEmpty && unread[0] < ' ') : isFirst && IsOctet3A(unread);
        if (isPresent != isAnnounced)
            reader.Tolerate("has a wrong extension bit");
        return isPresent && reader.TryNext();
    }

    private static bool IsOctet3A(ReadOnlySpan<byte> unread) => !unread.IsEmpty && (unread[0] & 0x9C) == 0x80;

    private static bool IsGroupClosedLater(ReadOnlySpan<byte> unread) =>
        (unread.Length > 0 && unread[0] >= 0x80) || (unread.Length > 1 && unread[1] >= 0x80) || (unread.Length > 2 && unread[2] >= 0x80);
}
