using System.Globalization;
using System.Text.RegularExpressions;
using IsdnStack.Isup;
using IsdnStack.Q931;

namespace IsdnStack.Trace;

/// <summary>Maps the names that other products print back to their codes.</summary>
internal static partial class LogNames
{
    // Where one name ends in another, the longer comes first.
    private static readonly (string Names, byte Identifier)[] CiscoNames =
    [
        ("OriginalCalledNumber OrigCalledNumber", 0x73), ("CallingPartyNumber", 0x6C), ("CalledPartyNumber", 0x70),
        ("CallingPartySubAddr CallingPartySubaddress", 0x6D), ("CalledPartySubAddr CalledPartySubaddress", 0x71),
        ("ConnectedNumber", 0x4C), ("ConnectedSubAddr ConnectedSubaddress", 0x4D), ("RedirectingNumber", 0x74), ("RedirectionNumber", 0x76),
        ("BearerCapability", 0x04), ("Cause", 0x08), ("CallIdentity", 0x10), ("CallState", 0x14), ("ChannelID", 0x18),
        ("NetSpecificFac NetworkSpecificFacility NetworkSpecificFacilities", 0x20), ("KeypadFacility Keypad", 0x2C),
        ("ExtendedFacility", 0x0D), ("Facility", 0x1C), ("ProgressInd ProgressIndicator", 0x1E),
        ("NotificationInd NotificationIndicator", 0x27), ("Display", 0x28), ("Date/Time", 0x29), ("InformationRequest", 0x32),
        ("Signal", 0x34), ("Switchhook", 0x36), ("FeatureActivation", 0x38), ("FeatureIndication", 0x39), ("SPIDInformation", 0x3A),
        ("ENDPOINTIDent", 0x3B), ("TransitNetSelect TransitNetworkSelection", 0x78), ("RestartIndicator RestartInd", 0x79),
        ("LowLayerCompat LowLayerCompatibility", 0x7C), ("HighLayerCompat HighLayerCompatibility", 0x7D), ("User-User", 0x7E),
        ("ChangeStatus", 0x01), ("SegmentedMessage", 0x00),
    ];

    /// <summary>The type octet for a name in full or cut short word by word, such as CALL_PROC or CONNECT ACK.</summary>
    public static byte? TypeOctet(string name, byte discriminator = (byte)ProtocolDiscriminator.CallControl)
    {
        string[] words = name.Split(['_', ' '], StringSplitOptions.RemoveEmptyEntries);
        foreach (var type in Enum.GetValues<MessageType>().Where(type => type.IsDefined()))
        {
            string[] full = type.Name().Split(' ');
            if (full.Length != words.Length || !full.Zip(words).All(pair => pair.Second.Length >= 3 && AreAlike(pair.First, pair.Second)))
                continue;

            // National ISDN swaps the two maintenance types.
            bool isSwapped = type >= MessageType.ServiceAcknowledge && discriminator == (byte)ProtocolDiscriminator.NationalMaintenance;
            return (byte)(((int)type & 0x7F) ^ (isSwapped ? 0x08 : 0));
        }

        return null;
    }

    /// <summary>The type octet for an abbreviation of Q.762, or for Yate's own.</summary>
    public static byte? IsupTypeOctet(string abbreviation)
    {
        string standard = abbreviation switch
        {
            "BLK" => "BLO",
            "CGA" => "CGBA",
            "CUA" => "CGUA",
            "CPR" => "CPG",
            "FACR" => "FAR",
            "UEC" => "UCIC",
            "CNF" => "CFN",
            _ => abbreviation,
        };
        return Enum.GetValues<IsupMessageType>().Where(type => IsupProfile.Itu.AbbreviationOf(type) == standard)
            .Select(type => (byte?)type).FirstOrDefault();
    }

    /// <summary>The identifier of the element whose name, without white space, ends the text.</summary>
    public static byte? CiscoElement(string text)
    {
        if (NumberedElement().Match(text) is { Success: true } numbered)
            return byte.Parse(numbered.Groups[1].ValueSpan, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture);

        foreach (var (names, identifier) in CiscoNames)
        {
            if (names.Split(' ').Any(name => text.EndsWith(name, StringComparison.OrdinalIgnoreCase)))
                return identifier;
        }

        return null;
    }

    public static byte SingleOctetElement(string name, string before) => name switch
    {
        "SendingComplete" => 0xA1,
        "MoreData" => 0xA0,
        _ => (byte)((before.EndsWith("Non-Locking", StringComparison.OrdinalIgnoreCase) ? 0x98 : 0x90) + name[^1] - '0'),
    };

    private static bool AreAlike(string one, string other) =>
        one.StartsWith(other, StringComparison.Ordinal) || other.StartsWith(one, StringComparison.Ordinal);

    [GeneratedRegex(@"IE0x([0-7]?[0-9A-Fa-f])$")]
    private static partial Regex NumberedElement();
}
