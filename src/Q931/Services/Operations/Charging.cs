namespace IsdnStack.Q931.Services;

/// <summary>When the user wants advice of charge.</summary>
public enum ChargingCase
{
    /// <summary>The tariff, at set-up (AOC-S).</summary>
    AtSetup = 0,

    /// <summary>The running charge, during the call (AOC-D).</summary>
    DuringCall = 1,

    /// <summary>The total, at its end (AOC-E).</summary>
    AtEnd = 2,
}

/// <summary>What a rate is charged for.</summary>
public enum ChargedItem
{
    /// <summary>The connection.</summary>
    BasicCommunication = 0,

    /// <summary>The attempt, answered or not.</summary>
    CallAttempt = 1,

    /// <summary>The answer.</summary>
    CallSetup = 2,

    /// <summary>User-to-user information.</summary>
    UserToUserInformation = 3,

    /// <summary>The use of supplementary services.</summary>
    SupplementaryService = 4,
}

/// <summary>What a <see cref="VolumeRate"/> counts.</summary>
public enum VolumeUnit
{
    /// <summary>Octets.</summary>
    Octet = 0,

    /// <summary>Segments.</summary>
    Segment = 1,

    /// <summary>Messages.</summary>
    Message = 2,
}

/// <summary>Why a charge arose. During a call only the first three occur.</summary>
public enum Billing
{
    /// <summary>An ordinary call.</summary>
    Normal = 0,

    /// <summary>Reverse charging.</summary>
    Reverse = 1,

    /// <summary>A credit card call.</summary>
    CreditCard = 2,

    /// <summary>Unconditional forwarding.</summary>
    ForwardingUnconditional = 3,

    /// <summary>Forwarding on busy.</summary>
    ForwardingBusy = 4,

    /// <summary>Forwarding on no reply.</summary>
    ForwardingNoReply = 5,

    /// <summary>Deflection.</summary>
    Deflection = 6,

    /// <summary>Transfer.</summary>
    Transfer = 7,
}

/// <summary>An amount of money.</summary>
/// <param name="Amount">Up to 16,777,215 times a power of ten from 0.001 to 1000.</param>
/// <param name="Currency">Its name, 1 to 10 characters.</param>
public sealed record Money(decimal Amount, string Currency);

/// <summary>Charging units of one type.</summary>
/// <param name="Count">How many; null if that is not available.</param>
/// <param name="Type">The network's type of unit, 1 to 16.</param>
public sealed record ChargingUnits(int? Count, int? Type = null);

/// <summary>What a call has cost, in money or in units.</summary>
public sealed record Charge
{
    private Charge()
    {
    }

    /// <summary>The call costs nothing.</summary>
    public static Charge Free { get; } = new() { IsFree = true };

    /// <summary>The network cannot say.</summary>
    public static Charge NotAvailable { get; } = new();

    /// <summary>Whether the call costs nothing.</summary>
    public bool IsFree { get; private init; }

    /// <summary>The charge, if it is in money.</summary>
    public Money? Money { get; private init; }

    /// <summary>The charge, if it is in units; otherwise empty.</summary>
    public IReadOnlyList<ChargingUnits> Units { get; private init; } = [];

    /// <summary>A charge in money.</summary>
    public static Charge Of(decimal amount, string currency) => new() { Money = new Money(amount, currency) };

    /// <summary>A charge in units of one type.</summary>
    public static Charge OfUnits(int count) => OfUnits([new ChargingUnits(count)]);

    /// <summary>A charge in units of up to 32 types.</summary>
    public static Charge OfUnits(IReadOnlyList<ChargingUnits> units) => new() { Units = units };
}

/// <summary>One line of a <see cref="Tariff"/>.</summary>
public abstract record ChargeRate
{
    private protected ChargeRate()
    {
    }

    /// <summary>What is charged for.</summary>
    public ChargedItem Item { get; init; }
}

/// <summary>A price for each period.</summary>
/// <param name="Price">The price.</param>
/// <param name="Period">The period, in whole hundredths of a second.</param>
/// <param name="IsStepped">Whether a begun period is charged in full; otherwise charging is continuous.</param>
/// <param name="Granularity">The time unit that the network calculates with.</param>
public sealed record DurationRate(Money Price, TimeSpan Period, bool IsStepped = false, TimeSpan? Granularity = null) : ChargeRate;

/// <summary>One price for the item.</summary>
/// <param name="Price">The price.</param>
public sealed record FlatRate(Money Price) : ChargeRate;

/// <summary>A price for each unit of data.</summary>
/// <param name="Price">The price.</param>
/// <param name="Unit">The unit.</param>
public sealed record VolumeRate(Money Price, VolumeUnit Unit) : ChargeRate;

/// <summary>A rate that the network and the user have agreed on.</summary>
/// <param name="Code">Which one, 1 to 10.</param>
public sealed record SpecialRate(int Code) : ChargeRate;

/// <summary>The item costs nothing.</summary>
public sealed record FreeRate : ChargeRate;

/// <summary>The network cannot say what the item costs.</summary>
public sealed record UnknownRate : ChargeRate;

/// <summary>How a call will be charged.</summary>
/// <param name="Rates">Up to ten rates.</param>
public sealed record Tariff(params IReadOnlyList<ChargeRate> Rates)
{
    /// <summary>No tariff: in <see cref="ChargeAtSetup"/> it is not available; as a result, the advice will follow.</summary>
    public static Tariff None { get; } = new([]);

    /// <summary>In place of rates, an arrangement that the network and the user have agreed on, 1 to 10.</summary>
    public int? SpecialArrangement { get; init; }
}

/// <summary>ETSI chargingRequest: the user asks, in SETUP, for advice of charge on this call.</summary>
/// <param name="Case">Which advice.</param>
public sealed record ChargingRequest(ChargingCase Case) : Operation<Tariff>;

/// <summary>ETSI AOC-S: the tariff that applies from now on.</summary>
/// <param name="Tariff">The tariff.</param>
public sealed record ChargeAtSetup(Tariff Tariff) : Operation;

/// <summary>ETSI AOC-D: the charge so far.</summary>
/// <param name="Charge">The charge.</param>
/// <param name="IsTotal">Whether it is final; otherwise it is a subtotal.</param>
/// <param name="Billing">Why it arose.</param>
public sealed record ChargeDuringCall(Charge Charge, bool IsTotal = false, Billing? Billing = null) : Operation;

/// <summary>ETSI AOC-E: the final charge, in the network's first clearing message, or without a call for one that was diverted.</summary>
/// <param name="Charge">The charge.</param>
/// <param name="Billing">Why it arose.</param>
public sealed record ChargeAtEnd(Charge Charge, Billing? Billing = null) : Operation
{
    /// <summary>The number that is charged, for a charge without a call.</summary>
    public PartyAddress? ChargedNumber { get; init; }

    /// <summary>In place of that number, the identifier that the network gave the charge.</summary>
    public int? ChargeIdentifier { get; init; }
}
