using static IsdnStack.Certify.ExpectedFrame;
using static IsdnStack.Certify.LinkProbe;
using Kind = IsdnStack.Lapd.FrameKind;

namespace IsdnStack.Certify;

/// <summary>Q.921 5.6 and 5.10: I frames, acknowledgements, the window, retransmission and supervision.</summary>
internal static class LinkTransferCases
{
    public static void Add(Suite suite)
    {
        Receiving(suite);
        Sending(suite);
        Busy(suite);
        Recovery(suite);
    }

    /// <summary>An I frame whose information field has this length, and whose message layer 3 ignores (Q.931 5.8.1).</summary>
    public static Frame Filled(LinkProbe link, int length) => link.NextInformation() with { Information = [0x10, .. new byte[length - 1]] };

    private static void Receiving(Suite suite)
    {
        suite.Link("receive.acknowledged", "5.6.2.2", "An I frame is acknowledged within T200.",
            link => Acknowledges(link, link.NextInformation()));

        suite.Link("receive.with-poll", "5.6.2.1", "An I frame with P=1 is answered with F=1.", link =>
        {
            link.SendInSequence(link.NextInformation() with { PollFinal = true });
            link.Expect(Final(link.Sent));
        });

        suite.Link("receive.longest", "5.9.3", "An I frame of N201 octets is accepted.",
            link => Acknowledges(link, Filled(link, link.Bench.Statement.N201)));

        suite.Link("receive.full-window", "5.6.3", "A burst of k I frames is acknowledged.", link =>
        {
            for (int count = 0; count < link.Bench.Statement.Window; count++)
                link.SendInSequence(link.NextInformation());
            link.Expect(Acknowledgement(link.Sent));
        });

        foreach (var kind in new[] { Kind.ReceiveReady, Kind.ReceiveNotReady, Kind.Reject })
        {
            string name = Lapd.FrameKindExtensions.Abbreviation(kind);
            suite.Link($"enquiry.{name.ToLowerInvariant()}", "5.1.2", $"An {name} command with P=1 is answered with F=1.", link =>
            {
                link.Send(Command(kind));
                link.Expect(Final(link.Sent));
            });
        }

        suite.Link("enquiry.without-poll", "5.1.2", "An RR command with P=0 gets no response with F=1.", link =>
        {
            link.Send(Command(Kind.ReceiveReady, poll: false));
            link.ExpectNothing();
        });
    }

    private static void Sending(Suite suite)
    {
        suite.Link("send.numbering", "3.5.2", "Sequence numbers count up in both directions and wrap from 127 to 0.", link =>
        {
            for (int count = 0; count <= TesterLink.Modulus; count++)
                link.Provoke();
            link.Acknowledge();
        });

        suite.Link("send.acknowledged-by-rr", "5.6.3.2", "RR acknowledges an I frame and stops T200.", link =>
        {
            link.WithUnacknowledged();
            link.Acknowledge();
            ExpectNoRecovery(link);
        }).Measures(TimerId.T200);

        suite.Link("send.acknowledged-by-information", "5.6.3.2", "The N(R) of an I frame acknowledges an I frame and stops T200.", link =>
        {
            link.WithUnacknowledged();
            link.SendInSequence(link.NextInformation());
            ExpectNoRecovery(link);
        }).Measures(TimerId.T200);

        suite.Link("send.window", "5.6.1", "No more than k I frames are outstanding, and the next follows the acknowledgement.", link =>
        {
            int window = link.Bench.Statement.Window;
            link.WithUnacknowledged(window);
            link.SendInSequence(link.NextInformation(wantsReply: true), ahead: -window);
            link.Unacknowledged = window;
            link.ExpectNothing();
            link.Unacknowledged = 0;
            link.Acknowledge();
            link.Expect(link.NextInSequence);
        });

        Rejected("response", "REJ makes the equipment send the I frame again.", Response(Kind.Reject), outstanding: 1, lost: 1);
        Rejected("command", "A REJ command makes the equipment send the I frame again.", Command(Kind.Reject, poll: false),
            outstanding: 1, lost: 1);
        Rejected("midway", "REJ of the second of three I frames brings the second and third again.", Response(Kind.Reject),
            outstanding: 3, lost: 2)
            .Unless(tester => tester.Bench.Statement.Window >= 3 ? null : "The case needs a window of three frames.");

        TestCase Rejected(string name, string purpose, Frame reject, int outstanding, int lost) =>
            suite.Link($"reject.{name}", "5.6.4", purpose, link =>
            {
                var frames = link.WithUnacknowledged(outstanding);
                link.Send(reject, ahead: -lost);
                foreach (var frame in frames[^lost..])
                    link.Expect(Again(frame));
            });
    }

