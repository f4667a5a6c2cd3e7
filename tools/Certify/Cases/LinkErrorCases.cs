using IsdnStack.Lapd;
using static IsdnStack.Certify.ExpectedFrame;
using static IsdnStack.Certify.LinkProbe;
using Kind = IsdnStack.Lapd.FrameKind;

namespace IsdnStack.Certify;

/// <summary>Q.921 5.8: sequence errors, frames that force a reset, and frames that must be ignored.</summary>
internal static class LinkErrorCases
{
    public static void Add(Suite suite)
    {
        SequenceErrors(suite);
        Resets(suite);
        Ignored(suite);
    }

    private static void SequenceErrors(Suite suite)
    {
        suite.Link("sequence.gap", "5.8.1", "An I frame out of sequence is discarded and answered with REJ.", link =>
        {
            link.Send(Ahead(link, 1));
            link.Expect(Reject(link.Sent, final: false));
            link.ExpectNothing();
        });

        suite.Link("sequence.gap-with-poll", "5.8.1", "An I frame out of sequence with P=1 is answered with REJ with F=1.", link =>
        {
            link.Send(Ahead(link, 1) with { PollFinal = true });
            link.Expect(Reject(link.Sent, final: true));
        });

        suite.Link("sequence.one-reject", "5.8.1", "Only one REJ is sent for one gap.", link =>
        {
            link.Send(Ahead(link, 1));
            link.Expect(Reject(link.Sent, final: false));
            link.Send(Ahead(link, 2));
            link.ExpectNothing();
        });

        suite.Link("sequence.second-gap", "5.8.1", "Once a gap is filled, the next one brings a new REJ.", link =>
        {
            for (int gap = 0; gap < 2; gap++)
            {
                link.Send(Ahead(link, 1));
                link.Expect(Reject(link.Sent, final: false));
                link.Provoke();
                link.Acknowledge();
            }
        });

        suite.Link("sequence.duplicate", "5.8.1", "An I frame that comes twice is not passed to layer 3 twice.", link =>
        {
            link.WithUnacknowledged();
            link.Send(Ahead(link, TesterLink.Modulus - 1));
            link.Expect(Reject(link.Sent, final: false));
            link.ExpectNothing();
        });
    }

    private static void Resets(Suite suite)
    {
        foreach (var kind in new[] { Kind.ReceiveReady, Kind.ReceiveNotReady, Kind.Reject })
        {
            Forces($"bad-nr.{kind.Abbreviation().ToLowerInvariant()}", "5.8.2",
                $"{kind.Abbreviation()} that acknowledges a frame never sent",
                link => link.Send(Response(kind), ahead: 20));
        }

        Forces("bad-nr.information", "5.8.2", "An I frame that acknowledges a frame never sent",
            link => link.Send(link.NextInformation(), ahead: 20));
        Forces("rejection.undefined-unnumbered", "5.8.5", "An undefined unnumbered control field", link => SendControl(link, 0xEF));
        Forces("rejection.undefined-supervisory", "5.8.5", "An undefined supervisory control field",
            link => SendControl(link, 0x0D, (byte)(link.Received << 1)));
        Forces("rejection.long-supervisory", "5.8.5", "RR with an information field",
            link => link.Send(Response(Kind.ReceiveReady) with { Information = [0] }));
        Forces("rejection.long-unnumbered", "5.8.5", "DISC with an information field",
            link => link.Send(Command(Kind.Disconnect) with { Information = [0] }));
        Forces("rejection.over-n201", "5.8.5", "An I frame longer than N201",
            link => link.Send(LinkTransferCases.Filled(link, link.Bench.Statement.N201 + 1)));
        Forces("rejection.frmr", "5.8.6", "FRMR",
            link => link.Send(Response(Kind.FrameReject) with { Information = [0x01, 0, 0, 0, 0x01] }));

        void Forces(string name, string clause, string what, Action<LinkProbe> send) =>
            suite.Link(name, clause, $"{what} makes the equipment establish the link again.", link =>
            {
                send(link);
                link.ExpectReestablishment();
            });
    }

    private static void Ignored(Suite suite)
    {
        Ignores("too-short", "5.8.4", "A frame without a control field", link => SendControl(link));
        Ignores("short-address", "5.8.4", "A frame with a one-octet address", link => link.SendOctets(0x03, 0x01, 0x53, 0x00));
        Ignores("other-sapi", "5.8.4", "DISC for a SAPI that is not in use",
            link => link.Send(Command(Kind.Disconnect) with { Sapi = 40 }));
        Ignores("other-tei", "3.3.4", "DISC for another TEI", link => link.Send(Command(Kind.Disconnect) with { Tei = 33 }));
        Ignores("unsolicited-rr", "5.8.7", "RR with F=1 that nobody asked for",
            link => link.Send(Response(Kind.ReceiveReady, final: true)));
        Ignores("unsolicited-dm", "5.8.7", "DM with F=1 that nobody asked for",
            link => link.Send(Response(Kind.DisconnectedMode, final: true)));
        Ignores("unnumbered-information", "5.2.3", "A UI frame whose message needs no answer",
            link => link.Send(Command(Kind.UnnumberedInformation, poll: false) with { Information = link.NextInformation().Information }));

        suite.Link("ignore.xid", "3.6.12", "XID is answered with XID or not at all, and the link stays up.", link =>
        {
            link.Send(Command(Kind.ExchangeIdentification, poll: false) with { Information = [0x82, 0x80, 0, 0] });
            if (link.ExpectNothing(optional: new("XID", frame => frame is { Kind: Kind.ExchangeIdentification, IsCommand: false })) is null)
                link.Remark("XID gets no answer: the equipment does not negotiate parameters, which is optional.");
        });

        void Ignores(string name, string clause, string what, Action<LinkProbe> send) =>
            suite.Link($"ignore.{name}", clause, $"{what} leaves the link as it is.", link =>
            {
                send(link);
                link.ExpectNothing();
            });
    }

    /// <summary>An I frame that layer 3 would answer, numbered too high by so much.</summary>
    private static Frame Ahead(LinkProbe link, int count) =>
        link.NextInformation(wantsReply: true) with { SendSequence = (link.Sent + count) % TesterLink.Modulus };

    private static void SendControl(LinkProbe link, params byte[] control) =>
        link.SendOctets([.. Command(Kind.Sabme).ToOctets(link.Bench.TesterSide)[..2], .. control]);
}
