using IsdnStack.Core;
using P = IsdnStack.Isup.IsupParameters;

namespace IsdnStack.Isup.Tests;

/// <summary>Seeded messages of every type, with random values in the typed parameters.</summary>
internal sealed class MessageGenerator(Random random)
{
    private static readonly IsupParameter<IsupAddress>[] Addresses =
    [
        P.CallingPartyNumber, P.ConnectedNumber, P.OriginalCalledNumber, P.RedirectingNumber, P.RedirectionNumber, P.GenericNumber,
        P.LocationNumber, P.CalledDirectoryNumber,
    ];

    private static readonly IsupParameter[] Indicators =
    [
        P.AutomaticCongestionLevel, P.BackwardCallIndicators, P.OptionalBackwardCallIndicators, P.OptionalForwardCallIndicators,
        P.RedirectionInformation, P.AccessDelivery, P.CallDiversionInformation, P.InterlockCode, P.HopCounter,
        P.PropagationDelay,
    ];

    public IsupMessage Next(MessageFormat format)
    {
        var message = new IsupMessage(format.Type) { Cic = random.Next(4096) };
        foreach (var parameter in format.Fixed.Concat(format.Variable))
            AddMandatory(message, parameter);
        for (int count = format.HasOptionalPart ? random.Next(6) : 0; count > 0; count--)
            AddOptional(message);
        return message;
    }

    private void AddMandatory(IsupMessage message, IsupParameter parameter)
    {
        byte range = message.Get(P.RangeAndStatus)?.Range ?? (byte)random.Next(1, 32);
        bool hasStatus =
            message.Type is not (IsupMessageType.GroupReset or IsupMessageType.GroupQuery or IsupMessageType.GroupQueryResponse);
        if (parameter is IsupParameter<IsupAddress> address)
            message.Add(address, Address());
        else if (parameter == P.Cause)
            message.Add(P.Cause, new CauseIndicators((CauseValue)random.Next(1, 128), (CauseLocation)random.Next(11)));
        else if (parameter == P.RangeAndStatus)
            message.Add(P.RangeAndStatus, hasStatus ? RangeAndStatus.Of(range, [0, random.Next(range + 1)]) : new RangeAndStatus(range));
        else if (parameter == P.CircuitStates)
            message.Add(P.CircuitStates, Enumerable.Range(0, range + 1).Select(_ => State()).ToArray());
        else if (parameter == P.UserToUserInformation)
            message.Add(P.UserToUserInformation, (byte[])[0, .. Octets(random.Next(1, 20))]);
        else
            message.Add(new IsupRawParameter(parameter.Code, Octets(parameter.MaxLength)));
    }

    private void AddOptional(IsupMessage message)
    {
        var indicator = random.GetItems(Indicators, 1)[0];
        _ = random.Next(12) switch
        {
            < 3 => message.Add(random.GetItems(Addresses, 1)[0], Address()),
            3 => message.Add(P.TransitNetworkSelection, new IsupTransitNetworkSelection(Digits(), 2, random.Next(16))),
            4 => message.Add(P.GenericNotification, random.GetItems(Enum.GetValues<GenericNotification>(), 1)[0]),
            5 => message.Add(P.UserServiceInformation,
                new UserServiceInformation(new byte[] { 0x90, 0x90, (byte)random.Next(0xA2, 0xA4) })),
            6 => message.Add(P.ApplicationTransport, new ApplicationTransport(random.Next(1, 3), Octets(random.Next(1, 9)))
            {
                ReleasesCall = random.Next(2) == 0,
                SendsNotification = random.Next(2) == 0,
                SegmentsToFollow = random.Next(1, 10),
                SegmentationReference = random.Next(128),
            }),
            7 => message.Add(P.NetworkRoutingNumber, new NetworkRoutingNumber(Digits())),
            8 => message.Add(P.UserToUserIndicators, new UserToUserIndicators((uint)random.Next(256)) { IsResponse = true }),
            _ => message.Add(new IsupRawParameter(indicator.Code, Octets(indicator.MaxLength))),
        };
    }

    private CircuitState State() => new((CircuitUse)random.Next(1, 4), (BlockedEnds)random.Next(4), (BlockedEnds)random.Next(4));

    private IsupAddress Address() => Address((NatureOfAddress)random.Next(1, 9));

    // Wireshark objects to an international number without a country code.
    private IsupAddress Address(NatureOfAddress nature) => new(nature == NatureOfAddress.International ? "525" + Digits() : Digits())
    {
        Nature = nature,
        Plan = (AddressPlan)random.Next(8),
        Presentation = (AddressPresentation)random.Next(4),
        Screening = (AddressScreening)random.Next(4),
        IsIncomplete = random.Next(2) == 0,
        BarsInternalNumber = random.Next(2) == 0,
        Qualifier = (NumberQualifier)random.Next(10),
    };

    private string Digits() => random.GetString("01234567890123456789ABCDEF", random.Next(1, 18));

    private byte[] Octets(int count)
    {
        byte[] octets = new byte[count];
        random.NextBytes(octets);
        return octets;
    }
}
