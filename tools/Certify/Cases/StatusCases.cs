using static IsdnStack.Certify.Drafts;

namespace IsdnStack.Certify;

/// <summary>5.8.10 and 5.8.11: status enquiry, and the receipt of STATUS.</summary>
internal static class StatusCases
{
    public static void Add(Suite suite)
    {
        Enquiries(suite);
        Reports(suite);
        OwnEnquiry(suite);
    }

    /// <summary>Asks the equipment for a status enquiry that the tester does not answer by itself.</summary>
    public static Message Unanswered(TestCall call)
    {
        call.IgnoresEnquiries = true;
        call.Ask(ActionKind.Enquire);
        return call.Expect(Reply.StatusEnquiry);
    }

    private static void Enquiries(Suite suite)
    {
        suite.Case("status.enquiry.{state}", "5.8.10", "STATUS ENQUIRY for a call that does not exist reports the state Null.",
            Phase.Null, call =>
        {
            call.Inject(StatusEnquiry);
            call.Expect(Reply.Status(30, 97, 98), Reply.UnknownCall.Noting(
                "STATUS ENQUIRY for an unknown call is answered by clearing with cause 81. The note to 5.8.3.2 h) leaves that to equipment "
                + "of the 1988 edition; 5.8.10 asks for STATUS with the state Null."));
            if (call.Phase == Phase.Releasing)
                call.Send(ReleaseComplete(16));
        });

        foreach (var state in suite.States)
        {
            suite.Case("status.enquiry.{state}", "5.8.10", "In {state}, STATUS ENQUIRY is answered with that state and changes nothing.",
                state, call =>
            {
                var reported = call.Verify();
                if (suite.Bench.StateNumbering != suite.Bench.Role)
                {
                    var proper = call.Phase.Code(suite.Bench.Role);
                    call.Tester.Check($"the network's number, state {(int)proper}", $"state {(int)reported}", reported == proper);
                }

                call.Verify();
            }, verifiesStart: false);
        }
    }

    private static void Reports(Suite suite)
    {
        suite.Each(suite.States.Prepend(Phase.Null), "status.null", "5.8.11",
            "STATUS that reports Null leaves no call, and gets no answer.", call =>
        {
            call.Inject(Status(30, CallState.Null));
            call.MustEnter(Phase.Null);
            call.ExpectNothing();
        });

        suite.Each(suite.States, "status.compatible", "5.8.11", "STATUS that reports the matching state changes nothing.", call =>
        {
            call.Inject(Status(30, call.TesterState));
            call.ExpectNothing();
        });

        suite.Case("status.incompatible.{state}", "5.8.11", "STATUS that reports Active for an unknown call is cleared with cause 101.",
            Phase.Null, call =>
        {
            call.Inject(Status(30, CallState.Active));
            call.Expect(new Expected(MessageType.Release, MessageType.ReleaseComplete).Cause(101));
        });

        suite.Case("status.incompatible.{state}", "5.8.11", "In {state}, STATUS that reports Active changes nothing.",
            Phase.Releasing, call =>
        {
            call.Inject(Status(30, CallState.Active));
            call.ExpectNothing();
        });

        suite.Each([Phase.Active, Phase.PlacedAlerting], "status.incompatible", "5.8.11",
            "if STATUS with an incompatible state makes the equipment clear, the cause is 101.", call =>
            {
                call.Inject(Status(30, Phase.OfferedOverlap.Code(suite.Bench.IsSymmetric ? Side.Network : suite.Bench.Role)));
                if (call.ExpectNothing(Reply.Clearing(101), Reply.StatusEnquiry) is null)
                    call.Tester.Remark("STATUS with an incompatible state is ignored. 5.8.11 leaves the recovery to the implementation.");
            });

        foreach (int cause in new[] { 96, 97, 98, 99, 100 })
        {
            suite.Case($"status.complaint.cause-{cause}", "5.8.11",
                $"STATUS with cause {cause} is tolerated, or the call is cleared with that cause.",
                Phase.Active, call =>
                {
                    call.Inject(Status(cause, CallState.Active));
                    call.ExpectNothing(Reply.Clearing(cause));
                });
        }
    }

    private static void OwnEnquiry(Suite suite)
    {
        suite.Case("status.sent.answered-null", "5.8.11", "If its own enquiry is answered with Null, the equipment drops the call.",
            Phase.Active, call =>
        {
            Unanswered(call);
            call.Inject(Status(30, CallState.Null));
            call.MustEnter(Phase.Null);
            call.ExpectNothing();
        }).Needs(ActionKind.Enquire);
    }
}
