using static IsdnStack.Certify.Drafts;

namespace IsdnStack.Certify;

/// <summary>4.3 and 5.8.3: call references that are unknown, global, dummy or of an unusual length.</summary>
internal static class ReferenceCases
{
    public static void Add(Suite suite)
    {
        Unknown(suite);
        Global(suite);
        Forms(suite);
    }

    /// <summary>The message type as it stands in an id.</summary>
    public static string IdOf(Draft message) =>
        message.Type.IsDefined() ? message.Type.Name().ToLowerInvariant().Replace(' ', '-') : "unknown-type";

    public static string WordsFor(Draft message) => message.Type.IsDefined() ? message.Type.Name() : "a message of an unknown type";

    private static void Unknown(Suite suite)
    {
        Draft[] messages =
            [Alerting, CallProceeding, Connect, ConnectAcknowledge, Disconnect(16), Information, Notify, Progress(1), SetupAcknowledge,
                UnknownMessage];
        foreach (var message in messages)
        {
            suite.Case($"reference.unknown.{IdOf(message)}", "5.8.3.2",
                $"For an unknown call, {WordsFor(message)} is cleared with cause 81.", Phase.Null,
                call => Provokes(call, message, Reply.UnknownCall));
        }

        suite.Case("reference.unknown.release", "5.8.3.2",
            "For an unknown call, RELEASE is answered with RELEASE COMPLETE and cause 81.", Phase.Null,
            call => Provokes(call, Release(16), Reply.ReleaseComplete(81)));

        suite.Case("reference.unknown.release-complete", "5.8.3.2", "For an unknown call, RELEASE COMPLETE is ignored.", Phase.Null,
            call => Ignored(call, call.OctetsOf(ReleaseComplete(16))));

        suite.Case("reference.unknown.flag-set", "5.8.3.2",
            "CONNECT for a call that the equipment never placed is cleared with cause 81.", Phase.Null,
            idle => Provokes(idle.Tester.Calls.Foreign(), Connect, Reply.UnknownCall));

        suite.Case("reference.unknown.beside-a-call", "5.8.3.2", "DISCONNECT for an unknown call leaves an active one alone.",
            Phase.Active, active =>
        {
            Provokes(active.Tester.Calls.New(), Disconnect(16), Reply.UnknownCall);
            active.Verify();
        });

        suite.Case("reference.setup-flag-set", "5.8.3.2", "SETUP with the call reference flag set is ignored.", Phase.Null, idle =>
        {
            var call = idle.Tester.Calls.Foreign();
            Ignored(call, call.OctetsOf(call.Setup));
        });

        suite.Each(suite.States, "reference.setup-again", "5.8.3.2", "SETUP on the call's own reference is ignored.",
            call => Ignored(call, call.OctetsOf(call.Setup)));
    }

    private static void Global(Suite suite)
    {
        foreach (var message in new[] { Connect, Disconnect(16), Information, Release(16), ReleaseComplete(16), StatusEnquiry })
            OnGlobal(IdOf(message), message.Type.Name(), _ => message);
        OnGlobal("setup", "SETUP", idle => idle.Setup);

        foreach (var (name, state) in new[] { ("null", CallState.Null), ("restart", CallState.Restart) })
        {
            suite.Case($"reference.global.status-{name}", "5.8.11",
                $"STATUS on the global call reference that reports {state.Name()} is ignored.",
                Phase.Null, idle => Ignored(idle.Tester.Calls.Global, Status(30, state).ToOctets(0, flag: false)));
        }

        void OnGlobal(string name, string words, Func<TestCall, Draft> message) =>
            suite.Case($"reference.global.{name}", "5.8.3.2",
                $"{words} on the global call reference is answered with STATUS and cause 81.", Phase.Null,
                idle => Provokes(idle.Tester.Calls.Global, message(idle), Reply.Status(81)));
    }

    private static void Forms(Suite suite)
    {
        suite.Case("reference.dummy.setup", "5.8.3.1", "SETUP with the dummy call reference is ignored.", Phase.Null,
            call => Ignored(call, [0x08, 0, .. call.OctetsOf(call.Setup)[4..]]));

        suite.Case("reference.dummy.release", "5.8.3.1", "RELEASE with the dummy call reference leaves an active call alone.", Phase.Active,
            call => Ignored(call, [0x08, 0, .. call.OctetsOf(Release(16))[4..]]));

        suite.Case("reference.too-long", "5.8.3.1", "A message whose call reference has 15 octets is ignored.", Phase.Null,
            call => Ignored(call, [0x08, 15, .. new byte[13], .. call.OctetsOf(Release(16))[2..]]));

        suite.Case("reference.one-octet", "4.3", "A call reference of one octet is read by its value, or ignored.", Phase.Null, idle =>
        {
            var call = idle.Tester.Calls.New(reference: 0x55);
            call.Inject([0x08, 1, .. call.OctetsOf(Release(16))[3..]]);
            call.ExpectNothing(Reply.ReleaseComplete(81).Noting(
                message => $"A call reference of one octet is accepted, which is optional, and answered with {message.ReferenceLength}."));
        });

        foreach (var (name, value) in new[] { ("lowest", 1), ("highest", 0x7FFF) })
        {
            suite.Case($"reference.value.{name}", "4.3", $"A call with the call reference value {value} is taken.", Phase.Null, idle =>
            {
                var call = idle.Tester.Calls.New(value);
                OfferedCallCases.Accepts(call, call.Setup);
            });
        }

        suite.Case("reference.value.shared", "4.3", "Two calls with the same value and different flags are two calls.",
            Phase.PlacedActive, placed =>
        {
            var call = placed.Tester.Calls.New(placed.Reference);
            OfferedCallCases.Accepts(call, call.Setup);
            call.Send(Release(16));
            call.Allow(Reply.Acceptance);
            call.Expect(Reply.ReleaseComplete());
            placed.Verify();
        }).NeedsChannels(2);
    }

    public static void Provokes(TestCall call, Draft message, params Expected[] reactions)
    {
        call.Inject(message);
        call.Expect(reactions);
    }

    public static void Ignored(TestCall call, byte[] message)
    {
        call.Inject(message);
        call.ExpectNothing();
    }
}
