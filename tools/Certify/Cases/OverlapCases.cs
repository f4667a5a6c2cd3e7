using static IsdnStack.Certify.Drafts;

namespace IsdnStack.Certify;

/// <summary>5.1.3 and 5.2.4: numbers that come digit by digit, to the equipment and from it.</summary>
internal static class OverlapCases
{
    public static void Add(Suite suite)
    {
        Receiving(suite);
        Sending(suite);
    }

    public static Draft Digits(string digits) => Information.With(Ie.Called(digits));

    private static void Receiving(Suite suite)
    {
        string clause = suite.By("5.2.4", "5.1.3");
        string number = suite.Bench.Statement.EquipmentNumber;

        suite.Case("overlap.receive.no-number", clause, "A SETUP without a number is answered with SETUP ACKNOWLEDGE.", Phase.Null,
            call => AsksForDigits(call, call.SetupWithoutNumber)).Needs(Capability.ReceivesOverlap).Needs(Phase.OfferedOverlap);

        suite.Case("overlap.receive.first-digit", clause, "A SETUP with one digit is answered with SETUP ACKNOWLEDGE.",
            Phase.OfferedOverlap, first =>
        {
            var call = first.Tester.Calls.New();
            AsksForDigits(call, call.SetupWithoutNumber.With(Ie.Called(number[..1])));
        }).NeedsChannels(2).NeedsLongNumber();

        suite.Case("overlap.receive.more-digits", clause, "A digit that does not complete the number leaves the state as it is.",
            Phase.OfferedOverlap, call =>
            {
                call.AdvancesFreely = false;
                call.Send(Digits(number[..1]));
                call.ExpectNothing();
            }).NeedsLongNumber();

        Completes("at-once", "The whole number in one INFORMATION with Sending complete", [Digits(number).With(Ie.SendingComplete)]);
        Completes("digit-by-digit", "One INFORMATION for each digit, the last with Sending complete,",
            [.. number[..^1].Select(digit => Digits($"{digit}")), Digits(number[^1..]).With(Ie.SendingComplete)]);
        Completes("complete-alone", "Sending complete in an INFORMATION of its own",
            [Digits(number), Information.With(Ie.SendingComplete)]);

        suite.Case("overlap.receive.complete-without-number", suite.By("5.2.1", "5.1.4"),
            "A SETUP with Sending complete and no number is taken or refused, not left waiting for digits.", Phase.OfferedOverlap, first =>
            {
                var call = first.Tester.Calls.New();
                OfferedCallCases.Decides(call, call.SetupWithoutNumber.With(Ie.SendingComplete), Reply.Acceptance,
                    Reply.Refusal(1, 3, 22, 28));
            }).NeedsChannels(2).NeedsResponse();

        suite.Case("overlap.receive.unassigned", suite.By("5.2.4", "5.1.4"), "Digits of a number that does not exist bring DISCONNECT.",
            Phase.OfferedOverlap, call =>
            {
                call.Send(Digits(suite.Bench.Statement.UnassignedNumber!).With(Ie.SendingComplete));
                call.Expect(Reply.Disconnect(1, 3, 22, 28));
            }).NeedsUnassignedNumber();

        void Completes(string name, string words, Draft[] messages) =>
            suite.Case($"overlap.receive.{name}", suite.By("5.2.4", "5.1.5.2"), $"{words} takes the call further.",
                Phase.OfferedOverlap, call =>
            {
                foreach (var message in messages)
                    call.Send(message);
                call.Tester.Preambles.Decision(call, Reply.Acceptance);
            }).NeedsResponse();
    }

    private static void Sending(Suite suite)
    {
        string clause = suite.By("5.1.3", "5.2.4");
        string number = suite.Bench.Statement.TesterNumber;

        suite.Case("overlap.send.acknowledged", clause, "SETUP ACKNOWLEDGE leads to {state}.", Phase.PlacedOverlap, call => call.Verify(),
            verifiesStart: false);

        suite.Case("overlap.send.digits", clause, "The digits that are dialled come in INFORMATION messages, in order.",
            Phase.PlacedOverlap, call =>
        {
            call.Ask(ActionKind.Digits, number);
            string sent = call.First!.Called;
            while (sent.Length < number.Length + call.First.Called.Length)
                sent += call.Expect(new Expected(MessageType.Information).With("with digits", message => message.Called.Length > 0)).Called;
            call.Tester.Check($"the digits {number}", sent, sent.EndsWith(number, StringComparison.Ordinal));
        }).Needs(ActionKind.Digits);

        suite.Case("overlap.send.dial-tone", suite.By("5.1.3", "5.2.6"), "SETUP ACKNOWLEDGE with progress indicator 8 is taken.",
            Phase.Null, idle =>
        {
            var call = idle.Tester.Prepare(() => idle.Tester.Preambles.Place(ActionKind.Seize));
            call.Respond(SetupAcknowledge.With(Ie.Progress(8)));
            call.ExpectNothing();
        }).Needs(Phase.PlacedOverlap);
    }

    private static void AsksForDigits(TestCall call, Draft setup)
    {
        call.AdvancesFreely = false;
        call.Send(setup);
        call.Expect(Reply.SetupAcknowledge);
    }
}
