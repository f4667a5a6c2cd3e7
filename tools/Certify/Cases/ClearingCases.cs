using static IsdnStack.Certify.Drafts;

namespace IsdnStack.Certify;

/// <summary>5.3, and the clearing messages that 5.8.4 allows at any time.</summary>
internal static class ClearingCases
{
    public static void Add(Suite suite)
    {
        ByTheTester(suite);
        ByTheEquipment(suite);
        Collisions(suite);
    }

    /// <summary>The states in which DISCONNECT must be answered with RELEASE. In U1 the text leaves it open.</summary>
    public static IEnumerable<Phase> TakingDisconnect(Suite suite) =>
        suite.States.Where(state => !state.IsClearing() && !(suite.IsUser && state == Phase.Placed));

    /// <summary>Equipment that has not yet responded to the SETUP may still reject it with RELEASE COMPLETE instead (5.3.2 a).</summary>
    public static void Disconnects(TestCall call, Draft disconnect, params int[] causes)
    {
        Expected[] reactions = call.Phase == Phase.Offered
            ? [Reply.Release(causes), Reply.ReleaseComplete(causes)]
            : [Reply.Release(causes)];
        call.Send(disconnect);
        call.Expect(reactions);
    }

    private static void ByTheTester(Suite suite)
    {
        string clause = suite.By("5.3.4.2", "5.3.3");
        suite.Each(TakingDisconnect(suite), "clearing.disconnect", clause, "DISCONNECT is answered with RELEASE.",
            call => Disconnects(call, Disconnect(16)));

        suite.Each(suite.States.Where(state => !state.IsClearing()), "clearing.release", "5.8.4",
            "RELEASE is answered with RELEASE COMPLETE.", Releases);

        suite.Each(suite.States.Where(state => state != Phase.Releasing), "clearing.release-complete", "5.8.4",
            "RELEASE COMPLETE ends the call without an answer.", call => Ends(call, ReleaseComplete(16)));

        suite.Case("clearing.completed", suite.By("5.3.4.3", "5.3.3"), "RELEASE COMPLETE in answer to RELEASE ends the call.",
            Phase.Releasing, call => Ends(call, new Draft(MessageType.ReleaseComplete)));

        Cause("diagnostic", "with a diagnostic in its cause", Ie.Of(ElementId.Cause, 0x82, 0xE6, 0x33, 0x31, 0x30));
        Cause("recommendation", "whose cause has octet 3a", Ie.Of(ElementId.Cause, 0x02, 0x80, 0x90));
        Cause("international", "whose cause comes from the international network", Ie.Of(ElementId.Cause, 0x87, 0xA9));

        if (!suite.IsUser)
            return;

        suite.Case("clearing.disconnect-first-response", "5.3.4.2",
            "In {state}, DISCONNECT brings RELEASE, or is reported as unexpected.", Phase.Placed,
            call =>
            {
                call.Inject(Disconnect(17));
                call.Expect([Reply.Release(), .. Reply.Inopportune]);
            });

        suite.Each([Phase.PlacedProceeding, Phase.PlacedAlerting, Phase.Active], "clearing.announcement", "5.3.4.1",
            "after DISCONNECT with progress indicator 8 the user listens in U12, or sends RELEASE.", call =>
            {
                call.Send(Disconnect(17).With(Ie.Progress(8)));
                call.ExpectNothing(Reply.Release());
            });

        suite.Case("clearing.announcement-ends", "5.3.4.1", "In {state}, RELEASE is answered with RELEASE COMPLETE.",
            Phase.Disconnected, Releases);

        void Cause(string name, string words, byte[] cause) =>
            suite.Case($"clearing.cause.{name}", clause, $"DISCONNECT {words} is answered with RELEASE, and not as an error.",
                Phase.Active, call =>
            {
                call.Send(new Draft(MessageType.Disconnect, cause));
                call.Expect(Reply.Release().With("without cause 96 or 100", message => !message.Causes.Any(value => value is 96 or 100)));
            });
    }

    private static void ByTheEquipment(Suite suite)
    {
        string clause = suite.By("5.3.3", "5.3.4.2");

        // Before its first response, equipment refuses a call instead.
        foreach (var state in suite.States.Where(state => !state.IsClearing() && state != Phase.Offered))
        {
            suite.Case("clearing.hangup.{state}", clause, "In {state}, the equipment starts clearing with DISCONNECT and a cause.",
                state, call =>
            {
                call.Ask(ActionKind.Hangup);
                call.Expect(Reply.Disconnect());
            }).Needs(ActionKind.Hangup);
        }

        suite.Case("clearing.released", clause, "RELEASE in answer to DISCONNECT is answered with RELEASE COMPLETE.",
            Phase.Disconnecting, call =>
        {
            call.Send(new Draft(MessageType.Release));
            call.Expect(Reply.ReleaseComplete().With("without cause 96", message => !message.Causes.Contains(96)));
        });

        if (suite.IsUser)
        {
            suite.Case("clearing.hangup.{state}", "5.3.4.1", "In {state}, the user goes on clearing with RELEASE.",
                Phase.Disconnected, call =>
            {
                call.Ask(ActionKind.Hangup);
                call.Expect(Reply.Release());
            }).Needs(ActionKind.Hangup);
        }
        else
        {
            suite.Case("clearing.announce", "5.3.4.1",
                "Clearing with an announcement sends DISCONNECT with progress indicator 8.", Phase.Active,
                call => Announce(call)).Needs(ActionKind.Announce);
        }
    }

    public static Message Announce(TestCall call)
    {
        call.Ask(ActionKind.Announce);
        return call.Expect(Reply.Disconnect().With("with progress indicator 8", message => message.Progress.Contains(8)));
    }

    private static void Collisions(Suite suite)
    {
        suite.Case("clearing.collision.disconnect", "5.3.5", "When two DISCONNECT cross, the equipment sends RELEASE.",
            Phase.Disconnecting, call =>
        {
            call.Send(Disconnect(16));
            call.Expect(Reply.Release());
        });

        suite.Case("clearing.collision.release", "5.3.5", "When two RELEASE cross, the call ends without RELEASE COMPLETE.",
            Phase.Releasing, call => Ends(call, Release(16)));

        suite.Case("clearing.other-call-stays", "5.3.1", "Clearing one call leaves another active.", Phase.Active, stays =>
        {
            var call = stays.Tester.Reach(Phase.Active);
            call.Send(Disconnect(16));
            call.Expect(Reply.Release());
            Ends(call, ReleaseComplete(16));
            stays.Verify();
        }).NeedsChannels(2);
    }

    private static void Releases(TestCall call)
    {
        call.Send(Release(16));
        call.Expect(Reply.ReleaseComplete());
    }

    private static void Ends(TestCall call, Draft message)
    {
        call.Send(message);
        call.ExpectNothing();
    }
}
