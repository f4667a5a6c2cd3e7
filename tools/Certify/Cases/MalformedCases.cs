using static IsdnStack.Certify.Drafts;
using static IsdnStack.Certify.ReferenceCases;

namespace IsdnStack.Certify;

/// <summary>5.8.1 to 5.8.7: messages with a bad header, or with elements that are missing, invalid, unknown or misplaced.</summary>
internal static class MalformedCases
{
    /// <summary>A Cause that ends before its value.</summary>
    private static readonly byte[] BrokenCause = Ie.Of(ElementId.Cause, 0x80);

    public static void Add(Suite suite)
    {
        Headers(suite);
        Setups(suite);
        ToleratedSetups(suite);
        Clearing(suite);
        Others(suite);
    }

    /// <summary>Each is made from a message whose effect would show: SETUP where there is no call, else RELEASE.</summary>
    private static void Headers(Suite suite)
    {
        Header("discriminator", "5.8.1", "with another protocol discriminator", octets => [0x09, .. octets[1..]]);
        Header("too-short", "5.8.2", "that ends before its type", octets => octets[..4]);
        Header("reference-format", "5.8.3.1", "with spare bits set in its call reference length", octets => [0x08, 0x82, .. octets[2..]]);

        void Header(string name, string clause, string words, Func<byte[], byte[]> damage) =>
            suite.Each(suite.States.Prepend(Phase.Null), $"malformed.{name}", clause, $"a message {words} is ignored.",
                call => Ignored(call, damage(call.OctetsOf(call.Phase == Phase.Null ? call.Setup : Release(16)))));
    }

    private static void Setups(Suite suite)
    {
        Refused("no-bearer", "5.8.6.1", "without Bearer capability", 96, setup => setup.Without(ElementId.BearerCapability));
        Refused("empty-bearer", "5.8.6.1", "with a Bearer capability of length zero", 96,
            setup => setup.Replacing(Ie.Of(ElementId.BearerCapability)));
        Refused("short-bearer", "5.8.6.2", "whose Bearer capability lacks octet 4", 100,
            setup => setup.Replacing(Ie.Of(ElementId.BearerCapability, 0x80)));
        Refused("long-bearer", "5.8.6.2", "whose Bearer capability exceeds its maximum length", 100,
            setup => setup.Replacing(
            Ie.Of(ElementId.BearerCapability, [.. Ie.Speech(suite.Bench.Span)[2..], .. Enumerable.Repeat((byte)0x80, 17)])));
        Refused("required-element", "5.8.7.1", "with an unknown element that must be understood", 96,
            setup => setup.With(Ie.UnknownRequired));
        if (suite.IsUser)
        {
            Refused("short-channel", "5.8.6.2", "whose Channel identification lacks the channel number", 100,
                setup => setup.Replacing(Ie.Of(ElementId.ChannelIdentification, 0xA9, 0x83)));
        }

        suite.Case("malformed.setup.bearer-out-of-order", "5.8.5.1",
            "A SETUP with its Bearer capability last is taken, or refused with cause 96.",
            Phase.Null, call =>
            OfferedCallCases.Decides(call, call.Setup.Without(ElementId.BearerCapability).Then(Ie.Speech(suite.Bench.Span)),
                Reply.Acceptance.Noting("Elements out of order are processed, as the note to 5.8.5.1 allows."), Reply.ReleaseComplete(96)))
            .NeedsResponse();

        void Refused(string name, string clause, string words, int cause, Func<Draft, Draft> damage) =>
            suite.Case($"malformed.setup.{name}", clause, $"A SETUP {words} is refused with cause {cause}.", Phase.Null,
                call => Provokes(call, damage(call.Setup), Reply.ReleaseComplete(cause)));
    }

