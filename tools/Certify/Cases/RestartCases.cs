using IsdnStack.Certify.Config;
using static IsdnStack.Certify.Drafts;

namespace IsdnStack.Certify;

/// <summary>5.5: the restart procedure, from either end.</summary>
internal static class RestartCases
{
    public static void Add(Suite suite)
    {
        Idle(suite);
        WithCalls(suite);
        Errors(suite);
        ByTheEquipment(suite);
    }

    /// <summary>Asks the equipment to restart a channel, and gives the global call reference that its RESTART came on.</summary>
    public static TestCall Requested(TestCall idle)
    {
        var global = idle.Tester.Calls.EquipmentGlobal;
        global.Channel = idle.Channel;
        global.Ask(ActionKind.Restart);
        global.Expect(Reply.Restart);
        return global;
    }

    public static void Acknowledge(TestCall global)
    {
        global.Tester.Calls.AcknowledgeRestart(global.Request!);
        global.MustEnter(Phase.Null);
    }

    private static void Idle(Suite suite)
    {
        var channels = suite.Bench.Channels;
        Restarts("channel", "RESTART of an idle channel is acknowledged for that channel.", call => OfChannels(call, call.Channel));
        Restarts("last-channel", "RESTART of the highest channel is acknowledged for that channel.",
            call => OfChannels(call, channels[^1]));
        Restarts("channel-list", "RESTART of two channels is acknowledged for both.", call => OfChannels(call, channels[0], channels[1]))
            .NeedsChannels(2);
        Restarts("single-interface", "RESTART of the interface is acknowledged with that class.",
            call => OfClass(call, Ie.SingleInterface));
        Restarts("all-interfaces", "RESTART of all interfaces is acknowledged with that class.", call => OfClass(call, Ie.AllInterfaces));

        TestCase Restarts(string name, string purpose, Action<TestCall> body) =>
            suite.Case($"restart.idle.{name}", "5.5.2", purpose, Phase.Null, body);
    }

    private static void WithCalls(Suite suite)
    {
        // Until the first response a call may have no channel yet, so only a restart of the interface is sure to reach it.
        suite.Each(suite.States.Where(state => state is not (Phase.Offered or Phase.Placed)), "restart.channel", "5.5.2",
            "RESTART of the call's channel ends the call.", call => Ends([call], () => OfChannels(call, call.Channel)));

        suite.Each([Phase.Offered, Phase.Placed, Phase.Releasing], "restart.interface", "5.5.2", "RESTART of the interface ends the call.",
            call => Ends([call], () => OfClass(call, Ie.SingleInterface)));

        suite.Case("restart.calls.other-channel", "5.5.2", "RESTART of one channel leaves the call on another active.",
            Phase.Active, stays =>
        {
            OfChannels(stays, stays.Tester.Calls.New().Channel);
            stays.Verify();
        }).NeedsChannels(2);

        Both("list", "RESTART of two channels ends the calls on both.", (one, other) => OfChannels(one, one.Channel, other.Channel));
        Both("single-interface", "RESTART of the interface ends every call.", (one, _) => OfClass(one, Ie.SingleInterface));
        Both("all-interfaces", "RESTART of all interfaces ends every call.", (one, _) => OfClass(one, Ie.AllInterfaces));

        suite.Case("restart.calls.channel-reused", "5.5.2", "A restarted channel takes a new call.", Phase.Active, old =>
        {
            Ends([old], () => OfChannels(old, old.Channel));
            ChannelCases.Reuse(old);
        });

        suite.Case("timer.t317.acknowledges", "5.5.2", "With a call to clear, RESTART is acknowledged before T317 expires.",
            Phase.Active, call => Ends([call], () =>
            {
                var (start, limit) = (call.Tester.Now, suite.Bench.WindowOf(TimerId.T317).Most);
                var elapsed = OfClass(call, Ie.AllInterfaces).At - start;
                call.Tester.Check($"the acknowledgement within {limit.InSeconds()}", $"it after {elapsed.InSeconds()}", elapsed <= limit);
            }));

        void Both(string name, string purpose, Action<TestCall, TestCall> restart) =>
            suite.Case($"restart.calls.{name}", "5.5.2", purpose, Phase.Active, one =>
            {
                var other = one.Tester.Reach(Phase.Active);
                Ends([one, other], () => restart(one, other));
            }).NeedsChannels(2);
    }

