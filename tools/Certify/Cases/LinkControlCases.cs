using static IsdnStack.Certify.ExpectedFrame;
using static IsdnStack.Certify.LinkProbe;
using Kind = IsdnStack.Lapd.FrameKind;

namespace IsdnStack.Certify;

/// <summary>Q.921 5.5: establishment and release.</summary>
internal static class LinkControlCases
{
    public static void Add(Suite suite)
    {
        Establishment(suite);
        AwaitingEstablishment(suite);
        Release(suite);
    }

    private static void Establishment(Suite suite)
    {
        suite.Link("establish.from-released", "5.5.1.2", "SABME on a released link is answered with UA.", link =>
        {
            link.Release();
            link.Send(Command(Kind.Sabme));
            link.Expect(Ua());
            if (link.HasAsked)
                link.Grant();
            else
                link.Restarted();
        });

        suite.Link("establish.reset", "5.7.2", "SABME on an established link is answered with UA, and numbering starts again at 0.", link =>
        {
            link.WithUnacknowledged();
            link.Acknowledge();
            Reset(link, poll: true);
        });

        suite.Link("establish.reset-without-poll", "5.5.1.2", "SABME with P=0 is answered with UA with F=0.",
            link => Reset(link, poll: false));

        suite.Link("establish.reset-discards", "5.7.2", "A reset discards the I frame that was not acknowledged.", link =>
        {
            link.WithUnacknowledged();
            Reset(link, poll: true);
            link.ExpectNothing(during: link.Bench.WindowOf(TimerId.T200).Most);
        }).Measures(TimerId.T200);

        suite.Link("establish.after-dm", "5.7.1", "An unsolicited DM with F=0 makes the equipment establish the link again.", link =>
        {
            link.Send(Response(Kind.DisconnectedMode));
            link.ExpectReestablishment();
        });
    }

    private static void AwaitingEstablishment(Suite suite)
    {
        suite.Link("awaiting.collision", "5.5.5.1", "When two SABME cross, the equipment sends UA and the link comes up.", link =>
        {
            link.AwaitingEstablishment();
            link.Send(Command(Kind.Sabme));
            link.Expect(Ua());
            link.Grant();
        });

        suite.Link("awaiting.disc", "5.5.5.2", "DISC that crosses the equipment's SABME is answered with DM.", link =>
        {
            link.AwaitingEstablishment();
            link.Send(Command(Kind.Disconnect));
            link.Expect(Dm());
            link.Reestablish();
        });

        suite.Link("awaiting.t200", "5.5.1.3", "An unanswered SABME is repeated N200 times, each after T200.", link =>
        {
            var sabme = link.AwaitingEstablishment();
            for (int retry = 0; retry < link.Bench.Statement.N200; retry++)
                sabme = link.ExpectAfter(TimerId.T200, sabme.At, Sabme);
            link.Grant();
        }).Measures(TimerId.T200, suite.Bench.Statement.N200);

        StillAwaits("ua-without-final", "5.8.7", "UA with F=0 does not complete the establishment.",
            _ => Response(Kind.UnnumberedAcknowledgement));
        StillAwaits("dm-without-final", "5.5.5.3", "DM with F=0 that crosses the equipment's SABME is ignored.",
            _ => Response(Kind.DisconnectedMode));
        StillAwaits("information", "5.5.1.1", "An I frame is ignored while the equipment awaits UA.",
            link => link.NextInformation(wantsReply: true));
        StillAwaits("enquiry", "5.5.1.1", "An RR command is ignored while the equipment awaits UA.", _ => Command(Kind.ReceiveReady));

        void StillAwaits(string name, string clause, string purpose, Func<LinkProbe, Frame> frame) =>
            suite.Link($"awaiting.{name}", clause, purpose, link =>
            {
                var sabme = link.AwaitingEstablishment();
                link.Send(frame(link));
                link.ExpectAfter(TimerId.T200, sabme.At, Sabme);
                link.Grant();
            }).Measures(TimerId.T200);
    }

    private static void Release(Suite suite)
    {
        suite.Link("release.disc", "5.5.3.2", "DISC is answered with UA.", link => Disconnect(link, poll: true));
        suite.Link("release.disc-without-poll", "5.5.3.2", "DISC with P=0 is answered with UA with F=0.",
            link => Disconnect(link, poll: false));

        suite.Link("release.disc-again", "5.5.4", "DISC on a released link is answered with DM.", link =>
        {
            link.Release();
            link.Send(Command(Kind.Disconnect));
            link.Expect(Dm());
            link.Reestablish();
        });

        Discards("information", "An I frame on a released link is discarded.", link => link.NextInformation(wantsReply: true));
        Discards("enquiry", "An RR command on a released link is not answered with RR.", _ => Command(Kind.ReceiveReady));

        void Discards(string name, string purpose, Func<LinkProbe, Frame> frame) => suite.Link($"release.{name}", "5.5.4", purpose, link =>
        {
            link.Release();
            link.Send(frame(link));
            link.ExpectNothing(optional: new("DM", reaction => reaction.Kind == Kind.DisconnectedMode));
            link.Reestablish();
        });
    }

    private static void Reset(LinkProbe link, bool poll)
    {
        link.Send(Command(Kind.Sabme, poll));
        link.Expect(Ua(final: poll));
        link.Restarted();
    }

    private static void Disconnect(LinkProbe link, bool poll)
    {
        link.Send(Command(Kind.Disconnect, poll));
        link.Expect(Ua(final: poll));
        link.Reestablish();
    }
}
