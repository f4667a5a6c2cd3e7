using IsdnStack.Core;
using IsdnStack.Q931;

namespace IsdnStack.Simulation.Tests;

/// <summary>What a seed decides before the run: the interface, and how bad the line is.</summary>
internal sealed class Scenario
{
    private readonly SwitchProfile _profile;
    private readonly ChannelSet[] _interfaces = [];
    private readonly HuntOrder[] _huntOrders;

    public Scenario(Random random)
    {
        Layout = random.GetItems([Layout.OneSpan, Layout.OneSpan, Layout.OneSpan, Layout.Fractional, Layout.Backup, Layout.Basic,
            Layout.Multipoint], 1)[0];
        _profile = SwitchProfile.For(Layout is Layout.Basic or Layout.Multipoint ? SwitchType.EuroIsdn : (SwitchType)random.Next(6));
        if (_profile.IsSymmetric && random.Next(2) == 0)
            _profile = _profile with { ChannelNumbering = ChannelNumbering.Logical };

        var all = ChannelSet.All(_profile.Span);
        if (Layout == Layout.Fractional)
            _interfaces = [ChannelSet.Parse("13-15,17-19")];
        else if (Layout == Layout.Backup)
            _interfaces = [all, all with { Interface = 1 }, ChannelSet.Parse("1-24", interfaceId: 5)];

        _huntOrders = random.GetItems<HuntOrder>(Enum.GetValues<HuntOrder>(), 2);
        Loss = random.GetItems([0, 0, 0.001, 0.02, 0.15], 1)[0];
        Duplication = random.GetItems([0, 0, 0.01, 0.1], 1)[0];
        Corruption = random.GetItems([0, 0, 0, 0.002, 0.03], 1)[0];
        Outages = random.GetItems([0, 0.0002, 0.002], 1)[0];
        Steps = random.Next(100, 6000);
    }

    public Layout Layout { get; }

    public double Loss { get; }

    public double Duplication { get; }

    /// <summary>Bit errors that get past the FCS. Those that it catches are losses.</summary>
    public double Corruption { get; }

    public double Outages { get; }

    public int Steps { get; }

    public int DChannels => Layout == Layout.Backup ? 2 : 1;

    public int Terminals => Layout == Layout.Multipoint ? 3 : 1;

    public CallControlOptions OptionsFor(Side side) => new()
    {
        Side = side,
        Profile = _profile,
        Interfaces = _interfaces,
        BackupInterface = Layout == Layout.Backup ? 1 : null,
        Access = Layout switch
        {
            Layout.Basic => AccessType.BasicPointToPoint,
            Layout.Multipoint => AccessType.BasicMultipoint,
            _ => AccessType.PrimaryRate,
        },
        HuntOrder = _huntOrders[(int)side],
        SendsSegments = true,
    };

    public override string ToString() =>
        $"{_profile.Type}, {Layout}, loss {Loss}, duplication {Duplication}, corruption {Corruption}, outages {Outages}, {Steps} steps";
}

internal enum Layout
{
    OneSpan,
    Fractional,
    Backup,
    Basic,
    Multipoint,
}
