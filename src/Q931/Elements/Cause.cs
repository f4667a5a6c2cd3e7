using System.Buffers.Binary;
using IsdnStack.Core;

namespace IsdnStack.Q931;

/// <summary>Why a message was sent (4.5.12, Q.850).</summary>
/// <param name="Value">The reason. An unassigned value is kept as it came.</param>
/// <param name="Location">Where it arose.</param>
public readonly record struct Cause(CauseValue Value, CauseLocation Location = CauseLocation.User) : IElement<Cause>
{
    /// <summary>Table 4-3 allows the whole element 32 octets.</summary>
    internal const int MaxDiagnosticLength = 27;

    /// <summary>The whole element, with neither octet 3a nor a diagnostic.</summary>
    internal const int PlainLength = 4;

    /// <summary>Who defines the value.</summary>
    public CodingStandard CodingStandard { get; init; }

    /// <summary>Octet 3a; null if it is absent, which means Q.931.</summary>
    public CauseRecommendation? Recommendation { get; init; }

    /// <summary>Detail that depends on the value, such as an element's identifier, a message type or a timer's number.</summary>
    public OctetString Diagnostic { get; init; }

    /// <inheritdoc/>
    public ElementKey Key => ElementId.Cause;

    private static Bits RecommendationBits => new(0x7F, "Recommendation");

    private static Bits ValueBits => new(0x7F, "Cause value");

    /// <summary>Cause 102 with the number of the timer, such as 303, as its diagnostic.</summary>
    public static Cause TimerExpiry(int timer, CauseLocation location)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(timer, 100);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(timer, 999);
        ReadOnlySpan<byte> digits = [(byte)('0' + (timer / 100)), (byte)('0' + (timer / 10 % 10)), (byte)('0' + (timer % 10))];
        return new Cause(CauseValue.RecoveryOnTimerExpiry, location) { Diagnostic = digits };
    }

    /// <summary>Such as "User busy (17)".</summary>
    public override string ToString() => $"{Value.Name()} ({(int)Value})";

    /// <summary>The value and the location in a valid content, without making its diagnostic.</summary>
    internal static (CauseValue Value, CauseLocation Location) ValueOf(ReadOnlySpan<byte> content)
    {
        bool hasRecommendation = content[0] < 0x80 && content.Length > 2;
        return ((CauseValue)ValueBits.Get(content[hasRecommendation ? 2 : 1]), (CauseLocation)Bits.Location.Get(content[0]));
    }

    /// <summary>A short cut for writing the whole element in its usual form: an ITU location and value alone.</summary>
    internal bool TryWritePlain(Span<byte> destination)
    {
        if (this is not { CodingStandard: CodingStandard.Itu, Recommendation: null, Diagnostic.Length: 0 })
            return false;
        if ((int)Value > 127 || (int)Location > 15)
            return false;

        BinaryPrimitives.WriteInt32BigEndian(destination, ((int)ElementId.Cause << 24) | 0x02_8080 | ((int)Location << 8) | (int)Value);
        return true;
    }

    static Cause IElement<Cause>.Read(ref ContentReader reader)
    {
        reader.Next();
        var coding = reader.Code<CodingStandard>(Bits.CodingStandard);
        var location = reader.Code<CauseLocation>(Bits.Location);
        CauseRecommendation? recommendation = null;
        if (reader.Continues && reader.Remaining == 1)
            reader.Tolerate("has a wrong extension bit");
        else if (reader.TryExtend())
            recommendation = reader.Code<CauseRecommendation>(RecommendationBits);

        reader.NextAlone();
        var value = reader.Code<CauseValue>(ValueBits, coding == CodingStandard.Itu ? Unlisted.Noted : Unlisted.Allowed);
        if (reader.Sink is { } sink)
            CauseDiagnostics.Describe(sink, value, reader.Position, reader.Unread);
        var diagnostic = reader.Remaining != 0 && reader.IsBuilding ? reader.Take(reader.Remaining) : default(OctetString);
        return new Cause(value, location) { CodingStandard = coding, Recommendation = recommendation, Diagnostic = diagnostic };
    }

    void IElement.Write(ref ContentWriter writer)
    {
        writer.Group(Bits.CodingStandard.Put(CodingStandard) | Bits.Location.Put(Location));
        if (Recommendation is { } recommendation)
            writer.Extend(RecommendationBits.Put(recommendation));
        writer.Group(ValueBits.Put(Value));
        writer.Octets(Diagnostic.Span);
    }
}
