using IsdnStack.Q931;
using IsdnStack.Q931.Services;

namespace IsdnStack.Pbx;

/// <summary>Turns what a SETUP says into the terms of the diversion operations.</summary>
internal static class Redirection
{
    private static readonly ElementKey[] CarriedElements =
        [ElementId.BearerCapability, ElementId.LowLayerCompatibility, ElementId.HighLayerCompatibility, ElementId.UserUser];

    /// <summary>After several diversions, the first Redirecting number is the first party's and the last is the last's.</summary>
    public static DivertingLegInformation2? Read(Q931Message setup)
    {
        if (setup.GetAll<RedirectingNumber>() is not [var first, ..] numbers)
            return null;

        var original = setup.Get<OriginalCalledNumber>() is { } called
            ? new RedirectingNumber(called.Digits, called.Type, called.Plan, called.Presentation, called.Screening, called.Reason)
            : numbers.Count > 1 ? first : (RedirectingNumber?)null;
        return new DivertingLegInformation2(ReasonOf(numbers[^1]), AddressOf(numbers[^1]), original is null ? 1 : 2)
        {
            OriginalCalled = original is null ? null : AddressOf(original.Value),
            OriginalReason = original is null ? null : ReasonOf(original.Value),
        };
    }

    public static CallRerouting Rerouting(Call call, PartyAddress divertTo, DiversionReason reason)
    {
        var (called, earlier) = (call.Called, call.Services.Diversion);
        var diverting = new PartyAddress(called.Digits) { Type = called.Type, Plan = called.Plan };
        byte[] elements =
            [.. call.Setup.RawElements.Where(element => CarriedElements.Contains(element.Key)).SelectMany(raw => raw.ToOctets())];
        return new CallRerouting(divertTo, reason, diverting, elements)
        {
            Count = (earlier?.Count ?? 0) + 1,
            Calling = call.Calling is { } calling
                ? AddressOf(calling.Digits, calling.Type, calling.Plan, calling.Presentation, calling.Screening)
                : null,
            CallingName = call.CallingName,
            CallingSubaddress = call.Setup.Get<CallingPartySubaddress>()?.Subaddress,
            OriginalCalled = earlier?.OriginalCalled ?? earlier?.Diverting,
            OriginalReason = earlier?.OriginalReason ?? earlier?.Reason,
        };
    }

    private static PartyAddress AddressOf(RedirectingNumber number) =>
        AddressOf(number.Digits, number.Type, number.Plan, number.Presentation, number.Screening);

    private static PartyAddress AddressOf(
        string digits, NumberType type, NumberingPlan plan, Presentation? presentation, Screening? screening) =>
        new(digits) { Type = type, Plan = plan, Presentation = presentation ?? default, Screening = screening ?? default };

    private static DiversionReason ReasonOf(RedirectingNumber number) => number.Reason switch
    {
        RedirectionReason.Busy => DiversionReason.Busy,
        RedirectionReason.NoReply => DiversionReason.NoReply,
        RedirectionReason.Unconditional => DiversionReason.Unconditional,
        RedirectionReason.Deflection or RedirectionReason.ForwardedByCalledEquipment => DiversionReason.DeflectionImmediate,
        _ => DiversionReason.Unknown,
    };
}
