using IsdnStack.Certify.Config;
using IsdnStack.Lapd;
using static IsdnStack.Certify.Drafts;

namespace IsdnStack.Certify;

/// <summary>5.8.8 and 5.8.9: what becomes of calls when the data link is reset or fails.</summary>
internal static class LinkFailureCases
{
    private static readonly Expected[] StateCheck = [Reply.Status(31), Reply.StatusEnquiry];

    public static void Add(Suite suite)
    {
        Resets(suite);
        Failures(suite);
        T309(suite);
    }

    /// <summary>
    /// Layer 3 hears of a reset only if a frame may have been lost (Q.921 5.7.2), so the tester leaves one unacknowledged.
    /// </summary>
    public static void Reset(TestCall call)
    {
        var tester = call.Tester;
        tester.Link.HoldsAcknowledgements = true;
        tester.Prepare(call.Verify);
        tester.Connect();
        call.Allow(Reply.Status(31));
    }

    /// <summary>Releases the link with DISC, keeps it down for a time, and lets the equipment establish it again if it wants to.</summary>
    public static void Interrupt(Tester tester, TimeSpan downFor)
    {
        tester.GuardsLink = false;
        new LinkProbe(tester).Release();
        tester.Port.Transcript.Note($"The tester keeps the data link down for {downFor.InSeconds()}.");
        tester.Wait(downFor);
        Restore(tester);
    }

    /// <summary>
    /// Grants a SABME that waits, since a SABME of the tester's own could reset the link a second time and lose messages.
    /// </summary>
    private static void Restore(Tester tester)
    {
        var waiting = tester.Link.Frames.LastOrDefault(frame => frame.Kind == FrameKind.Sabme);
        tester.Link.Resume(isUp: false);
        if (waiting is not null && tester.Now - waiting.At < tester.Bench.WindowOf(TimerId.T200).Least)
            tester.Link.Handle(waiting.ToOctets(tester.Bench.EquipmentSide), waiting.At);
        if (!tester.IsLinkAlive())
            tester.Connect();
    }

    private static void Resets(Suite suite)
    {
        suite.Each(suite.States.Where(state => !state.IsOverlap()), "failure.reset", "5.8.8",
            "a reset of the data link keeps the call.", call =>
        {
            Reset(call);
            call.ExpectNothing();
            call.Verify();
        });

        suite.Each(suite.States.Where(state => state.IsOverlap()), "failure.reset", "5.8.8",
            "a reset of the data link clears the call with cause 41.", call =>
        {
            Reset(call);
            call.Expect(Reply.Disconnect(41));
        });
    }

    private static void Failures(Suite suite)
    {
        suite.Each(suite.States.Where(state => !state.IsActive()), "failure.down", "5.8.9",
            "a failure of the data link ends the call.", call =>
        {
            Interrupt(call.Tester, suite.Bench.Statement.Quiet);
            Lost(call);
        });

        foreach (var state in new[] { Phase.Active, Phase.PlacedActive })
        {
            suite.Case("failure.down.{state}", "5.8.9",
                "In {state}, the call outlasts a short failure, and its state is reported or asked for.", state,
                call => Survives(call, suite.Bench.Statement.Quiet)).Measures(TimerId.T309, times: 0);
        }

        suite.Case("failure.reestablishes", "5.8.9", "With an active call, the equipment asks for the data link again by itself.",
            Phase.Active, call =>
        {
            call.Tester.GuardsLink = false;
            var link = new LinkProbe(call.Tester);
            link.Release();
            link.Expect(ExpectedFrame.Sabme, suite.Bench.Statement.Response);
            link.Grant();
            call.Tester.Link.Resume(isUp: true);
            call.Allow(StateCheck);
            call.Verify();
        }).Outwaits(TimerId.T309, times: 0);

        suite.Case("failure.mixed-calls", "5.8.9", "A failure keeps the active call and ends the one that is being cleared.",
            Phase.Active, active =>
        {
            var releasing = active.Tester.Reach(Phase.Releasing);
            releasing.Allow(Reply.Disconnect());
            Survives(active, suite.Bench.Statement.Quiet);
            Lost(releasing);
        }).NeedsChannels(2).Measures(TimerId.T309, times: 0);

        suite.Case("failure.new-call", "5.8.9", "After a failure the channel of the lost call takes a new one.", Phase.Releasing, old =>
        {
            Interrupt(old.Tester, suite.Bench.Statement.Quiet);
            Lost(old);
            ChannelCases.Reuse(old);
        }).NeedsResponse().Messy();
    }

    private static void T309(Suite suite)
    {
        var window = suite.Bench.WindowOf(TimerId.T309);

        // The link takes up to one T200 to come back.
        var shortest = window.Least - suite.Bench.WindowOf(TimerId.T200).Most;
        suite.Case("timer.t309.holds", "5.8.9", "An active call outlasts a failure that is just shorter than T309.", Phase.Active,
            call => Survives(call, shortest)).Measures(TimerId.T309, window.Most > TimeSpan.Zero ? window.Least / window.Most : 0);

        suite.Case("timer.t309.expires", "5.8.9", "When the failure lasts longer than T309, the active call is ended.",
            Phase.Active, call =>
        {
            Interrupt(call.Tester, window.Most);
            call.Allow([.. StateCheck, Reply.Disconnect()]);
            if (!call.Tester.Has(TimerId.T309) && call.Enquire() == CallState.Active)
                throw call.Tester.Lacks(TimerId.T309, $"the call was still active after {window.Most.InSeconds()}");
            Lost(call);
        }).Measures(TimerId.T309);

        suite.Case("timer.t309.stopped-by-recovery", "5.8.9", "The return of the data link stops T309.", Phase.Active, call =>
        {
            Survives(call, suite.Bench.Statement.Quiet);
            call.ExpectNoExpiry(TimerId.T309);
            call.Verify();
        }).Outwaits(TimerId.T309);
    }

    private static void Survives(TestCall call, TimeSpan downFor)
    {
        Interrupt(call.Tester, downFor);
        if (call.Tester.Has(TimerId.T309))
        {
            call.Expect(StateCheck);
        }
        else if (call.ExpectNothing(call.Bench.Statement.Response, [.. StateCheck, Reply.Disconnect()]) is null or { IsClearing: true })
        {
            if (call.Enquire() != CallState.Active)
                throw call.Tester.Lacks(TimerId.T309, "a failure of the data link ends an active call at once");
            throw call.Tester.Fail("STATUS cause 31 or STATUS ENQUIRY, as the call was kept", "neither");
        }

        call.Verify();
        call.Tester.Habits.SeenTimers.Add(TimerId.T309);
    }

    /// <summary>The call is cleared internally, and the equipment may still say so with DISCONNECT (last paragraph of 5.8.9).</summary>
    private static void Lost(TestCall call)
    {
        // An answer to its enquiry would end a call that the equipment has wrongly kept, and hide the fault.
        call.IgnoresEnquiries = true;
        call.MustEnter(Phase.Null);
        if (call.ExpectNothing(Reply.Disconnect()) is not null || call.Phase != Phase.Null)
            call.Send(ReleaseComplete(16));
        call.Verify();
    }
}
