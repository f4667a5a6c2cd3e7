using IsdnStack.Core;
using IsdnStack.Pbx;
using IsdnStack.Q931;

namespace IsdnStack.Interop.Tests;

/// <summary>10,000 calls with every channel in use, on E1 and T1, on each side and in each direction.</summary>
public class LibpriLoadTests
{
    private const int Calls = 10_000;

    [Test]
    public async Task We_call_libpri([Values(SwitchType.EuroIsdn, SwitchType.Ni2)] SwitchType type, [Values] Side ours)
    {
        await using var link = await LibpriLink.OpenAsync(type, ours, "--auto-answer", "--quiet");
        var request = new CallRequest("5551234567") { Calling = new("5557654321") };
        var first = await Task.WhenAll(Enumerable.Range(0, ChannelsOf(type)).Select(_ => link.Trunk.DialAsync(request)));
        Assert.That(link.Trunk.Status.IdleChannelCount, Is.Zero);
        int started = first.Length, completed = 0;

        await Task.WhenAll(first.Select(async call =>
        {
            while (true)
            {
                await call.HangUpAsync();
                var kinds = await call.Updates().Where(update => update.Message is not null).Select(update => update.Kind).ToArrayAsync();
                if (kinds is [CallEventKind.Proceeding, CallEventKind.Alerting, CallEventKind.Connected, CallEventKind.Ended])
                    Interlocked.Increment(ref completed);
                if (Interlocked.Increment(ref started) > Calls)
                    return;
                call = await link.Trunk.DialAsync(request);
            }
        })).WaitAsync(LibpriLink.Patience);

        Assert.That(completed, Is.EqualTo(Calls));
        await link.AssertIdleAsync();
    }

    [Test]
    public async Task Libpri_calls_us([Values(SwitchType.EuroIsdn, SwitchType.Ni2)] SwitchType type, [Values] Side ours)
    {
        await using var link = await LibpriLink.OpenAsync(type, ours, "--load", $"{Calls}", "--concurrent", $"{ChannelsOf(type)}");
        var spanIsFull = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        int offered = 0, completed = 0;
        var serving = link.Trunk.ServeAsync(async call =>
        {
            call.Proceed();
            call.Alert();
            if (Interlocked.Increment(ref offered) == ChannelsOf(type) && link.Trunk.Status.IdleChannelCount == 0)
                spanIsFull.SetResult();
            await spanIsFull.Task;
            if (await call.AnswerAsync() && await call.Ended is { Cause: CauseValue.NormalClearing, Reason: EndReason.Remote })
                Interlocked.Increment(ref completed);
        });

        var report = await link.Peer.ExpectAsync("load");

        Assert.That((Count("completed"), Count("failed"), Count("calls")), Is.EqualTo((Calls, 0, 0)));
        await link.Trunk.DrainAsync().WaitAsync(LibpriLink.Patience);
        await serving;
        Assert.That(completed, Is.EqualTo(Calls));
        link.AssertOurEndIdle();

        int Count(string name) => report.GetProperty(name).GetInt32();
    }

    private static int ChannelsOf(SwitchType type) => type == SwitchType.EuroIsdn ? 30 : 23;
}
