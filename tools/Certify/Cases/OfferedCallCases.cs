using static IsdnStack.Certify.Drafts;

namespace IsdnStack.Certify;

/// <summary>Calls from the tester: 5.2 for a user, 5.1 for a network.</summary>
internal static class OfferedCallCases
{
    public static void Add(Suite suite)
    {
        Progression(suite);
        Bearers(suite);
        Contents(suite);
        Refusals(suite);
    }

    /// <summary>Sends a SETUP that the equipment must take.</summary>
    public static void Accepts(TestCall call, Draft setup)
    {
        call.Send(setup);
        call.Tester.Preambles.ExpectAcceptance(call);
    }

    /// <summary>Sends a SETUP and gives the equipment's decision on it.</summary>
    public static Message Decides(TestCall call, Draft setup, params Expected[] reactions)
    {
        call.Send(setup);
        call.AdvancesFreely = false;
        var decision = call.Tester.Preambles.Decision(call, reactions);
        call.AdvancesFreely = true;
        return decision;
    }

    private static void Progression(Suite suite)
    {
        string group = suite.Offered;
        suite.Case($"{group}.responds", suite.By("5.2.5.1", "5.1.5.1"), "A valid SETUP gets a response that takes the call further.",
            Phase.Null, call =>
        {
            if (call.Tester.Preambles.ObstacleToResponse() is null)
            {
                Accepts(call, call.Setup);
                return;
            }

            // A caller gives up when T303 has expired twice.
            call.Send(call.Setup);
            call.Expect(TimeSpan.FromSeconds(8), Reply.Acceptance);
        });

        Reaches("proceeding", suite.By("5.2.5.1", "5.1.5.1"), "CALL PROCEEDING", Phase.OfferedProceeding);
        Reaches("alerting", suite.By("5.2.5.1", "5.1.7"), "ALERTING", Phase.OfferedAlerting);
        Reaches("connect", suite.By("5.2.7", "5.1.8"), "CONNECT", suite.By(Phase.Answered, Phase.Active));

        foreach (var start in new[] { Phase.OfferedProceeding, Phase.OfferedAlerting })
        {
            suite.Case($"{group}.answer.{{state}}", suite.By("5.2.7", "5.1.8"), "A call in {state} is answered and becomes active.", start,
                call => call.Tester.Preambles.Advance(call, Phase.Active)).Needs(Phase.Active);
        }

        suite.Case($"{group}.connect-acknowledge", suite.By("5.2.8", "5.1.8"),
            suite.By("CONNECT ACKNOWLEDGE makes the call active.", "CONNECT ACKNOWLEDGE from the caller changes nothing."),
            suite.By(Phase.Answered, Phase.Active), call =>
            {
                call.Send(ConnectAcknowledge);
                call.ExpectNothing();
            });

        suite.Case($"{group}.second-call", "5.7", "A second call is taken while the first is active.", Phase.Active, call =>
        {
            var second = call.Tester.Calls.New();
            Accepts(second, second.Setup);
            call.Verify();
        }).NeedsChannels(2);

        suite.Case($"{group}.coding", "4.5.1", "The responses have a two-octet call reference and their elements in order.", Phase.Null,
            call => PlacedCallCases.CheckCoding(call, Decides(call, call.Setup, Reply.Acceptance))).NeedsResponse();

        void Reaches(string name, string clause, string message, Phase target) =>
            suite.Case($"{group}.{name}", clause, $"With {message} the equipment enters {target.Words(suite.Bench.Role)}.",
                Phase.Null, call =>
            {
                call.Send(call.Setup);
                call.Tester.Preambles.Advance(call, target);
            }).Needs(target);
    }

    private static void Bearers(Suite suite)
    {
        string clause = suite.By("5.2.2", "5.1.5.1");
        int[] causes = suite.By<int[]>([88], [57, 58, 63, 65, 88]);
        var refusal = suite.By(Reply.ReleaseComplete(causes), Reply.Refusal(causes));
        Bearer("audio", "3.1 kHz audio", Capability.AudioCalls, Ie.Audio(suite.Bench.Span));
        Bearer("data", "unrestricted 64 kbit/s data", Capability.DataCalls, Ie.Data);
        Bearer("video", "video", Capability.VideoCalls, Ie.Video);

        void Bearer(string name, string words, Capability capability, byte[] bearer)
        {
            Expected[] reactions = suite.Bench.Has(capability) switch
            {
                true => [Reply.Acceptance],
                false => [refusal],
                null => [Reply.Acceptance, refusal.Noting($"The equipment does not take calls of {words}.")],
            };
            suite.Case($"{suite.Offered}.bearer.{name}", clause,
                $"A call of {words} is taken, or refused with the proper cause.", Phase.Null,
                call => Decides(call, call.Setup.Replacing(bearer), reactions)).NeedsResponse();
        }
    }

