using static IsdnStack.Certify.Drafts;

namespace IsdnStack.Certify;

/// <summary>Calls from the equipment: 5.1 for a user, 5.2 for a network.</summary>
internal static class PlacedCallCases
{
    public static void Add(Suite suite)
    {
        Setup(suite);
        Responses(suite);
        Refusals(suite);
    }

    /// <summary>4.3 and 4.5.1. A one-octet call reference is the network's option, which this tester does not offer.</summary>
    public static void CheckCoding(TestCall call, Message message)
    {
        call.Tester.Check("a call reference of two octets", $"one of {message.ReferenceLength}", message.ReferenceLength == 2);
        call.Tester.Check("elements in ascending order", string.Join(", ", message.ElementOrder.Select(id => id.Name())),
            message.ElementOrder.SequenceEqual(message.ElementOrder.Order()));
    }

    /// <summary>Answers the equipment's call. Only a user on DSS1 is free not to acknowledge that.</summary>
    public static void Answer(TestCall call, Draft connect)
    {
        call.Respond(connect);
        if (call.Bench.IsUser && !call.Bench.IsSymmetric)
            call.ExpectNothing(Reply.ConnectAcknowledge);
        else
            call.Expect(Reply.ConnectAcknowledge);
    }

    private static void Setup(Suite suite)
    {
        var bench = suite.Bench;
        string clause = suite.By("5.1.1", "5.2.1");
        Dials("valid", clause,
            $"A call starts with a SETUP that has a bearer capability, and enters {Phase.Placed.Words(bench.Role)}.", _ => { });
        Dials("coding", "4.5.1", "The SETUP has a two-octet call reference and its elements in order.",
            call => CheckCoding(call, call.First!));

        Dials("called-number", clause, "The SETUP holds the number that was dialled, or its start or end.", call =>
        {
            var (sent, dialled) = (call.First!.Called, bench.Statement.TesterNumber);
            bool mayFollow = call.First.Find(ElementId.SendingComplete) is null && dialled.StartsWith(sent, StringComparison.Ordinal);
            bool agrees = sent.Length > 0
                && (sent.EndsWith(dialled, StringComparison.Ordinal) || dialled.EndsWith(sent, StringComparison.Ordinal));
            call.Tester.Check($"called number {dialled}", sent.Length > 0 ? sent : "none", agrees || mayFollow);
        });

        Dials("channel", suite.By("5.1.2", "5.2.3.1"), "A channel that the SETUP names is a B channel of the span.", call =>
        {
            var setup = call.First!;
            if (!suite.IsUser || bench.IsSymmetric)
                call.Tester.Check("Channel identification", $"{setup}", setup.Find(ElementId.ChannelIdentification) is not null);
            call.Tester.Check($"a B channel of the {bench.Span}, or any", $"{setup}", setup.Channels.All(bench.Exists));
        });

        suite.Case($"{suite.Placed}.second-call", "4.3", "A second call has its own call reference and channel.",
            Phase.PlacedActive, call =>
        {
            var second = call.Tester.Preambles.Place();
            call.Tester.Check($"a channel other than {call.Channel}", $"{second.First}", !second.First!.Channels.Contains(call.Channel));
            call.Verify();
        }).NeedsChannels(2);

        void Dials(string name, string reference, string purpose, Action<TestCall> check) =>
            suite.Case($"{suite.Placed}.setup.{name}", reference, purpose, Phase.Null, idle => check(idle.Tester.Preambles.Place()))
                .Needs(ActionKind.Dial);
    }

    private static void Responses(Suite suite)
    {
        // A network on DSS1 always answers SETUP with CALL PROCEEDING or SETUP ACKNOWLEDGE first (5.1.2).
        Phase[] first = suite.IsUser && !suite.Bench.IsSymmetric ? [] : [Phase.Placed];
        string group = suite.Placed;
        suite.Each([Phase.Placed, Phase.PlacedOverlap], $"{group}.proceeding", suite.By("5.1.5", "5.2.5.2"),
            $"CALL PROCEEDING leads to {Phase.PlacedProceeding.Words(suite.Bench.Role)}.", call => Takes(call, CallProceeding));

        suite.Each([.. first, Phase.PlacedOverlap, Phase.PlacedProceeding], $"{group}.alerting", suite.By("5.1.7", "5.2.5.2"),
            $"ALERTING leads to {Phase.PlacedAlerting.Words(suite.Bench.Role)}.", call => Takes(call, Alerting));

        suite.Each([.. first, Phase.PlacedOverlap, Phase.PlacedProceeding, Phase.PlacedAlerting], $"{group}.connect",
            suite.By("5.1.8", "5.2.8"),
            "CONNECT makes the call active.", call => Answer(call, Connect));

        string interworking = suite.By("5.1.6", "5.2.6");
        suite.Case($"{group}.interworking.proceeding", interworking, "CALL PROCEEDING with progress indicator 1 is taken.", Phase.Placed,
            call => Takes(call, CallProceeding.With(Ie.Progress(1))));
        suite.Case($"{group}.interworking.alerting", interworking, "ALERTING with progress indicators 2 and 8 is taken.",
            Phase.PlacedProceeding, call => Takes(call, Alerting.With(Ie.Progress(2)).With(Ie.Progress(8))));
        suite.Case($"{group}.interworking.connect", interworking, "CONNECT with progress indicator 4 is taken.", Phase.PlacedAlerting,
            call => Answer(call, Connect.With(Ie.Progress(4))));

        if (suite.IsUser)
        {
            suite.Case($"{group}.date-and-display", "5.1.8", "CONNECT with display text and the date is taken.",
                Phase.PlacedAlerting, call =>
            {
                call.Allow(Reply.Status(99));
                Answer(call, Connect.With(Ie.Display("Connected")).With(Ie.Of(ElementId.DateAndTime, 26, 1, 2, 3, 4)));
            });
        }
    }

    private static void Refusals(Suite suite)
    {
        foreach (var (name, cause) in new[] { ("unassigned", 1), ("busy", 17), ("congestion", 34), ("incompatible", 88) })
        {
            suite.Case($"{suite.Placed}.refused.{name}", "5.3.2", $"RELEASE COMPLETE with cause {cause} in answer to SETUP ends the call.",
                Phase.Placed, call => Takes(call, ReleaseComplete(cause)));
        }
    }

    private static void Takes(TestCall call, Draft message)
    {
        call.Respond(message);
        call.ExpectNothing();
    }
}
