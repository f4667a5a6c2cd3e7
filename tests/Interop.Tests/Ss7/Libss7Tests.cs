using IsdnStack.Core;
using IsdnStack.Isup;
using P = IsdnStack.Isup.IsupParameters;

namespace IsdnStack.Interop.Tests;

[CancelAfter(300_000)]
public class Libss7Tests
{
    private const int Calls = 10_000;

    // libss7 queues at most 16 events.
    private const int Concurrent = 8;

    [Test]
    public async Task Ten_thousand_calls_to_libss7_complete(CancellationToken cancel)
    {
        await using var link = await Libss7Link.OpenAsync(arguments: "--quiet");
        int completed = 0;

        await Parallel.ForAsync(0, Calls, new ParallelOptions { MaxDegreeOfParallelism = Concurrent, CancellationToken = cancel },
            async (_, token) =>
        {
            var call = await link.Trunk.DialAsync(IsupMessages.InitialAddress("5551234567F", "5557654321"), token);
            if ((await call.HangUpAsync().WaitAsync(token)).Value == CauseValue.NormalClearing)
                Interlocked.Increment(ref completed);
        });

        // IAM and REL out, and ACM, ANM and RLC in, with nothing but link management besides.
        var counters = link.Trunk.Status.Counters;
        Assert.That((completed, counters.LinkFailures), Is.EqualTo((Calls, 0)));
        Assert.That(new[] { counters.MessagesSent - (2 * Calls), counters.MessagesReceived - (3 * Calls) }, Is.All.InRange(3, 10));
        Assert.That(link.Trunk.GetCircuits().Select(circuit => circuit.IsAvailable), Is.All.True);
    }

    [Test]
    public async Task Ten_thousand_calls_from_libss7_complete(CancellationToken cancel)
    {
        await using var link = await Libss7Link.OpenAsync(arguments: ["--quiet", "--calls", $"{Calls}", "--concurrent", $"{Concurrent}"]);
        int intact = 0;
        _ = link.Trunk.ServeAsync(
            call =>
            {
                if (call.Called.Digits == "5551234567F" && call.Calling?.Digits == "5557654321")
                    Interlocked.Increment(ref intact);
                return call.Alert() && call.Answer() ? call.WaitForHangUpAsync() : Task.CompletedTask;
            },
            cancel);

        var exit = await link.Peer.ExpectAsync("exit");

        Assert.That((exit.GetProperty("completed").GetInt32(), exit.GetProperty("failed").GetInt32(), intact),
            Is.EqualTo((Calls, 0, Calls)));
        Assert.That(link.Trunk.GetCircuits().Select(circuit => circuit.IsAvailable), Is.All.True);
    }

    [Test]
    public async Task Libss7_reads_our_call_and_we_read_its_answers(CancellationToken cancel)
    {
        await using var link = await Libss7Link.OpenAsync(arguments: "--manual");
        var call = link.Trunk.StartCall(
            IsupMessages.InitialAddress("555")
                .Set(P.CallingPartyNumber, new IsupAddress("777") { Presentation = AddressPresentation.Restricted })
                .Set(P.CallingPartyCategory, CallingPartyCategory.Payphone).Set(P.TransmissionMedium, TransmissionMedium.Audio3100)
                .Set(P.OptionalForwardCallIndicators, new OptionalForwardCallIndicators { RequestsConnectedNumber = true })
                .Set(P.RedirectingNumber, new IsupAddress("888")).Within(new InterlockCode("0520", 258)),
            cic: 4);
        Assert.That(
            await link.ExpectAsync("IAM", "cic", "called", "calling", "presentation", "screening", "category", "medium", "redirecting",
                "cug", "cug_code"),
            Is.EqualTo("4 555 777 1 3 15 3 888 3 258"));
        call.Send(IsupMessages.SubsequentAddress("12"));
        Assert.That(await link.ExpectAsync("SAM", "called"), Does.EndWith("12"));

        foreach (string command in new[] { "acm 4", "alert 4", "answer 4 999", "suspend 4", "resume 4" })
            link.Peer.Send(command);
        await link.AskAsync("hangup 4 17", "RLC");

        Assert.That(
            await call.Updates(cancel).Select(update => IsupProfile.Itu.AbbreviationOf(update.Message!.Type)).ToListAsync(cancel),
            Is.EqualTo(new[] { "ACM", "CPG", "ANM", "SUS", "RES", "REL" }));
        Assert.That((call.AnswerMessage?.Get(P.ConnectedNumber)?.Digits, call.Cause?.Value), Is.EqualTo(("999", CauseValue.UserBusy)));
    }

