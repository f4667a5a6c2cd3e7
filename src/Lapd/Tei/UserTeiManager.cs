using IsdnStack.Core;

namespace IsdnStack.Lapd;

/// <summary>A terminal's side of TEI management. All its links share one automatic TEI.</summary>
internal sealed class UserTeiManager(LapdMultiplexer channel, LinkEventQueue events, Random random) : TeiManager(channel, events)
{
    private const int VerifyAttempts = 2;

    /// <summary>Runs for a request while there is no TEI, and for a verify while there is one.</summary>
    private Instant _t202 = Instant.Never;

    private int _attempts;
    private int _reference;

    public override Instant NextDeadline => _t202;

    private int Tei => Channel.Primary.Tei;

    private bool HasTei => Tei != AnyTei;

    private bool IsWaiting => _t202 != Instant.Never;

    // 5.3.2
    public override void RequestIfNeeded(Instant now)
    {
        if (!HasTei && !IsWaiting && Channel.Links.Any(link => link.NeedsTei))
            SendAttempt(1, now);
    }

    // 5.3.5
    public override void Check(int tei, Instant now)
    {
        if (IsOurs(tei) && !IsWaiting)
            SendAttempt(1, now);
    }

    // 5.3.4
    public override void Remove(int tei, Instant now)
    {
        if (IsOurs(tei))
            GiveUp(now);
    }

    // 5.3.2.1, 5.3.5.3
    public override void HandleTimeout(Instant now)
    {
        if (now < _t202)
            return;

        if (_attempts < (HasTei ? VerifyAttempts : Channel.Options.N202))
            SendAttempt(_attempts + 1, now);
        else
            GiveUp(now);
    }

    // A denial needs no action: T202 brings the next request.
    protected override void OnMessage(TeiMessage message, Instant now)
    {
        switch (message.Type)
        {
            case TeiMessageType.Assigned when message.Tei != AnyTei:
                OnAssigned(message, now);
                break;
            case TeiMessageType.CheckRequest when IsOurs(message.Tei):
                _t202 = Instant.Never;
                Send(TeiMessageType.CheckResponse, Tei, NewReference());
                break;
            case TeiMessageType.Remove:
                Remove(message.Tei, now);
                break;
        }
    }

    private void OnAssigned(TeiMessage message, Instant now)
    {
        if (HasTei)
        {
            // Our TEI given to another terminal is a suspected double assignment.
            Check(message.Tei, now);
        }
        else if (IsWaiting && message.Reference == _reference)
        {
            _t202 = Instant.Never;
            Raise(LinkEventKind.TeiAssigned, message.Tei);
            foreach (var link in Channel.Links)
                link.AssignTei(message.Tei, now);
        }
    }

    private bool IsOurs(int tei) => HasTei && (tei == Tei || tei == AnyTei);

    private int NewReference() => random.Next(ushort.MaxValue + 1);

    private void SendAttempt(int attempt, Instant now)
    {
        (_attempts, _t202) = (attempt, now + Channel.Options.T202);
        if (HasTei)
            Send(TeiMessageType.Verify, Tei);
        else
            Send(TeiMessageType.Request, AnyTei, _reference = NewReference());
    }

    private void GiveUp(Instant now)
    {
        int tei = Tei;
        _t202 = Instant.Never;
        foreach (var link in Channel.Links)
            link.RemoveTei(now);
        Raise(tei == AnyTei ? LinkEventKind.TeiAssignmentFailed : LinkEventKind.TeiRemoved, tei);
    }
}