    private static void Contents(Suite suite)
    {
        string tester = suite.Bench.Statement.TesterNumber;
        Carries("no-calling-number", "without a calling number", setup => setup.Without(ElementId.CallingPartyNumber));
        Carries("restricted-number", "whose calling number is restricted", setup => setup.Replacing(Ie.Calling(tester, 0x20)));
        Carries("unavailable-number", "whose calling number has no digits", setup => setup.Replacing(Ie.Calling("", 0x43)));
        Carries("empty-element", "with an optional element of length zero", setup => setup.Replacing(Ie.Of(ElementId.CallingPartyNumber)));
        Carries("calling-subaddress", "with a calling subaddress",
            setup => setup.With(Ie.Of(ElementId.CallingPartySubaddress, 0x80, 0x50, 0x31)));
        Carries("not-end-to-end", "with progress indicator 1", setup => setup.With(Ie.Progress(1)));
        Carries("origin-not-isdn", "with progress indicator 3", setup => setup.With(Ie.Progress(3)));
        Carries("telephony", "with high layer compatibility for telephony",
            setup => setup.With(Ie.Of(ElementId.HighLayerCompatibility, 0x91, 0x81)));
        Carries("low-layer", "with low layer compatibility that repeats the bearer",
            setup => setup.With(Ie.Of(ElementId.LowLayerCompatibility, Ie.Speech(suite.Bench.Span)[2..])));
        Carries("user-user", "with user-user information", setup => setup.With(Ie.Of(ElementId.UserUser, [0x04, .. Ie.Ia5("test")])));
        if (suite.Bench.UsesSendingComplete)
            Carries("sending-complete-last", "with Sending complete at its end",
                setup => setup.Without(ElementId.SendingComplete).Then(Ie.SendingComplete));
        if (suite.IsUser)
        {
            Carries("display", "with display text", setup => setup.With(Ie.Display("Conformance test")));
            Carries("signal", "with an alerting pattern", setup => setup.With(Ie.Of(ElementId.Signal, 0x40)));
        }

        // Equipment need not know an optional element, and may say so (5.8.7.1).
        void Carries(string name, string words, Func<Draft, Draft> change) =>
            suite.Case($"{suite.Offered}.setup.{name}", suite.By("5.2.1", "5.1.1"), $"A SETUP {words} is taken.", Phase.Null, call =>
            {
                call.Allow(Reply.Status(43, 99));
                Accepts(call, change(call.Setup));
            });
    }

    private static void Refusals(Suite suite)
    {
        string clause = suite.By("5.2.5.1", "5.1.9");
        var busy = suite.By<Expected[]>(
            [Reply.ReleaseComplete(17),
                Reply.Disconnect(17).Noting("A busy user normally answers SETUP with RELEASE COMPLETE, not DISCONNECT.")],
            [Reply.Refusal(17)]);
        Refuses("busy", "A busy destination is reported with cause 17.", 17, busy);
        Refuses("rejected",
            suite.By("A call is rejected with RELEASE COMPLETE and cause 21.", "A rejection reaches the caller with cause 21."), 21,
            suite.By(Reply.ReleaseComplete(21), Reply.Refusal(21)));

        suite.Case($"{suite.Offered}.refuse.unassigned", suite.By("5.2.4", "5.1.4"),
            "A number that does not exist is refused with the proper cause.",
            Phase.Null, call =>
            {
                call.Send(call.Setup.Replacing(Ie.Called(suite.Bench.Statement.UnassignedNumber!)));
                call.Expect(Reply.Refusal(1, 3, 22, 28));
            }).NeedsUnassignedNumber();

        void Refuses(string name, string purpose, int cause, params Expected[] reactions) =>
            suite.Case($"{suite.Offered}.refuse.{name}", clause, purpose, Phase.Offered, call =>
            {
                call.Ask(ActionKind.Reject, cause: cause);
                call.Expect(reactions);
            }).Needs(ActionKind.Reject);
    }
}
