namespace IsdnStack.Certify;

/// <summary>Brings a call to a state, by what the equipment does on its own and by asking it for the rest.</summary>
internal sealed class Preambles(Tester tester)
{
    private Bench Bench => tester.Bench;

    private Habits Habits => tester.Habits;

    /// <summary>The state from which a call is cleared: Active, or else as far as the equipment goes.</summary>
    private Phase BeforeClearing => Obstacle(Phase.Active) is null ? Phase.Active : Habits.Furthest;

    /// <summary>Why the state cannot be reached with this equipment and these means; null if it can, or may.</summary>
    public string? Obstacle(Phase phase) => Habits.Unreachable.GetValueOrDefault(phase) ?? phase switch
    {
        Phase.Null or Phase.Releasing or Phase.Disconnected => null,
        Phase.OfferedOverlap => Declined(Capability.ReceivesOverlap),
        Phase.PlacedOverlap => Declined(Capability.SendsOverlap) ?? tester.Requests.Obstacle(ActionKind.Seize),
        Phase.Disconnecting => CanTimeOutT313() ? null : tester.Requests.Obstacle(ActionKind.Hangup),
        _ when phase.IsPlaced() => tester.Requests.Obstacle(ActionKind.Dial),
        _ when !Habits.IsSurveyed || Habits.Refusal is not null => null,
        Phase.Active when Habits.Furthest >= Phase.Answered => null,
        _ when phase > Habits.Furthest => tester.Requests.Obstacle(ActionFor(phase)),
        _ => Habits.RestsIn(phase) ? null : DoesNotRest(phase),
    };

    /// <summary>Why the equipment cannot be brought to respond to a SETUP; null if it can.</summary>
    public string? ObstacleToResponse() => Habits.IsSurveyed && Habits.Furthest == Phase.Offered ? Obstacle(ActionToRespond()) : null;

    /// <summary>A new call in this state, checked by status enquiry unless the case is about that.</summary>
    public TestCall Reach(Phase phase, bool verify = true) => tester.Prepare(() =>
    {
        if (Obstacle(phase) is { } obstacle)
            throw new VerdictException(Verdict.Skipped, obstacle);

        var call = Enter(phase);
        if (phase == Phase.Null)
            return call;
        if ((verify && call.Verify() != phase.Code(Bench.StateNumbering)) || call.Phase != phase)
            throw GiveUp(phase, DoesNotRest(phase));
        return call;
    });

    /// <summary>Takes an offered call further.</summary>
    public void Advance(TestCall call, Phase target)
    {
        call.WithholdsAcknowledgement = target == Phase.Answered;
        var unaided = (Phase)Math.Min((int)target, (int)Habits.Furthest);
        Follow(call, unaided, Habits.TimeTo(unaided));
        if (call.Phase >= target)
            return;

        if (call.Phase == Phase.Answered)
        {
            call.Send(Drafts.ConnectAcknowledge);
            return;
        }

        // A command must not overtake the SETUP: the answer to a poll shows that the equipment has read it.
        if (call is { Phase: Phase.Offered, IsVerified: false })
        {
            tester.Link.Poll();
            tester.WaitFor(() => !tester.Link.IsPolling, Instant.Never);
        }

        call.Ask(ActionFor(target));
        Follow(call, target, TimeSpan.Zero);
    }

    /// <summary>
    /// Gives the equipment's decision on a SETUP, or on the last digit. It is asked to take the call if it waits for that, so the
    /// reactions should include what it does when it takes it.
    /// </summary>
    public Message Decision(TestCall call, params Expected[] reactions)
    {
        if (Habits.Furthest > Phase.Offered || Habits.Refusal is not null)
            return call.Expect(Habits.TimeTo(Phase.OfferedOverlap) + Bench.Statement.Response, reactions);
        if (call.Listen(Bench.Statement.Quiet, reactions) is { } unasked)
            return unasked;

        call.Ask(ActionFor(ActionToRespond()));
        return call.Expect(reactions);
    }

    /// <summary>The equipment has taken the SETUP: it responds, or waits in the first state if nothing can make it respond.</summary>
    public void ExpectAcceptance(TestCall call)
    {
        if (ObstacleToResponse() is null)
            Decision(call, Reply.Acceptance);
        else
            call.ExpectNothing();
    }

    /// <summary>Asks for a call and gives it once its SETUP has come.</summary>
    public TestCall Place(ActionKind how = ActionKind.Dial)
    {
        var call = tester.Calls.Awaited();
        call.Ask(how, how == ActionKind.Dial ? Bench.Statement.TesterNumber : "");
        call.Expect(Reply.Setup);
        return call;
    }

    private static ActionKind ActionFor(Phase phase) => phase switch
    {
        Phase.OfferedProceeding => ActionKind.Proceed,
        Phase.OfferedAlerting => ActionKind.Alert,
        _ => ActionKind.Answer,
    };

