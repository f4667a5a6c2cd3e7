using System.Diagnostics.CodeAnalysis;
using IsdnStack.Core;
using IsdnStack.Pbx;
using IsdnStack.Q931;
using IsdnStack.SmallPbx;
using IsdnStack.Testing;
using Microsoft.Extensions.Logging.Abstractions;

namespace IsdnStack.Samples.Tests;

/// <summary>The small PBX's call logic, tested as its user would: in a simulation.</summary>
[TestFixture]
[SuppressMessage("Design", "CA1001", Justification = "The tear-down disposes the simulation.")]
internal sealed class OfficeTests
{
    private Simulation _simulation = null!;
    private SimulatedTrunk _carrier = null!;
    private SimulatedTrunk _tie = null!;

    [SetUp]
    public async Task OpenOffice()
    {
        _simulation = new Simulation();
        _carrier = await _simulation.AddTrunkAsync("carrier");
        _tie = await _simulation.AddTrunkAsync("tie", options => options.Switch = SwitchType.Qsig);
        var office = new Office(new TrunkGroup(_carrier.Trunk), new TrunkGroup(_tie.Trunk), _simulation.Clock, NullLogger<Office>.Instance);
        _ = _carrier.Trunk.ServeAsync(office.FromOutside.HandleAsync);
        _ = _tie.Trunk.ServeAsync(office.FromExtensions.HandleAsync);
    }

    [TearDown]
    public async Task CloseOffice() => await _simulation.DisposeAsync();

    [TestCase("234", "234")]
    [TestCase("0*1", "100")]
    [TestCase("2", "100")]
    public async Task The_attendant_connects_the_extension_that_is_keyed_or_else_the_operator(string keys, string extension)
    {
        var caller = await _simulation.RunAsync(_carrier.FarEnd.DialAsync(Office.MainNumber));
        await _simulation.SettleAsync();

        _ = caller.Audio.SendDtmfAsync(keys);

        Assert.That((await _simulation.RunAsync(_tie.NextCallAsync())).Called.Digits, Is.EqualTo(extension));
    }

    [Test]
    public async Task An_extension_transfers_with_hash_and_a_number()
    {
        var caller = _carrier.FarEnd.StartCall(new CallRequest("5551234201") { Calling = new("4711") });
        var first = await _simulation.RunAsync(_tie.NextCallAsync());
        await _simulation.RunAsync(first.AnswerAsync());
        await _simulation.SettleAsync();

        _ = first.Audio.SendDtmfAsync("9#202");
        var second = await _simulation.RunAsync(_tie.NextCallAsync());
        await _simulation.RunAsync(second.AnswerAsync());
        var heard = second.Audio.ReadDigitsAsync().FirstAsync().AsTask();
        await _simulation.SettleAsync();
        _ = caller.Audio.SendDtmfAsync("7");

        Assert.That(await _simulation.RunAsync(heard, TimeSpan.FromSeconds(3)), Is.EqualTo('7'));
        Assert.That(
            (first.End?.Cause, second.Called.Digits, second.Calling?.Digits), Is.EqualTo((CauseValue.NormalClearing, "202", "4711")));
    }

    [Test]
    public async Task Extensions_that_divert_to_each_other_do_not_keep_a_call_circling()
    {
        _ = _tie.FarEnd.ServeAsync(async call =>
        {
            await call.Services.RerouteAsync(call.Called.Digits == "201" ? "202" : "201");
            await call.Ended;
        });

        var end = await _simulation.RunAsync(_carrier.FarEnd.StartCall(new CallRequest("5551234201")).Ended);

        Assert.That(end.Cause, Is.EqualTo(CauseValue.ExchangeRoutingError));
    }

    [Test]
    public async Task An_extension_dials_out_with_zero_but_an_outside_caller_cannot()
    {
        _tie.FarEnd.StartCall(new CallRequest("0301234") { Calling = new("201") });
        var outside = await _simulation.RunAsync(_carrier.NextCallAsync());
        var refused = await _simulation.RunAsync(_carrier.FarEnd.StartCall(new CallRequest("0301234")).Ended);

        Assert.That((outside.Called.Digits, outside.Calling?.Digits), Is.EqualTo(("301234", "5551234201")));
        Assert.That(refused.Cause, Is.EqualTo(CauseValue.UnallocatedNumber));
    }
}