    private static void Errors(Suite suite)
    {
        var restart = RestartChannels(suite.Bench.Channels[0]);
        Refused("no-indicator", "5.8.6.1", "RESTART without Restart indicator", restart.Without(ElementId.RestartIndicator), 96);
        Refused("no-channel", "5.5.2", "RESTART of indicated channels that names none",
            restart.Without(ElementId.ChannelIdentification), 96);
        Refused("reserved-class", "5.8.6.2", "RESTART with a reserved class", restart.Replacing(Ie.RestartClass(3)), 100);
        Refused("required-element", "5.8.7.1", "RESTART with an unknown element that must be understood",
            restart.With(Ie.UnknownRequired), 96);

        Tolerated("unknown-element", "5.8.7.1", "RESTART with an unknown optional element", restart.With(Ie.Unknown));
        Tolerated("needless-channel", "5.5.2", "RESTART of all interfaces that also names a channel",
            restart.Replacing(Ie.RestartClass(Ie.AllInterfaces)));

        suite.Case("restart.error.flag-set", "5.8.3.2", "RESTART with the call reference flag set is ignored.", Phase.Null, idle =>
        {
            var global = idle.Tester.Calls.EquipmentGlobal;
            global.Inject(restart);
            global.ExpectNothing();
        });

        suite.Case("restart.error.on-a-call", "5.8.4", "RESTART on a call's own reference is unexpected and leaves the call active.",
            Phase.Active, call =>
        {
            call.Inject(RestartChannels(call.Channel));
            call.Expect([Reply.Status(97), .. Reply.Inopportune]);
        });

        void Refused(string name, string clause, string what, Draft message, int cause) =>
            suite.Case($"restart.error.{name}", clause, $"{what} is answered with STATUS and cause {cause}.", Phase.Null, idle =>
            {
                idle.Tester.Calls.Global.Inject(message);
                idle.Tester.Calls.Global.Expect(Reply.Status(cause));
            });

        void Tolerated(string name, string clause, string what, Draft message) =>
            suite.Case($"restart.error.{name}", clause, $"{what} is acknowledged.", Phase.Null, idle =>
            {
                var global = idle.Tester.Calls.Global;
                global.Allow(Reply.Status(99));
                global.Inject(message);
                global.Expect(suite.Bench.WindowOf(TimerId.T317).Most, Reply.RestartAcknowledge);
                global.ExpectNothing();
            });
    }

    private static void ByTheEquipment(Suite suite)
    {
        suite.Case("restart.sent.valid", "5.5.1", "The equipment's RESTART names a channel if its class calls for one.", Phase.Null, idle =>
        {
            var global = Requested(idle);
            var restart = global.Request!;
            bool fits = (restart.RestartClass, restart.Channels.Length)
                is (Ie.IndicatedChannels, > 0) or (Ie.SingleInterface, _) or (Ie.AllInterfaces, 0);
            global.Tester.Check("class 0 with a channel, class 6, or class 7 without one", $"{restart}", fits);
            Acknowledge(global);
            global.ExpectNothing();
        }).Needs(ActionKind.Restart);

        Sends("state", "5.8.3.2", "While it awaits the acknowledgement, the equipment reports the state Restart request.", global =>
        {
            global.Inject(StatusEnquiry);
            global.Expect(Reply.Status(81));
        });

        Sends("channel-barred", "5.5.1", "While it awaits the acknowledgement, the equipment takes no call on the channel.", global =>
        {
            var call = global.Tester.Calls.New();
            OfferedCallCases.Decides(call, call.Setup.Replacing(Ie.Channel(global.Channel)), Reply.ReleaseComplete());
        }).NeedsResponse();

        Sends("channel-freed", "5.5.1", "After the acknowledgement the channel takes a call.", global =>
        {
            Acknowledge(global);
            ChannelCases.Reuse(global);
        }).NeedsResponse();

        Sends("collision", "5.5", "A RESTART that crosses the equipment's own is acknowledged.",
            global => OfChannels(global, global.Channel));

        TestCase Sends(string name, string clause, string purpose, Action<TestCall> body) =>
            suite.Case($"restart.sent.{name}", clause, purpose, Phase.Null, idle => body(idle.Tester.Prepare(() => Requested(idle))))
                .Needs(ActionKind.Restart).Messy();
    }

    /// <summary>The clearing is internal, but nothing forbids a clearing message as well.</summary>
    private static void Ends(TestCall[] calls, Action restart)
    {
        foreach (var call in calls)
            call.Allow(Reply.Clearing().With("other than cause 81", message => !message.Causes.Contains(81)));
        restart();
        foreach (var call in calls)
            call.MustEnter(Phase.Null);
    }

    /// <summary>Equipment may acknowledge a list of channels in one message or in several.</summary>
    private static void OfChannels(TestCall any, params int[] channels)
    {
        var global = any.Tester.Calls.Global;
        global.Inject(RestartChannels(channels));
        for (var left = channels.ToHashSet(); left.Count > 0;)
        {
            var acknowledgement = ExpectAcknowledgement(global, $"class 0, channel {string.Join(' ', left)}",
                message => message is { RestartClass: Ie.IndicatedChannels, Channels: [_, ..] } && left.IsSupersetOf(message.Channels));
            left.ExceptWith(acknowledgement.Channels);
        }
    }

    private static Message OfClass(TestCall any, int restartClass)
    {
        var global = any.Tester.Calls.Global;
        global.Inject(Restart(restartClass));
        return ExpectAcknowledgement(global, $"class {restartClass}", message => message.RestartClass == restartClass);
    }

    /// <summary>The equipment has T317 for its internal clearing, which is longer than any other reaction may take.</summary>
    private static Message ExpectAcknowledgement(TestCall global, string words, Func<Message, bool> holds) =>
        global.Expect(global.Bench.WindowOf(TimerId.T317).Most, Reply.RestartAcknowledge.With(words, holds));
}
