using IsdnStack.Pbx;
using IsdnStack.Q931;

namespace IsdnStack.Exchange;

/// <summary>What becomes of a calling number that is not one of its trunk's.</summary>
internal enum ScreeningMode
{
    None,
    Replace,
    Mark,
    Reject,
}

internal enum BearerClass
{
    Speech,
    Audio,
    Data,
    Video,
    Multirate,
}

/// <summary>The numbers and rights of whoever is connected to a trunk.</summary>
internal sealed record Subscription
{
    public static (string Word, BearerClass Value)[] BearerWords =>
        [.. Enum.GetValues<BearerClass>().Select(bearer => (bearer.ToString().ToLowerInvariant(), bearer))];

    public IReadOnlyList<NumberRule> Numbers { get; init; } = [];

    /// <summary>The calling number of a call that has none.</summary>
    public string? DefaultNumber { get; init; }

    public ScreeningMode Screening { get; init; }

    /// <summary>How many of its numbers' last digits the trunk is given; null for all.</summary>
    public int? DeliveredDigits { get; init; }

    /// <summary>Null for all.</summary>
    public IReadOnlySet<BearerClass>? Bearers { get; init; }

    public bool Owns(string digits) => Numbers.Any(rule => rule.Matches(digits));

    public bool Allows(BearerCapability bearer) => Bearers?.Contains(ClassOf(bearer)) != false;

    public CalledPartyNumber Deliver(CalledPartyNumber number) => DeliveredDigits is { } count && number.Digits.Length > count
        ? new CalledPartyNumber(number.Digits[^count..], NumberType.Unknown, number.Plan)
        : number;

    /// <summary>The number that the network vouches for. The caller's wish for privacy stays. False if the call is to be refused.</summary>
    public bool TryScreen(CallingPartyNumber? given, out CallingPartyNumber? screened)
    {
        var presentation = Privacy.IsRestricted(given?.Presentation) ? Presentation.Restricted : Presentation.Allowed;
        var provided = DefaultNumber is null ? given : National(DefaultNumber, Q931.Screening.NetworkProvided);
        screened = given is not { Digits.Length: > 0 } number ? provided
            : Screening == ScreeningMode.None ? number with { Presentation = presentation, Screening = Q931.Screening.NotScreened }
            : Completed(number.Digits) is { } own ? National(own, Q931.Screening.VerifiedAndPassed)
            : Screening == ScreeningMode.Replace ? provided
            : number with { Presentation = presentation, Screening = Q931.Screening.VerifiedAndFailed };
        return Screening != ScreeningMode.Reject || screened is not { Digits.Length: > 0, Screening: Q931.Screening.VerifiedAndFailed };

        CallingPartyNumber? National(string digits, Screening screening) =>
            new(digits, NumberType.National, NumberingPlan.Isdn, presentation, screening);
    }

    private static BearerClass ClassOf(BearerCapability bearer) => bearer.Capability switch
    {
        _ when bearer.ChannelCount > 1 => BearerClass.Multirate,
        TransferCapability.Speech => BearerClass.Speech,
        TransferCapability.Audio => BearerClass.Audio,
        TransferCapability.Video => BearerClass.Video,
        _ => BearerClass.Data,
    };

    // A PBX may send back just the digits that it is given.
    private string? Completed(string digits) => Owns(digits) ? digits
        : digits.Length == DeliveredDigits && DefaultNumber?.Length > digits.Length
            && DefaultNumber[..^digits.Length] + digits is var whole && Owns(whole) ? whole
        : null;
}