    private static void ToleratedSetups(Suite suite)
    {
        Taken("unknown-element", "5.8.7.1", "an unknown optional element", [99], setup => setup.With(Ie.Unknown));
        Taken("unknown-single-octet", "5.8.7.1", "an unknown single-octet element", [99], setup => setup.With([0xAF]));
        Taken("other-codeset", "5.8.7.1", "an unknown element of codeset 6", [99], setup => setup.Then([0x96, .. Ie.Unknown]));
        Taken("non-locking-shift", "4.5.4", "an element of codeset 7 before its own", [99],
            setup => setup with { Elements = setup.Elements.Insert(0, [0x9F, .. Ie.Unknown]) });
        Taken("unexpected-element", "5.8.7.3", "a Call state, which has no place in it", [99],
            setup => setup.With(Ie.State(CallState.Null)));
        Taken("invalid-optional", "5.8.7.2", "a Progress indicator that is too short", [100],
            setup => setup.With(Ie.Of(ElementId.ProgressIndicator, 0x81)));
        Taken("long-subaddress", "5.8.7.2", "a calling subaddress that is too long", [43, 99],
            setup => setup.With(Ie.Of(ElementId.CallingPartySubaddress, [0x80, 0x50, .. Ie.Ia5(new string('1', 28))])));
        Taken("optional-out-of-order", "5.8.5.1", "a Progress indicator at its end", [99, 100], setup => setup.Then(Ie.Progress(3)));
        Taken("repeated-number", "5.8.5.2", "a second called number", [99, 100],
            setup => setup.With(Ie.Called(suite.Bench.Statement.UnassignedNumber ?? "0")));

        void Taken(string name, string clause, string words, int[] causes, Func<Draft, Draft> change) =>
            suite.Case($"malformed.setup.{name}", clause, $"A SETUP with {words} is taken; STATUS may report it.", Phase.Null, call =>
            {
                call.Allow(Reply.Status(causes));
                OfferedCallCases.Accepts(call, change(call.Setup));
            });
    }

    private static void Clearing(Suite suite)
    {
        (string Name, string Clause, string Words, int Cause, byte[][] Elements)[] errors =
        [
            ("no-cause", "5.8.6.1", "without a cause", 96, []),
            ("broken-cause", "5.8.6.2", "with an invalid cause", 100, [BrokenCause]),
            ("required-element", "5.8.7.1", "with an unknown element that must be understood", 96, [Ie.Cause(16), Ie.UnknownRequired]),
            ("unknown-element", "5.8.7.1", "with an unknown optional element", 99, [Ie.Cause(16), Ie.Unknown]),
        ];
        foreach (var (name, clause, words, cause, elements) in errors)
        {
            // The element errors do not depend on the state, so only the first is tried in every one.
            bool isEverywhere = name == errors[0].Name;
            Phase[] some = [Phase.Offered, Phase.Active, Phase.PlacedProceeding];
            suite.Each(isEverywhere ? ClearingCases.TakingDisconnect(suite) : some, $"malformed.disconnect-{name}", clause,
                $"DISCONNECT {words} is answered with RELEASE and cause {cause}.",
                call => ClearingCases.Disconnects(call, new Draft(MessageType.Disconnect, elements), cause));

            suite.Each(isEverywhere ? suite.States.Where(state => !state.IsClearing()) : some, $"malformed.release-{name}", clause,
                $"RELEASE {words} is answered with RELEASE COMPLETE and cause {cause}.",
                call => Answered(call, new Draft(MessageType.Release, elements), Reply.ReleaseComplete(cause)));

            suite.Each([Phase.Placed, Phase.Active], $"malformed.release-complete-{name}", clause,
                $"RELEASE COMPLETE {words} ends the call.", call =>
            {
                call.Send(new Draft(MessageType.ReleaseComplete, elements));
                call.ExpectNothing();
            });
        }

        suite.Each([Phase.Active], "malformed.disconnect-empty-cause", "5.8.6.1",
            "DISCONNECT with a cause of length zero brings RELEASE and cause 96.",
            call => Answered(call, new Draft(MessageType.Disconnect, Ie.Of(ElementId.Cause)), Reply.Release(96)));

        suite.Each([Phase.Active], "malformed.disconnect-truncated", "5.8.6.2",
            "DISCONNECT whose cause runs past the end brings RELEASE and cause 96 or 100.",
            call => Answered(call, new Draft(MessageType.Disconnect).Then(0x08, 0x10, 0x80), Reply.Release(96, 100)));
    }

