namespace IsdnStack.Q931;

/// <summary>News about a call (4.5.22).</summary>
/// <param name="Description">The news.</param>
/// <param name="Component">The ASN.1 that follows the two "component follows" descriptions (Q.932).</param>
public readonly record struct NotificationIndicator(NotificationDescription Description, OctetString Component = default)
    : IElement<NotificationIndicator>
{
    /// <inheritdoc/>
    public ElementKey Key => ElementId.NotificationIndicator;

    private static Bits DescriptionBits => new(0x7F, "Notification description");

    private bool HasComponent => Description is NotificationDescription.EncodedComponent or NotificationDescription.IsoEncodedComponent;

    static NotificationIndicator IElement<NotificationIndicator>.Read(ref ContentReader reader)
    {
        reader.NextAlone();
        var element = new NotificationIndicator(reader.Code<NotificationDescription>(DescriptionBits));
        if (element.HasComponent)
            return element with { Component = reader.Octets("Component", isPersonal: true) };
        if (reader.Remaining != 0)
            reader.Fail("is too long");
        return element;
    }

    void IElement.Write(ref ContentWriter writer)
    {
        ContentWriter.RequireEarlier(HasComponent, !Component.IsEmpty, "A notification's component", "a description that announces it");
        writer.Group(DescriptionBits.Put(Description));
        writer.Octets(Component.Span);
    }
}

/// <summary>A tone or alerting pattern for the terminal to make (4.5.28).</summary>
/// <param name="Value">The tone or pattern.</param>
public readonly record struct Signal(SignalValue Value) : IElement<Signal>
{
    /// <inheritdoc/>
    public ElementKey Key => ElementId.Signal;

    private static Bits ValueBits => new(0xFF, "Signal value");

    static Signal IElement<Signal>.Read(ref ContentReader reader)
    {
        reader.Next();
        return new(reader.Code<SignalValue>(ValueBits));
    }

    void IElement.Write(ref ContentWriter writer) => writer.Octet(ValueBits.Put(Value));
}

/// <summary>The network's date and time (4.5.15). Whether it is local time or UTC is the network's choice.</summary>
/// <param name="Year">The year as the network counts it, usually within the century.</param>
/// <param name="Month">1 to 12.</param>
/// <param name="Day">1 to 31.</param>
/// <param name="Hour">0 to 23; null if it is absent.</param>
/// <param name="Minute">0 to 59; null if it is absent.</param>
/// <param name="Second">0 to 59; null if it is absent.</param>
public readonly record struct DateAndTime(int Year, int Month, int Day, int? Hour = null, int? Minute = null, int? Second = null)
    : IElement<DateAndTime>
{
    /// <inheritdoc/>
    public ElementKey Key => ElementId.DateAndTime;

    private static Bits YearBits => new(0xFF, nameof(Year));

    private static Bits MonthBits => new(0xFF, nameof(Month));

    private static Bits DayBits => new(0xFF, nameof(Day));

    private static Bits HourBits => new(0xFF, nameof(Hour));

    private static Bits MinuteBits => new(0xFF, nameof(Minute));

    private static Bits SecondBits => new(0xFF, nameof(Second));

    /// <summary>A moment, to the second.</summary>
    public static DateAndTime From(DateTime time) => new(time.Year % 100, time.Month, time.Day, time.Hour, time.Minute, time.Second);

    /// <summary>The moment, with the year taken to be in 2000 to 2099; null if there is no such moment.</summary>
    public DateTime? ToDateTime()
    {
        int year = 2000 + (Year % 100);
        bool exists = Month is >= 1 and <= 12 && Day >= 1 && Day <= DateTime.DaysInMonth(year, Month)
            && Hour is null or (>= 0 and < 24) && Minute is null or (>= 0 and < 60) && Second is null or (>= 0 and < 60);
        return exists ? new DateTime(year, Month, Day, Hour ?? 0, Minute ?? 0, Second ?? 0, DateTimeKind.Unspecified) : null;
    }

    static DateAndTime IElement<DateAndTime>.Read(ref ContentReader reader)
    {
        var element = new DateAndTime(
            reader.NextNumber(YearBits), reader.NextNumber(MonthBits), reader.NextNumber(DayBits), reader.OptionalNumber(HourBits),
            reader.OptionalNumber(MinuteBits), reader.OptionalNumber(SecondBits));
        if (element.ToDateTime() is not { } time)
            reader.Tolerate("names a moment that does not exist");
        else
            reader.Sink?.Summary = FormattableString.Invariant($"{time:yyyy-MM-dd HH:mm:ss}");
        return element;
    }

    void IElement.Write(ref ContentWriter writer)
    {
        ContentWriter.RequireEarlier(Hour is not null, Minute is not null, "A minute", "an hour");
        ContentWriter.RequireEarlier(Minute is not null, Second is not null, "A second", "a minute");
        ReadOnlySpan<int?> parts =
        [
            YearBits.Put(Year), MonthBits.Put(Month), DayBits.Put(Day),
            HourBits.PutOptional(Hour), MinuteBits.PutOptional(Minute), SecondBits.PutOptional(Second),
        ];
        foreach (int? part in parts)
        {
            if (part is { } octet)
                writer.Octet(octet);
        }
    }
}
