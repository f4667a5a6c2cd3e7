using Narrow = IsdnStack.Isup.MessageCompatibility;

namespace IsdnStack.Isup.Broadband;

/// <summary>What to do with a message that the receiver does not know: its compatibility information (Q.2763 6.4).</summary>
/// <param name="Bits">The first coded octet.</param>
public readonly record struct MessageInstructions(uint Bits)
{
    private static readonly BitField DiscardsIfNotPassedOnField = Narrow.Fields[^1];
    private static readonly BitField AtNarrowbandField =
        BitField.Coded("Broadband/narrowband interworking", 0, 0x60, "pass on", "discard message", "release call", "reserved: pass on");
    internal static readonly BitField[] Fields = [.. Narrow.Fields, AtNarrowbandField];

    /// <summary>Whether an intermediate exchange obeys the other instructions as an end node would.</summary>
    public bool IsEndNodeInterpretation
    {
        get => Narrow.TransitBit.IsSet(Bits);
        init => Bits = Narrow.TransitBit.Set(Bits, value);
    }

    /// <summary>Whether to release the call.</summary>
    public bool ReleasesCall { get => Narrow.ReleaseBit.IsSet(Bits); init => Bits = Narrow.ReleaseBit.Set(Bits, value); }

    /// <summary>Whether to tell the sender.</summary>
    public bool SendsNotification { get => Narrow.NotifyBit.IsSet(Bits); init => Bits = Narrow.NotifyBit.Set(Bits, value); }

    /// <summary>Whether to discard the message instead of passing it on.</summary>
    public bool DiscardsMessage { get => Narrow.DiscardBit.IsSet(Bits); init => Bits = Narrow.DiscardBit.Set(Bits, value); }

    /// <summary>Whether an exchange that cannot pass it on discards it instead of releasing.</summary>
    public bool DiscardsIfNotPassedOn
    {
        get => DiscardsIfNotPassedOnField.IsSet(Bits);
        init => Bits = DiscardsIfNotPassedOnField.Set(Bits, value);
    }

    /// <summary>What to do where the call meets narrowband ISUP. "Discard parameter" is reserved here and means "pass on".</summary>
    public InterworkingAction AtNarrowband
    {
        get => (InterworkingAction)AtNarrowbandField.Get(Bits);
        init => Bits = AtNarrowbandField.Set(Bits, (int)value);
    }
}

/// <summary>What to do with a parameter that the receiver does not know: its compatibility information (Q.2763 6.5).</summary>
/// <param name="Bits">The first two coded octets, the first in the low byte.</param>
public readonly record struct ParameterInstructions(uint Bits)
{
    private static readonly BitField DiscardsParameterField = BitField.Flag("Discard parameter", 0, 0x10);
    private static readonly BitField IfNotPassedOnField = BitField.Of<PassOnFailureAction>("Pass on not possible", 0, 0x60);
    private static readonly BitField AtNarrowbandField = BitField.Of<InterworkingAction>("Broadband/narrowband interworking", 1, 0x03);
    internal static readonly BitField[] Fields =
    [
        .. Narrow.Fields[..^1],
        DiscardsParameterField, IfNotPassedOnField, AtNarrowbandField,
    ];

    /// <summary>Whether an intermediate exchange obeys the other instructions as an end node would.</summary>
    public bool IsEndNodeInterpretation
    {
        get => Narrow.TransitBit.IsSet(Bits);
        init => Bits = Narrow.TransitBit.Set(Bits, value);
    }

    /// <summary>Whether to release the call.</summary>
    public bool ReleasesCall { get => Narrow.ReleaseBit.IsSet(Bits); init => Bits = Narrow.ReleaseBit.Set(Bits, value); }

    /// <summary>Whether to tell the sender.</summary>
    public bool SendsNotification { get => Narrow.NotifyBit.IsSet(Bits); init => Bits = Narrow.NotifyBit.Set(Bits, value); }

    /// <summary>Whether to discard the message instead of passing it on.</summary>
    public bool DiscardsMessage { get => Narrow.DiscardBit.IsSet(Bits); init => Bits = Narrow.DiscardBit.Set(Bits, value); }

    /// <summary>Whether to discard the parameter instead of passing it on.</summary>
    public bool DiscardsParameter { get => DiscardsParameterField.IsSet(Bits); init => Bits = DiscardsParameterField.Set(Bits, value); }

    /// <summary>What an exchange does that cannot pass it on. The reserved value 3 means "release call".</summary>
    public PassOnFailureAction IfNotPassedOn
    {
        get => (PassOnFailureAction)IfNotPassedOnField.Get(Bits);
        init => Bits = IfNotPassedOnField.Set(Bits, (int)value);
    }

    /// <summary>What to do where the call meets narrowband ISUP.</summary>
    public InterworkingAction AtNarrowband
    {
        get => (InterworkingAction)AtNarrowbandField.Get(Bits);
        init => Bits = AtNarrowbandField.Set(Bits, (int)value);
    }
}

/// <summary>What a gateway to narrowband ISUP does with information that it does not know.</summary>
public enum InterworkingAction : byte
{
    /// <summary>Pass it on.</summary>
    PassOn = 0,

    /// <summary>Discard the message.</summary>
    DiscardMessage = 1,

    /// <summary>Release the call.</summary>
    ReleaseCall = 2,

    /// <summary>Discard the parameter.</summary>
    DiscardParameter = 3,
}

/// <summary>What an exchange does with an unknown parameter that it cannot pass on.</summary>
public enum PassOnFailureAction : byte
{
    /// <summary>Release the call.</summary>
    ReleaseCall = 0,

    /// <summary>Discard the message.</summary>
    DiscardMessage = 1,

    /// <summary>Discard the parameter.</summary>
    DiscardParameter = 2,
}