    private static void Others(Suite suite)
    {
        suite.Each(suite.States, "malformed.status-no-state", "5.8.6.1",
            "STATUS without Call state is answered with cause 96 and changes nothing.",
            call => Provokes(call, new Draft(MessageType.Status, Ie.Cause(30)), Reply.Status(96)));

        suite.Each(SequenceCases.TakingInformation(suite), "malformed.information-unknown-element", "5.8.7.1",
            "INFORMATION with an unknown optional element changes nothing; STATUS may report it.", call =>
            {
                call.Inject(Information.With(Ie.Unknown));
                if (call.ExpectNothing(Reply.Status(99)) is null && call.Phase == Phase.Active)
                    call.Tester.Remark("An unknown optional element is skipped without STATUS, which 5.8.7.1 leaves optional.");
            });

        Reported(Phase.Active, "status-no-cause", "5.8.6.1", "STATUS without a cause",
            new(MessageType.Status, Ie.State(CallState.Null)), 96);
        Reported(Phase.Active, "status-long-state", "5.8.6.2", "STATUS whose Call state exceeds its maximum length",
            Status(30, CallState.Active).Replacing(Ie.Of(ElementId.CallState, 10, 0, 0)), 100);
        Reported(Phase.Active, "notify-no-indicator", "5.8.6.1", "NOTIFY without its indicator", new(MessageType.Notify), 96);
        Reported(Phase.PlacedProceeding, "progress-no-indicator", "5.8.6.1", "PROGRESS without its indicator",
            new(MessageType.Progress), 96);
        Reported(Phase.PlacedProceeding, "progress-short-indicator", "5.8.6.2", "PROGRESS whose indicator is too short",
            new(MessageType.Progress, Ie.Of(ElementId.ProgressIndicator, 0x81)), 100);

        (Phase, Draft)[] required = [(Phase.Active, Information), (Phase.PlacedProceeding, Alerting), (Phase.PlacedAlerting, Connect)];
        foreach (var (state, message) in suite.IsUser ? [.. required, (Phase.Answered, ConnectAcknowledge)] : required)
        {
            Reported(state, $"{IdOf(message)}-required-element", "5.8.7.1",
                $"{WordsFor(message)} with an unknown element that must be understood",
                message.With(Ie.UnknownRequired), 96);
        }

        foreach (var (state, message) in new[] { (Phase.Placed, CallProceeding), (Phase.PlacedProceeding, Alerting),
            (Phase.PlacedAlerting, Connect) })
        {
            suite.Each([state], $"malformed.{IdOf(message)}-unknown-element", "5.8.7.1",
                $"{WordsFor(message)} with an unknown optional element is acted on; STATUS may report it.", call =>
                {
                    call.Respond(message.With(Ie.Unknown));
                    call.ExpectNothing(Reply.Status(99));
                });
        }

        // Table 3-3, note 1, and table 3-16, note 1. On a symmetric interface the responder is a user, who may leave the channel out.
        if (suite.IsUser && !suite.Bench.IsSymmetric)
        {
            Reported(Phase.Placed, "call-proceeding-no-channel", "5.8.6.1", "CALL PROCEEDING without the channel", CallProceeding, 96);
            Reported(Phase.Placed, "call-proceeding-short-channel", "5.8.6.2", "CALL PROCEEDING whose channel lacks its number",
                CallProceeding.With(Ie.Of(ElementId.ChannelIdentification, 0xA9, 0x83)), 100);
        }

        void Reported(Phase state, string name, string clause, string what, Draft message, int cause) =>
            suite.Each([state], $"malformed.{name}", clause, $"{what} is answered with STATUS and cause {cause}, and not acted on.",
                call => Provokes(call, message, Reply.Status(cause)));
    }

    private static void Answered(TestCall call, Draft message, Expected reaction)
    {
        call.Send(message);
        call.Expect(reaction);
    }
}
