using IsdnStack.Core;
using Backward = IsdnStack.Isup.BackwardCallIndicators;
using Forward = IsdnStack.Isup.ForwardCallIndicators;
using P = IsdnStack.Isup.IsupParameters;

namespace IsdnStack.Isup;

/// <summary>What an exchange at the edge of the network does with parameter values that it does not recognise (IFT-009 table 2).</summary>
internal static class ValueScreening
{
    private static readonly BitField WholeOctet = new("Octet", 0, 0xFF);

    private static readonly int[] KnownCauses =
        [1, 2, 3, 4, 16, 17, 18, 19, 21, 22, 27, 28, 29, 31, 34, 38, 41, 42, 44, 47, 55, 57, 58, 63, 65, 79, 87, 88, 95, 102, 111, 127];

    private static readonly Rule[] Rules =
    [
        new(P.AutomaticCongestionLevel, WholeOctet, [1, 2]),
        new(P.BackwardCallIndicators, Backward.ChargeBits, [0, 1, 2], (int)ChargeIndicator.Charge),
        new(P.BackwardCallIndicators, Backward.StatusBits, [0, 1], 0),
        new(P.BackwardCallIndicators, Backward.CategoryBits, [0, 1, 2], 0),
        new(P.BackwardCallIndicators, Backward.MethodBits, [0], 0),
        new(P.BackwardCallIndicators, Backward.InformationBit, [0], 0),
        new(P.BackwardCallIndicators, Backward.SccpBits, [0], 0),
        new(P.CallingPartyNumber, AddressLayout.Calling.Nature!, [1, 3, 4]),
        new(P.CallingPartyNumber, AddressLayout.Calling.Incomplete!, [0]),
        new(P.CallingPartyNumber, AddressLayout.Calling.Plan!, [1]),
        new(P.CallingPartyNumber, AddressLayout.Calling.Presentation!, [0, 1], (int)AddressPresentation.Restricted),
        new(P.CallingPartyNumber, AddressLayout.Calling.Screening!, [1, 3]),
        new(P.CallingPartyCategory, WholeOctet, [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 15],
            (int)CallingPartyCategory.OrdinarySubscriber),
        new(P.Cause, CauseFormat.Coding, [0], 0),
        new(P.Cause, CauseFormat.Location, [0, 3, 4, 5, 7, 10], (int)CauseLocation.BeyondInterworkingPoint),
        new(P.ConnectedNumber, AddressLayout.Connected.Nature!, [0, 1, 3, 4]),
        new(P.ConnectedNumber, AddressLayout.Connected.Plan!, [0, 1]),
        new(P.ConnectedNumber, AddressLayout.Connected.Presentation!, [0, 1, 2], (int)AddressPresentation.Restricted),
        new(P.ConnectedNumber, AddressLayout.Connected.Screening!, [1, 3]),
        new(P.ForwardCallIndicators, Forward.MethodBits, [0], 0),
        new(P.ForwardCallIndicators, Forward.InformationBit, [0], 0),
        new(P.ForwardCallIndicators, Forward.SccpBits, [0], 0),
        new(P.NatureOfConnection, NatureOfConnection.SatelliteBits, [0, 1, 2], 2),
        new(P.NatureOfConnection, NatureOfConnection.ContinuityBits, [0, 1, 2], 0),
        new(P.OptionalForwardCallIndicators, OptionalForwardCallIndicators.CugBits, [0, 2, 3], 0),
        new(P.UserToUserIndicators, UserToUserIndicators.TypeBit, [1], 1),
        new(P.UserToUserIndicators, UserToUserIndicators.Service1Bits, [0], 0),
        new(P.UserToUserIndicators, UserToUserIndicators.Service2Bits, [0], 0),
        new(P.UserToUserIndicators, UserToUserIndicators.Service3Bits, [0], 0),
        new(P.UserToUserIndicators, UserToUserIndicators.DiscardBit, [1], 1),
    ];

