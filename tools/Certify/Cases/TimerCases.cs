using static IsdnStack.Certify.Drafts;
using static IsdnStack.Certify.TimerId;

namespace IsdnStack.Certify;

/// <summary>
/// Tables 9-1 and 9-2: each timer expires on time with the right effect, and stops when it should. T309 is with link failure,
/// and T317 with restart.
/// </summary>
internal static class TimerCases
{
    public static void Add(Suite suite)
    {
        Digits(suite);
        Setup(suite);
        Proceeding(suite);
        Clearing(suite);
        Maintenance(suite);
        Segments(suite);
    }

    private static void Digits(Suite suite)
    {
        Expected[] endOfDigits = [Reply.Disconnect(28), Reply.Acceptance];
        suite.Case("timer.t302.expires", suite.By("5.2.4", "5.1.5.2"),
            "When no digit comes, T302 ends the wait: cause 28, or the call goes on.",
            Phase.OfferedOverlap, call => call.ExpectAfter(T302, call.EnteredAt, endOfDigits)).Measures(T302);

        suite.Case("timer.t302.restarts", suite.By("5.2.4", "5.1.3"), "A digit restarts T302.", Phase.OfferedOverlap, call =>
        {
            WaitHalf(call, T302);
            call.Send(OverlapCases.Digits(suite.Bench.Statement.EquipmentNumber[..1]));
            call.ExpectAfter(T302, call.Tester.Now, endOfDigits);
        }).Measures(T302, 1.5).NeedsLongNumber();

        string clause = suite.By("5.1.5.2", "5.2.4");
        suite.Case("timer.t304.expires", clause, "When overlap dialling gets no response, T304 clears the call with cause 102.",
            Phase.PlacedOverlap, call => call.ExpectAfter(T304, call.EnteredAt, Reply.Disconnect(102))).Measures(T304);

        suite.Case("timer.t304.restarts", suite.By("5.1.3", "5.2.4"), "Sending a digit restarts T304.", Phase.PlacedOverlap, call =>
        {
            WaitHalf(call, T304);
            call.Ask(ActionKind.Digits, suite.Bench.Statement.TesterNumber[..1]);
            call.ExpectAfter(T304, call.Expect(new Expected(MessageType.Information)).At, Reply.Disconnect(102));
        }).Outwaits(T304, 1.5).Needs(ActionKind.Digits);

        Stops(suite, T304, clause, Phase.PlacedOverlap, Alerting);
    }

    private static void Setup(Suite suite)
    {
        // Some equipment stops T303 at any message, so the first two cases do without the enquiry that checks their starting state.
        string clause = suite.By("9.2", "5.2.1");
        suite.Case("timer.t303.repeats", clause, "An unanswered SETUP is sent again after T303.", Phase.Placed,
            call => Repeated(call), verifiesStart: false).Measures(T303);

        var abrupt = Reply.Clearing(102).Noting("The second expiry of T303 clears without DISCONNECT, which 5.3.4 names first.");
        var ending = suite.By<Expected[]>([Reply.ReleaseComplete()], [Reply.Disconnect(102), abrupt]);
        suite.Case("timer.t303.gives-up", suite.By("9.2", "5.2.5.4"),
            $"The second expiry of T303 clears the call with {suite.By("RELEASE COMPLETE", "cause 102")}.", Phase.Placed, call =>
            {
                var again = call.Tester.Prepare(() => Repeated(call));
                call.ExpectAfter(T303, again.At, ending);
            }, verifiesStart: false).Measures(T303, 2);

        suite.Case("timer.t303.runs-on", clause, "STATUS ENQUIRY does not stop T303.", Phase.Placed, call => Repeated(call)).Outwaits(T303);

        Stops(suite, T303, suite.By("9.2", "5.2.5.2"), Phase.Placed, CallProceeding);

        if (!suite.IsUser)
            return;

        suite.Case("timer.t313.expires", "5.2.8", "When CONNECT is not acknowledged, T313 clears the call with DISCONNECT.", Phase.Answered,
            call => call.ExpectAfter(T313, call.EnteredAt, TimedOut(T313))).Measures(T313);

        Stops(suite, T313, "5.2.8", Phase.Answered, ConnectAcknowledge);

        static Message Repeated(TestCall call) => call.ExpectAfter(T303, call.EnteredAt, Reply.Setup);
    }

