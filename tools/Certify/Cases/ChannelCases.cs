using static IsdnStack.Certify.Drafts;
using static IsdnStack.Certify.OfferedCallCases;

namespace IsdnStack.Certify;

/// <summary>5.1.2 and 5.2.3.1: B channel selection.</summary>
internal static class ChannelCases
{
    private const int NoSuchChannel = 40;

    public static void Add(Suite suite)
    {
        FreeChannels(suite);
        BusyChannels(suite);
        Responses(suite);
    }

    /// <summary>The call is taken on this channel. A user may leave that unsaid (5.2.3.1 c); a network must say it (5.1.2).</summary>
    public static Expected TakenOn(Bench bench, int channel) => bench.IsUser
        ? Reply.Acceptance.With($"on channel {channel}", message => message.Channels is [] || message.Channels.SequenceEqual([channel]))
        : Reply.Acceptance.With($"naming channel {channel}, exclusive", message => message.IsExclusive
            && message.Channels.SequenceEqual([channel]));

    /// <summary>A new call is taken on the channel that this one had.</summary>
    public static void Reuse(TestCall old)
    {
        var call = old.Tester.Calls.New();
        call.Channel = old.Channel;
        Decides(call, call.Setup, TakenOn(call.Bench, old.Channel));
    }

    private static Expected TakenOnAny(Bench bench, int except = 0) => Reply.Acceptance.With(
        except == 0 ? "naming a B channel, exclusive" : $"naming a B channel other than {except}, exclusive",
        message => message is { IsExclusive: true, Channels: [var channel] } && bench.Exists(channel) && channel != except);

    private static void FreeChannels(Suite suite)
    {
        var bench = suite.Bench;
        Offers("exclusive", "A free channel that is offered as exclusive is taken.",
            call => Decides(call, call.Setup, TakenOn(bench, call.Channel)));

        Offers("preferred", "A free channel that is offered as preferred is taken.",
            call => Decides(call, call.Setup.Replacing(Ie.Channel(call.Channel, exclusive: false)), TakenOn(bench, call.Channel)));

        Offers("any", "Offered any channel, the equipment names one in its first response.",
            call => Decides(call, call.Setup.Replacing(Ie.AnyChannel), TakenOnAny(bench)));

        // Table 3-15 makes the element mandatory towards the user, while 5.2.3.1 reads its absence as "any channel".
        Offers("absent", "A SETUP without Channel identification is read as \"any channel\".", call => Decides(
            call, call.Setup.Without(ElementId.ChannelIdentification),
                suite.By<Expected[]>([TakenOnAny(bench), Reply.ReleaseComplete(96)], [TakenOnAny(bench)])));

        suite.Case("channel.offer.spare-bit", "4.5.1", "A spare bit that is set in Channel identification is ignored.", Phase.Null,
            call => Accepts(call, call.Setup.Replacing(Ie.Of(ElementId.ChannelIdentification, 0xB9, 0x83, (byte)(0x80 | call.Channel)))));

        Offers("each", "A call is taken on each channel in service.", idle =>
        {
            foreach (int channel in bench.Channels)
            {
                var call = idle.Tester.Calls.New();
                call.Channel = channel;
                Decides(call, call.Setup, TakenOn(bench, channel));
                call.Send(Release(16));
                call.Allow(Reply.Acceptance);
                call.Expect(Reply.ReleaseComplete());
            }
        });

        int[] missing = suite.By<int[]>([44, 82], [82]);
        Offers("nonexistent", "An exclusive channel that does not exist is refused.",
            call => Decides(call, call.Setup.Replacing(Ie.Channel(NoSuchChannel)), Reply.ReleaseComplete(missing)));

        if (suite.IsUser && !bench.IsSymmetric)
        {
            Offers("none", "A call offered without a channel is refused with cause 34, unless the equipment can take it.",
                call => Decides(call, call.Setup.Replacing(Ie.NoChannel), Reply.ReleaseComplete(34), Reply.Acceptance));
        }

        void Offers(string name, string purpose, Action<TestCall> body) =>
            suite.Case($"channel.offer.{name}", Clause(suite), purpose, Phase.Null, body).NeedsResponse();
    }

