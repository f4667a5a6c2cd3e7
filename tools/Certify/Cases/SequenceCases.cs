using static IsdnStack.Certify.Drafts;
using static IsdnStack.Certify.ReferenceCases;

namespace IsdnStack.Certify;

/// <summary>Well-formed messages in each state: those that are valid there, and those that are not (5.8.4).</summary>
internal static class SequenceCases
{
    public static void Add(Suite suite)
    {
        Valid(suite);
        Inopportune(suite);
    }

    /// <summary>
    /// The states in which INFORMATION may come: after the first response and before clearing (introduction to clause 5).
    /// </summary>
    public static IEnumerable<Phase> TakingInformation(Suite suite) =>
        suite.States.Where(state => !state.IsClearing() && state is not (Phase.Offered or Phase.Placed));

    private static void Valid(Suite suite)
    {
        suite.Each(TakingInformation(suite), "valid.information", "5", "INFORMATION is taken and changes nothing.",
            call => Ignored(call, call.OctetsOf(Information)));

        suite.Each([Phase.Active, Phase.PlacedActive], "valid.notify", "5.9", "NOTIFY is taken and changes nothing.",
            call => Ignored(call, call.OctetsOf(Notify)));

        Phase[] inProgress = [Phase.PlacedOverlap, Phase.PlacedProceeding, Phase.PlacedAlerting];
        suite.Each(inProgress, "valid.progress", suite.By("5.1.6", "5.2.6"), "PROGRESS with indicator 1 is taken and changes nothing.",
            call => Ignored(call, call.OctetsOf(Progress(1))));
        suite.Each(inProgress, "valid.tones", suite.By("5.4", "5.2.6"),
            "PROGRESS with indicator 8 and a cause is taken and changes nothing.",
            call => Ignored(call, call.OctetsOf(Progress(8).With(Ie.Cause(17)))));

        MayBeIgnored("valid.information.{state}", "5", Information);
        MayBeIgnored("inopportune.disconnect.{state}", "5.8.4", Disconnect(16));

        void MayBeIgnored(string name, string clause, Draft message) =>
            suite.Case(name, clause, $"In {{state}}, {WordsFor(message)} is ignored or reported, and changes nothing.",
                Phase.Releasing, call =>
            {
                call.Inject(message);
                call.ExpectNothing(Reply.Inopportune);
            });
    }

    private static void Inopportune(Suite suite)
    {
        foreach (var message in new[] { SetupAcknowledge, CallProceeding, Alerting, Connect, ConnectAcknowledge })
        {
            suite.Each(suite.States.Where(state => IsUnexpected(message.Type, state, suite.IsUser)),
                $"inopportune.{IdOf(message)}", "5.8.4",
                $"{WordsFor(message)} is reported as unexpected and changes nothing.",
                call => Provokes(call, message, message.Type == MessageType.SetupAcknowledge
                    ? [Reply.Status(97), .. Reply.Inopportune]
                    : Reply.Inopportune));
        }

        suite.Each(suite.States, "inopportune.unknown-type", "5.8.4", "a message of an unknown type is reported and changes nothing.",
            call => Provokes(call, UnknownMessage, Reply.Unrecognized));

        // The supplementary service, which is outside Q.931, lets a receiver discard the message or refuse it with its own causes.
        suite.Each([Phase.Active], "inopportune.user-information", "5.8.4", "USER INFORMATION that was not agreed changes nothing.", call =>
        {
            call.Inject(new Draft(MessageType.UserInformation, Ie.Of(ElementId.UserUser, 0x04, 0x41)));
            call.ExpectNothing(Reply.Status(), Reply.StatusEnquiry);
        });

        // None of these has a procedure in a basic call on a primary rate line, so the equipment may or may not know the type.
        Draft[] foreign = [new(MessageType.Suspend), new(MessageType.ResumeAcknowledge, Ie.Channel(1)),
            new(MessageType.RestartAcknowledge, Ie.RestartClass(7))];
        foreach (var message in foreign)
        {
            suite.Each([Phase.Active], $"inopportune.{IdOf(message)}", "5.8.4", $"{WordsFor(message)} is reported and changes nothing.",
                call => Provokes(call, message, [Reply.Status(97), .. Reply.Inopportune]));
        }
    }

    /// <summary>Only where the text leaves no doubt: a network, for one, must put up with a repeated CALL PROCEEDING (5.2.5.2).</summary>
    private static bool IsUnexpected(MessageType type, Phase state, bool isUser) => type switch
    {
        MessageType.ConnectAcknowledge => !state.IsActive() && !state.IsClearing() && state != Phase.Answered,
        _ when !state.IsPlaced() || state.IsActive() => true,
        MessageType.SetupAcknowledge => state > Phase.Placed,
        MessageType.CallProceeding => isUser && state >= Phase.PlacedProceeding,
        MessageType.Alerting => isUser && state == Phase.PlacedAlerting,
        _ => false,
    };
}