    private static void Proceeding(Suite suite)
    {
        suite.Case("timer.t310.expires", suite.By("9.2", "5.2.5.4"), "When nothing follows CALL PROCEEDING, T310 clears the call.",
            Phase.PlacedProceeding,
            call => call.ExpectAfter(T310, call.EnteredAt, suite.By(TimedOut(T310), Reply.Disconnect(102)))).Measures(T310);

        Stops(suite, T310, suite.By("9.2", "5.2.5.2"), Phase.PlacedProceeding, Alerting);

        if (suite.IsUser)
        {
            Stops(suite, T310, "5.1.6", Phase.PlacedProceeding, Progress(1));
            suite.Case("timer.t310.not-started", "9.2", "T310 is not started by CALL PROCEEDING with progress indicator 2.",
                Phase.Placed, call =>
            {
                call.Respond(CallProceeding.With(Ie.Progress(2)));
                call.ExpectNoExpiry(T310);
            }).Outwaits(T310);
        }
        else
        {
            suite.Case("timer.t310.runs-on", "5.2.6", "PROGRESS does not stop the network's T310.", Phase.PlacedProceeding, call =>
            {
                call.Send(Progress(2));
                call.ExpectAfter(T310, call.EnteredAt, Reply.Disconnect(102));
            }).Measures(T310);
        }

        suite.Case("timer.t301.expires", suite.By("9.2", "5.2.5.4"), "When nobody answers, T301 clears the call.", Phase.PlacedAlerting,
            call => call.ExpectAfter(T301, call.EnteredAt, suite.By(TimedOut(T301), Reply.Disconnect(102)))).Measures(T301);

        Stops(suite, T301, suite.By("9.2", "5.2.8"), Phase.PlacedAlerting, Connect);
    }

    private static void Clearing(Suite suite)
    {
        string own = suite.By("5.3.3", "5.3.4.2");
        suite.Case("timer.t305.expires", own, "When DISCONNECT is not answered, T305 brings RELEASE with the same cause.",
            Phase.Disconnecting, call => call.ExpectAfter(T305, call.EnteredAt, Reply.Release(call.Request!.Causes[0]))).Measures(T305);

        suite.Case("timer.t305.stopped-by-release", own, "RELEASE stops T305.", Phase.Disconnecting, call =>
        {
            call.Send(Release(16));
            call.Expect(Reply.ReleaseComplete());
            call.ExpectNoExpiry(T305);
        }).Outwaits(T305);

        if (!suite.IsUser)
        {
            suite.Case("timer.t306.expires", "5.3.4.1", "When the user listens on, T306 ends the announcement with RELEASE.",
                Phase.Active, call =>
            {
                var disconnect = call.Tester.Prepare(() => ClearingCases.Announce(call));
                call.ExpectAfter(T306, disconnect.At, Reply.Release(disconnect.Causes[0]));
            }).Measures(T306).Needs(ActionKind.Announce);
        }

        string answering = suite.By("5.3.4.3", "5.3.3");
        suite.Case("timer.t308.repeats", answering, "An unanswered RELEASE is sent again after T308.", Phase.Releasing,
            call => call.ExpectAfter(T308, call.EnteredAt, Reply.Release())).Measures(T308);

        suite.Case("timer.t308.gives-up", answering, "The second expiry of T308 releases the call reference.", Phase.Releasing, call =>
        {
            var global = call.Tester.Calls.EquipmentGlobal;
            global.Allow(Reply.Restart);
            call.Tester.Prepare(() => call.ExpectAfter(T308, call.EnteredAt, Reply.Release()));
            call.ExpectNothing(suite.Bench.WindowOf(T308).Least / 2);
            call.Verify();
            call.ExpectNoExpiry(T308);
            call.MustEnter(Phase.Null);
            if (global.Phase != Phase.Restarting)
                call.Tester.Remark("The second expiry of T308 brings no RESTART of the channel, which is optional.");
        }).Measures(T308, 2.5).Messy();

        Stops(suite, T308, answering, Phase.Releasing, ReleaseComplete(16));
    }

