using IsdnStack.Core;
using IsdnStack.Q931;
using IsdnStack.Tests.Support;

namespace IsdnStack.Pbx.Tests;

[TestFixture]
internal sealed class BridgeTrafficTests
{
    private static readonly ProgressIndicator InBand = new(ProgressDescription.InBandAvailable);

    private static readonly Action<Call>[] Actions =
    [
        call => call.Proceed(),
        call => call.Alert(),
        call => call.Progress(),
        call => call.AnswerAsync(),
        call => call.AnswerAsync(),
        call => call.HoldAsync(),
        call => call.SendInformation(new KeypadFacility("1")),
        call => call.HangUpAsync(),
        call => call.HangUpAsync(CauseValue.NoChannelAvailable),
        call => call.HangUpAsync(CauseValue.NumberChanged, InBand),
    ];

    [TestCase(1, Side.User, SwitchType.Qsig)]
    [TestCase(2, Side.Network, SwitchType.EuroIsdn)]
    [TestCase(3, Side.User, SwitchType.Ni2)]
    public async Task Parties_who_do_anything_at_any_time_leave_no_channel_stuck_and_one_record_a_call(int seed, Side side, SwitchType type)
    {
        using var folder = new TempFolder();
        using var records = new CallRecordFile(folder.PathOf("calls.csv"));
        Action<TrunkOptions> small = options => (options.Channels, options.CallRecords) = ("1-3", records);
        var rig = await BridgeRig.StartAsync(small + BridgeRig.As(side), small + BridgeRig.As(Side.User, type), small);
        await using (rig)
        {
            // Calls go both ways, so glare happens.
            _ = rig.In.Trunk.ServeAsync(new Switchboard().Route("XXX", rig.Group).HandleAsync);
            _ = rig.Out.Trunk.ServeAsync(new Switchboard().Route("XXX", new TrunkGroup(rig.In.Trunk)).HandleAsync);
            Trunk[] farEnds = [rig.In.FarEnd, rig.Out.FarEnd, rig.Outs[1].FarEnd];
            var random = new Random(seed);
            for (int step = 0; step < 1500; step++)
            {
                Act(random, farEnds);
                if (random.Next(3) == 0)
                    await rig.Simulation.SettleAsync();
            }

            await rig.Simulation.SettleAsync();
            foreach (var call in farEnds.SelectMany(trunk => trunk.GetCalls()))
                _ = call.DisposeAsync().AsTask();
            await rig.AssertIdleAsync();
        }

        records.Dispose();
        int setups = rig.In.Received.Concat(rig.Out.Received).Count(message => message.Type == MessageType.Setup);
        var rows = Csv.Read(records.Path);
        Assert.That(rows, Has.Count.EqualTo(setups).And.Count.GreaterThan(50));
        Assert.That(rows.Count(row => row["answer_time"].Length > 0), Is.GreaterThan(10));
        Assert.That(rows.Where(row => row["cause"] == "41"), Is.Empty, "A bridge threw.");
    }

    private static void Act(Random random, Trunk[] farEnds)
    {
        Call[] calls = [.. farEnds.SelectMany(trunk => trunk.GetCalls())];
        try
        {
            if (calls.Length == 0 || random.Next(5) == 0)
                farEnds[random.Next(2)].StartCall(new CallRequest("201"));
            else
                Actions[random.Next(Actions.Length)](calls[random.Next(calls.Length)]);
        }
        catch (Exception error) when (error is CallFailedException or RequestRefusedException)
        {
            // The far end's own stack refuses what its state does not allow.
        }
    }
}