    private static void BusyChannels(Suite suite)
    {
        var bench = suite.Bench;
        suite.Case("channel.busy.exclusive", Clause(suite), "An exclusive channel that is in use is refused with cause 44.",
            Phase.Active, active =>
        {
            var call = active.Tester.Calls.New();
            Decides(call, call.Setup.Replacing(Ie.Channel(active.Channel)), Reply.ReleaseComplete(44));
            active.Verify();
        });

        suite.Case("channel.busy.preferred", Clause(suite), "For a preferred channel that is in use, the equipment names another.",
            Phase.Active, active =>
        {
            var call = active.Tester.Calls.New();
            Decides(call, call.Setup.Replacing(Ie.Channel(active.Channel, exclusive: false)), TakenOnAny(bench, except: active.Channel));
            active.Verify();
        }).NeedsChannels(2);

        suite.Case("channel.busy.all", Clause(suite), "With every channel in use, a call is refused with cause 34.", Phase.Active, first =>
        {
            for (int count = 1; count < bench.Channels.Count; count++)
                first.Tester.Reach(Phase.Active);
            var call = first.Tester.Calls.New();
            Decides(call, call.Setup.Replacing(Ie.Channel(call.Channel, exclusive: false)), Reply.ReleaseComplete(34));
        });

        foreach (var (name, ending) in new[] { ("release", Release(16)), ("release-complete", ReleaseComplete(16)) })
        {
            suite.Case($"channel.reuse.{name}", "5.8.4", $"After {ending.Type.Name()} the channel takes a new call.", Phase.Active, old =>
            {
                old.Send(ending);
                old.ExpectNothing(Reply.ReleaseComplete());
                Reuse(old);
            });
        }

        suite.Case("channel.reuse.cleared", suite.By("5.3.4.3", "5.3.3"), "After normal clearing the channel takes a new call.",
            Phase.Releasing, old =>
        {
            old.Send(ReleaseComplete(16));
            Reuse(old);
        }).NeedsResponse();
    }

    private static void Responses(Suite suite)
    {
        var bench = suite.Bench;
        string clause = suite.By("5.3.2", "5.2.3.1");
        suite.Case("channel.response.other", clause, suite.By(
            "Another channel in the response is accepted, or refused with RELEASE and cause 6.",
            "Another channel in the response is refused with RELEASE and cause 6 if the SETUP was exclusive."), Phase.Placed, call =>
        {
            bool wasExclusive = call.First is { IsExclusive: true, Channels: [_] };
            call.Channel = bench.Channels.First(channel => channel != call.Channel);
            call.Respond(CallProceeding);
            if (wasExclusive && !suite.IsUser)
                call.Expect(Reply.Release(6));
            else if (call.ExpectNothing(Reply.Release(6)) is null && wasExclusive)
                call.Tester.Remark("The equipment asks for an exclusive channel, and then accepts another.");
        }).NeedsChannels(2);

        suite.Case("channel.response.nonexistent", clause, "A response that names a channel that does not exist is not accepted.",
            Phase.Placed, call =>
        {
            call.Inject(CallProceeding.With(Ie.Channel(NoSuchChannel)));
            call.Expect(Reply.Release(6), Reply.Status(100));
        });

        if (!suite.IsUser)
        {
            suite.Case("channel.response.implied", "5.2.3.1", "A first response without a channel accepts the one that was offered.",
                Phase.Placed, call =>
            {
                call.Send(CallProceeding);
                _ = call.First!.Channels is [_] ? call.ExpectNothing() : call.Expect(Reply.Release(6), Reply.Status(96).AnyState());
            });
            suite.Case("channel.glare", "5.7", "When two SETUP name the same channel, the network keeps it for its own call.",
                Phase.Placed, own =>
            {
                var call = own.Tester.Calls.New();
                Decides(call, call.Setup.Replacing(Ie.Channel(own.Channel)), Reply.ReleaseComplete(34, 44));
                own.Respond(CallProceeding);
            });
        }
    }

    private static string Clause(Suite suite) => suite.By("5.2.3.1", "5.1.2");
}