    private static void Busy(Suite suite)
    {
        suite.Link("busy.holds-back", "5.6.5", "After RNR no I frame is sent until RR.", link =>
        {
            BecomeBusy(link);
            link.SendInSequence(link.NextInformation(wantsReply: true));
            link.ExpectNothing();
            link.IsBusy = false;
            link.Acknowledge();
            link.Expect(link.NextInSequence, within: link.Bench.WindowOf(TimerId.T200).Most * 2);
        });

        suite.Link("busy.polls", "5.6.5", "A busy peer is polled after each T200, and its RNR keeps the link up.", link =>
        {
            var since = BecomeBusy(link);
            for (int poll = 0; poll <= link.Bench.Statement.N200 + 1; poll++)
            {
                since = link.ExpectAfter(TimerId.T200, since, Poll).At;
                link.Send(Response(Kind.ReceiveNotReady, final: true));
            }
        }).Measures(TimerId.T200, suite.Bench.Statement.N200 + 2);
    }

    private static void Recovery(Suite suite)
    {
        suite.Link("recovery.t200", "5.6.7", "An I frame that is not acknowledged brings a poll after T200.", link =>
        {
            link.ExpectAfter(TimerId.T200, link.WithUnacknowledged()[0].At, ExpectedFrame.Recovery);
            link.Send(Response(Kind.ReceiveReady, final: true));
        }).Measures(TimerId.T200);

        suite.Link("recovery.retransmits", "5.6.7", "If the answer to the poll does not acknowledge the I frame, it is sent again.", link =>
        {
            var lost = link.WithUnacknowledged()[0];
            link.ExpectAfter(TimerId.T200, lost.At, ExpectedFrame.Recovery);
            link.Send(Response(Kind.ReceiveReady, final: true), ahead: -1);
            link.Expect(Again(lost));
        }).Measures(TimerId.T200);

        suite.Link("recovery.needs-final", "5.6.7", "A response with F=0 does not end timer recovery.", link =>
        {
            var poll = link.ExpectAfter(TimerId.T200, link.WithUnacknowledged()[0].At, ExpectedFrame.Recovery);
            link.Acknowledge();
            link.ExpectAfter(TimerId.T200, poll.At, ExpectedFrame.Recovery);
            link.Send(Response(Kind.ReceiveReady, final: true));
        }).Measures(TimerId.T200, 2);

        suite.Link("recovery.n200", "5.6.7", "After N200 unanswered polls the equipment establishes the link again.", link =>
        {
            var last = link.WithUnacknowledged()[0];
            for (int poll = 0; poll < link.Bench.Statement.N200; poll++)
                last = link.ExpectAfter(TimerId.T200, last.At, ExpectedFrame.Recovery);

            // The text and the diagrams differ on whether the first poll counts as a retransmission.
            last = link.ExpectAfter(TimerId.T200, last.At, Sabme.Or(ExpectedFrame.Recovery));
            if (last.Kind != Kind.Sabme)
                link.ExpectAfter(TimerId.T200, last.At, Sabme);
            link.Grant();
        }).Measures(TimerId.T200, suite.Bench.Statement.N200 + 1);

        suite.Link("supervision.t203", "5.10.3", "An idle link is polled after T203.", link =>
        {
            var last = link.WithUnacknowledged()[0];
            link.Acknowledge();
            link.ExpectAfter(TimerId.T203, last.At, Poll);
            link.Send(Response(Kind.ReceiveReady, final: true));
        }).Measures(TimerId.T203);
    }

    private static void Acknowledges(LinkProbe link, Frame frame)
    {
        link.SendInSequence(frame);
        link.Expect(Acknowledgement(link.Sent));
    }

    private static void ExpectNoRecovery(LinkProbe link)
    {
        link.IgnoresPolls = true;
        link.ExpectNothing(during: link.Bench.WindowOf(TimerId.T200).Most);
    }

    private static Instant BecomeBusy(LinkProbe link)
    {
        link.IsBusy = true;
        link.Send(Response(Kind.ReceiveNotReady));
        return link.Now;
    }
}