    private static void Maintenance(Suite suite)
    {
        suite.Case("timer.t316.expires", "5.5.1", "An unacknowledged RESTART is not repeated before T316.", Phase.Null, idle =>
        {
            var global = idle.Tester.Prepare(() => RestartCases.Requested(idle));
            global.ExpectAfter(T316, global.EnteredAt, Reply.Restart);
        }).Measures(T316).Needs(ActionKind.Restart).Messy();

        suite.Case("timer.t316.stopped-by-restart-acknowledge", "5.5.1", "RESTART ACKNOWLEDGE stops T316.", Phase.Null, idle =>
        {
            var global = idle.Tester.Prepare(() => RestartCases.Requested(idle));
            RestartCases.Acknowledge(global);
            global.ExpectNoExpiry(T316);
        }).Outwaits(T316).Needs(ActionKind.Restart);

        suite.Case("timer.t322.expires", "5.8.10",
            "An unanswered STATUS ENQUIRY may be repeated after T322; then the call is cleared with cause 41.",
            Phase.Active, call =>
            {
                const int MostRepeats = 10;
                var last = call.Tester.Prepare(() => StatusCases.Unanswered(call));
                for (int repeats = 0; !last.IsClearing; repeats++)
                {
                    Expected[] reactions = repeats < MostRepeats ? [Reply.StatusEnquiry, Reply.Clearing(41)] : [Reply.Clearing(41)];
                    last = call.ExpectAfter(T322, last.At, reactions);
                }
            }).Measures(T322, 4).Needs(ActionKind.Enquire);

        suite.Case("timer.t322.stopped-by-status", "5.8.10", "STATUS with cause 30 stops T322.", Phase.Active, call =>
        {
            call.Tester.Prepare(() => StatusCases.Unanswered(call));
            call.Inject(Status(30, CallState.Active));
            call.ExpectNoExpiry(T322);
        }).Outwaits(T322).Needs(ActionKind.Enquire);
    }

    /// <summary>Annex H, with a RELEASE for an unknown call in two segments: reassembled, it brings RELEASE COMPLETE.</summary>
    private static void Segments(Suite suite)
    {
        Segmented("in-time", "A message whose second segment comes within T314 is reassembled.", suite.Bench.WindowOf(T314).Least,
            call => call.Expect(Reply.ReleaseComplete(81)));
        Segmented("expires", "A message whose second segment comes after T314 is discarded.", suite.Bench.WindowOf(T314).Most,
            call => call.ExpectNothing());

        void Segmented(string name, string purpose, TimeSpan pause, Action<TestCall> outcome) =>
            suite.Case($"timer.t314.{name}", "H.3", purpose, Phase.Null, call =>
            {
                call.Inject(new Draft(MessageType.Segment, Ie.Of(ElementId.SegmentedMessage, 0x81, (byte)MessageType.Release))
                    .Then(Ie.Cause(16)[..2]));
                call.ExpectNothing(pause);
                call.Inject(new Draft(MessageType.Segment, Ie.Of(ElementId.SegmentedMessage, 0x00, (byte)MessageType.Release))
                    .Then(Ie.Cause(16)[2..]));
                outcome(call);
            }).Needs(Capability.Segmentation).Measures(T314);
    }

    private static void Stops(Suite suite, TimerId timer, string clause, Phase state, Draft message) =>
        suite.Case($"timer.{timer.ToString().ToLowerInvariant()}.stopped-by-{ReferenceCases.IdOf(message)}", clause,
            $"{message.Type.Name()} stops {timer}.", state, call =>
            {
                call.Respond(message);
                call.ExpectNoExpiry(timer);
            }).Outwaits(timer);

    /// <summary>Where the text says "clear" and names no cause.</summary>
    private static Expected TimedOut(TimerId timer) => Reply.Disconnect().Noting(message => message.Causes.Contains(102) ? null
        : $"The expiry of {timer} clears with cause {message.Causes[0]}. Q.931 names none here; 102 would tell the far end why.");

    private static void WaitHalf(TestCall call, TimerId timer) => call.ExpectNothing(call.Bench.WindowOf(timer).Least / 2);
}