    /// <summary>The cause with which an IAM is refused; null if it can be routed.</summary>
    public static CauseValue? RefusalOf(IsupMessage initialAddress, IsupProfile profile)
    {
        if (initialAddress.Get(P.CalledPartyNumber) is not { Digits.Length: <= CircuitCall.MaxDigits } called
            || !IsRoutable(called, profile))
        {
            return CauseValue.InvalidNumberFormat;
        }

        var medium = initialAddress.Get(P.TransmissionMedium);
        bool isCarried = medium is TransmissionMedium.Speech or TransmissionMedium.Audio3100 or TransmissionMedium.Unrestricted64
            || (medium == TransmissionMedium.Preferred64 && !profile.ReplacesUnrecognisedValues);
        if (!isCarried)
            return CauseValue.BearerCapabilityNotImplemented;
        return initialAddress.Get(P.ForwardCallIndicators)?.Preference > IsupPreference.Required ? CauseValue.ProtocolError : null;
    }

    /// <summary>Puts the default in place of each unrecognised value, or discards its parameter where it has none.</summary>
    public static void ApplyDefaults(IsupMessage message)
    {
        foreach (var rule in Rules)
        {
            var content = message.ContentOf(rule.Parameter);
            uint bits = BitField.Pack(content);
            if (content.Length <= rule.Field.Octet || rule.Known.Contains(rule.Field.Get(bits)))
                continue;

            if (rule.Default is { } value)
            {
                byte[] replaced = content.ToArray();
                BitField.Unpack(rule.Field.Set(bits, value), replaced);
                message.Set(new IsupRawParameter(rule.Parameter.Code, replaced));
            }
            else
            {
                message.Remove(rule.Parameter.Code);
            }
        }

        // 7.3.14: nature and plan are zero only when there is no address to give.
        if (message.Get(P.ConnectedNumber) is { Presentation: not AddressPresentation.NotAvailable } and ({ Nature: 0 } or { Plan: 0 }))
            message.Remove(P.ConnectedNumber.Code);
        if (message.Get(P.Cause) is { } cause && !KnownCauses.Contains((int)cause.Value))
            message.Set(P.Cause, cause with { Value = cause.Value.ClassDefault() });
    }

    /// <summary>Keeps out of a message to be sent what the interface has no code for, and the far end would replace or discard.</summary>
    public static void PrepareToSend(IsupMessage message, Relation relation)
    {
        bool isStrict = relation.Profile.ReplacesUnrecognisedValues;

        // 4.3.1.2.2, 7.3.10 c.
        if ((isStrict || relation.IsInternational) && message.Get(P.Cause) is { } cause && AsSeenFromAfar(cause.Location) is { } location)
            message.Set(P.Cause, cause with { Location = location });

        // 9.4.1.1.1.
        if (isStrict && message.Get(P.CallingPartyNumber) is { IsIncomplete: true } or { Digits: "" })
            message.Remove(P.CallingPartyNumber.Code);
    }

    private static CauseLocation? AsSeenFromAfar(CauseLocation location) => location switch
    {
        CauseLocation.LocalPrivateNetwork => CauseLocation.RemotePrivateNetwork,
        CauseLocation.LocalPublicNetwork => CauseLocation.RemotePublicNetwork,
        _ => null,
    };

    // Natures 5 to 8 come with number portability. ITU ISUP also has other plans, and leaves 112 to 126 to national use.
    private static bool IsRoutable(IsupAddress called, IsupProfile profile)
    {
        bool isStandard = called.Nature != NatureOfAddress.Spare && Enum.IsDefined(called.Nature);
        return profile.ReplacesUnrecognisedValues
            ? isStandard && called.Plan == AddressPlan.E164
            : (isStandard || (int)called.Nature is >= 112 and <= 126) && (int)called.Plan is 1 or (>= 3 and <= 6);
    }

    private sealed record Rule(IsupParameter Parameter, BitField Field, int[] Known, int? Default = null);
}
