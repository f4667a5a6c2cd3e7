using System.Text.Json;
using IsdnStack.Benchmarks;
using IsdnStack.Tests.Support;

namespace IsdnStack.Endurance.Tests;

public sealed class SoakTests
{
    private static readonly Footprint Idle = new(HeapKb: 1200, ResidentMb: 90, Descriptors: 48, Timers: 2);

    [Test]
    public void A_short_soak_leaves_nothing_behind()
    {
        Peers.PathOf("pripeer");

        var run = Command.Run("dotnet", [Tool.PathOf("Benchmarks"), "soak", "--seconds", "6", "--json"], timeoutSeconds: 900)
            .EnsureSuccess();

        var summary = JsonElement.Parse(run.Lines[^1]);
        Assert.That(summary.GetProperty("spans").GetInt32(), Is.EqualTo(5));
        Assert.That(summary.GetProperty("peers_killed").GetInt32(), Is.GreaterThanOrEqualTo(10));
        Assert.That(summary.GetProperty("answered").GetInt32(), Is.Positive);
        Assert.That(summary.GetProperty("frame_faults").GetInt32(), Is.Positive);
    }

    [Test]
    public void A_steady_leak_fails_the_soak()
    {
        var rounds = Enumerable.Range(0, 20).Select(round => Idle with { HeapKb = 1200 + (round * 100), Descriptors = 48 + round });

        Assert.That(
            Footprint.Growth([.. rounds]),
            Is.EqualTo(["The live heap in kB grew from 1900 to 2900.", "The number of descriptors grew from 55 to 65."]));
    }

    [Test]
    public void Warming_up_and_one_odd_round_are_no_leak()
    {
        Footprint[] rounds = [.. Enumerable.Repeat(Idle, 20)];
        (rounds[0], rounds[^1]) = (Idle with { HeapKb = 100 }, Idle with { HeapKb = 9000 });

        Assert.That(Footprint.Growth(rounds), Is.Empty);
    }

    [Test]
    public async Task The_soak_sees_a_task_that_waits_and_an_exception_that_the_API_does_not_promise()
    {
        var ledger = new SoakLedger();

        _ = ledger.FollowAsync("Hold", () => new TaskCompletionSource().Task);
        await ledger.FollowAsync("Dial", () => throw new OperationCanceledException());
        await ledger.FollowAsync("Answer", () => throw new KeyNotFoundException());

        Assert.That(ledger.Waiting, Is.EqualTo(["Hold"]));
        Assert.That(ledger.Faults.Single(), Does.StartWith("Answer threw System.Collections.Generic.KeyNotFoundException"));
    }
}