    [Test]
    public async Task We_read_libss7_s_call_and_it_reads_our_answers(CancellationToken cancel)
    {
        await using var link = await Libss7Link.OpenAsync(options => options with { Profile = IsupProfile.Mexico });
        link.Peer.Send("call 3 555 777 1");
        var call = await link.Trunk.IncomingCalls(cancel).FirstAsync(cancel);
        Assert.That((call.Cic, call.Called.Digits, call.Calling?.Digits, call.Calling?.Present()),
            Is.EqualTo((3, "555F", "777", (string?)null)));

        call.Send(new IsupMessage(IsupMessageType.InformationRequest)
            .Set(P.InformationRequestIndicators, new IsupInformationRequest { WantsCallingNumber = true }));
        var information = await call.Updates(cancel).FirstAsync(cancel);
        Assert.That(information.Message?.Get(P.CallingPartyNumber)?.Digits, Is.EqualTo("777"));

        call.Alert();
        Assert.That(await link.ExpectAsync("ACM", "status"), Is.EqualTo("1"));
        call.Send(IsupMessages.CallProgress(ProgressEvent.InBandInformation));
        Assert.That(await link.ExpectAsync("CPG", "progress"), Is.EqualTo("3"));
        call.Answer();
        call.Send(IsupMessages.Suspend());
        await link.ExpectAsync("SUS");
        await call.HangUpAsync(CauseValue.CallRejected).WaitAsync(cancel);
        Assert.That(await link.ExpectAsync("REL", "cic", "cause"), Is.EqualTo("3 21"));
    }

    [Test]
    public async Task Libss7_acknowledges_our_blocking_reset_and_query(CancellationToken cancel)
    {
        await using var link = await Libss7Link.OpenAsync(options => options with { ResetsOnStart = true });
        Assert.That((await link.ExpectAsync("GRS", "cic", "last"), await link.ExpectAsync("GRS", "cic", "last")),
            Is.EqualTo(("1 15", "17 31")));

        await link.Trunk.BlockAsync([5], cancellationToken: cancel);
        Assert.That(await link.ExpectAsync("BLO", "cic"), Is.EqualTo("5"));
        var states = await link.Trunk.QueryAsync(4, 3, cancel);
        Assert.That(states?.Select(state => state.Maintenance),
            Is.EqualTo(new[] { BlockedEnds.None, BlockedEnds.Remote, BlockedEnds.None }));
        await link.Trunk.UnblockAsync([5], cancellationToken: cancel);
        Assert.That(await link.ExpectAsync("UBL", "cic"), Is.EqualTo("5"));

        foreach (var reason in Enum.GetValues<BlockingReason>())
        {
            await link.Trunk.BlockAsync([9, 11, 18], reason, cancel);
            Assert.That(await link.ExpectAsync("CGB", "cic", "last", "type", "status"), Is.EqualTo($"9 18 {(int)reason} 1010000001"));
            await link.Trunk.UnblockAsync([9, 11, 18], reason, cancel);
            Assert.That(await link.ExpectAsync("CGU", "cic", "last", "type", "status"), Is.EqualTo($"9 18 {(int)reason} 1010000001"));
        }

        var call = await link.Trunk.DialAsync("555", cancel);
        await link.Trunk.ResetAsync([call.Cic], cancel);
        Assert.That((await link.ExpectAsync("RSC", "cic"), call.State), Is.EqualTo(($"{call.Cic}", IsupCallState.Ended)));
        Assert.That(link.Trunk.GetCircuits().Select(circuit => circuit.IsAvailable), Is.All.True);
    }

    [Test]
    public async Task We_acknowledge_libss7_s_blocking_and_reset(CancellationToken cancel)
    {
        await using var link = await Libss7Link.OpenAsync();
        int[] Unavailable() => [.. link.Trunk.GetCircuits().Where(circuit => !circuit.IsAvailable).Select(circuit => circuit.Cic)];

        await link.AskAsync("block 2", "BLA");
        Assert.That(await link.AskAsync("group-block 14 17 1", "CGBA", "last", "type", "status"), Is.EqualTo("17 1 1101"));
        Assert.That(Unavailable(), Is.EqualTo(new[] { 2, 14, 15, 17 }));
        await link.AskAsync("unblock 2", "UBA");
        await link.AskAsync("group-unblock 14 17 1", "CGUA");
        Assert.That(Unavailable(), Is.Empty);

        var (first, second) = (await link.Trunk.DialAsync("1", cancel), await link.Trunk.DialAsync("2", cancel));
        await link.AskAsync($"reset {first.Cic}", "RLC");
        Assert.That((first.State, second.State), Is.EqualTo((IsupCallState.Ended, IsupCallState.Answered)));
        await link.Trunk.BlockAsync([3], cancellationToken: cancel);
        Assert.That(await link.AskAsync("group-reset 1 8", "GRA", "last", "status"), Is.EqualTo("8 00100000"));
        Assert.That((second.State, Unavailable().Single()), Is.EqualTo((IsupCallState.Ended, 3)));
    }

    [Test]
    public async Task The_link_aligns_with_a_peer_that_floods_it_with_fill_in(CancellationToken cancel)
    {
        await using var link = await Libss7Link.OpenAsync(options => options with { UsesEmergencyProving = false }, "--flood");
        var call = await link.Trunk.DialAsync("555", cancel);
        Assert.That((await call.HangUpAsync().WaitAsync(cancel)).Value, Is.EqualTo(CauseValue.NormalClearing));
    }
}