    private Phase ActionToRespond() =>
        new[] { Phase.OfferedProceeding, Phase.OfferedAlerting }.FirstOrDefault(phase => Obstacle(phase) is null, Phase.Active);

    private bool CanTimeOutT313() => Bench.IsUser && Bench.MustHave(TimerId.T313) && Obstacle(Phase.Answered) is null;

    private string? Declined(Capability capability) =>
        Bench.Has(capability) == false ? $"The statement says '{capability.SnakeCase()} = false'." : null;

    private string DoesNotRest(Phase phase) => $"The equipment does not rest in {phase.Words(Bench.Role)}.";

    private VerdictException GiveUp(Phase phase, string reason) => new(Verdict.Skipped, Habits.Unreachable[phase] = reason);

    private TestCall Enter(Phase phase) => phase switch
    {
        Phase.Null => tester.Calls.New(),
        Phase.OfferedOverlap => OfferWithoutNumber(),
        Phase.Disconnecting => Disconnecting(),
        Phase.Disconnected or Phase.Releasing => Disconnected(phase),
        _ => phase.IsPlaced() ? Placed(phase) : Offered(phase),
    };

    private TestCall Offered(Phase phase)
    {
        if (Habits.Refusal is { } refusal)
        {
            throw tester.Fail(
                $"the equipment to take a call to {Bench.Statement.EquipmentNumber}",
                    $"{refusal}. Give its number and channels in the statement");
        }

        var call = tester.Calls.New();
        call.Send(call.Setup);
        Advance(call, phase);
        return call;
    }

    private TestCall OfferWithoutNumber()
    {
        var call = tester.Calls.New();
        call.Send(call.SetupWithoutNumber);
        call.AdvancesFreely = false;
        if (Bench.Has(Capability.ReceivesOverlap) == true)
            call.Expect(Reply.SetupAcknowledge);
        else
            call.Listen(Bench.Statement.Response, Reply.SetupAcknowledge, Reply.Acceptance, Reply.Clearing());
        call.AdvancesFreely = true;
        return call.Phase == Phase.OfferedOverlap
            ? call
            : throw GiveUp(Phase.OfferedOverlap, "The equipment does not take a number digit by digit.");
    }

    private TestCall Placed(Phase phase)
    {
        var call = Place(phase == Phase.PlacedOverlap ? ActionKind.Seize : ActionKind.Dial);
        if (phase == Phase.PlacedOverlap && call.First!.Find(ElementId.SendingComplete) is not null)
        {
            throw Bench.Has(Capability.SendsOverlap) == true
                ? tester.Fail("a SETUP without Sending complete", "one with it")
                : GiveUp(phase, "The equipment does not send a number digit by digit.");
        }

        if (phase > Phase.Placed)
            call.Respond(phase == Phase.PlacedOverlap ? Drafts.SetupAcknowledge : Drafts.CallProceeding);
        if (phase >= Phase.PlacedAlerting)
            call.Respond(Drafts.Alerting);
        if (phase == Phase.PlacedActive)
            call.Respond(Drafts.Connect);
        return call;
    }

    /// <summary>Equipment that cannot be told to hang up does so when its CONNECT is not acknowledged.</summary>
    private TestCall Disconnecting()
    {
        bool isAsked = tester.Requests.Obstacle(ActionKind.Hangup) is null;
        var call = Offered(isAsked ? BeforeClearing : Phase.Answered);
        if (isAsked)
            call.Ask(ActionKind.Hangup);
        call.Expect(Bench.WindowOf(TimerId.T313).Most + Bench.Statement.Response, Reply.Disconnect());
        return call;
    }

    /// <summary>
    /// A user may stay for an announcement or go on clearing (5.3.4.1), and may still reject a call it has not responded to.
    /// </summary>
    private TestCall Disconnected(Phase phase)
    {
        var call = Offered(BeforeClearing);
        if (call.Phase == Phase.Offered)
            call.Verify();
        Expected[] clearing = call.Phase == Phase.Offered ? [Reply.Release(), Reply.ReleaseComplete()] : [Reply.Release()];
        call.Send(phase == Phase.Disconnected ? Drafts.Disconnect(16).With(Ie.Progress(8)) : Drafts.Disconnect(16));
        _ = phase == Phase.Disconnected ? call.ExpectNothing(clearing) : call.Expect(clearing);
        return call.Phase == phase ? call : throw GiveUp(phase, DoesNotRest(phase));
    }

    private void Follow(TestCall call, Phase target, TimeSpan usualTime)
    {
        tester.Extend(usualTime);
        while (call.Phase < target)
        {
            var next = target switch
            {
                Phase.OfferedOverlap => Reply.SetupAcknowledge,
                Phase.OfferedProceeding => Reply.Acceptance,
                Phase.OfferedAlerting => new Expected(MessageType.Alerting, MessageType.Connect),
                _ => new Expected(MessageType.Connect),
            };
            call.Expect(usualTime + Bench.Statement.Response, next);
        }
    }
}
