using IsdnStack.Core;

namespace IsdnStack.Lapd;

/// <summary>The network's side of TEI management. A TEI is in use while the multiplexer has links for it.</summary>
internal sealed class NetworkTeiManager(LapdMultiplexer channel, LinkEventQueue events) : TeiManager(channel, events)
{
    private readonly List<RunningCheck> _checks = [];

    public override Instant NextDeadline => _checks.Aggregate(Instant.Never, (earliest, check) => Instant.Min(earliest, check.T201));

    // A fixed TEI needs no assignment. An automatic one that we never gave out is left from before a restart, so its holder must ask again.
    public override bool TryAdmit(int tei, Instant now)
    {
        if (tei >= LapdAddress.FirstAutomaticTei)
            Remove(tei, now);
        else
            Take(tei);
        return IsInUse(tei);
    }

    // 5.3.3.2
    public override void Check(int tei, Instant now)
    {
        if (_checks.Exists(check => check.Tei == tei))
            return;

        var started = new RunningCheck(tei);
        for (int held = 0; held < AnyTei; held++)
        {
            if (started.Covers(held) && IsInUse(held))
                started.Silent.Add(held);
        }

        _checks.Add(started);
        SendCheck(started, now);
    }

    // 5.3.4: the message goes twice, since nothing acknowledges it.
    public override void Remove(int tei, Instant now)
    {
        Send(TeiMessageType.Remove, tei);
        Send(TeiMessageType.Remove, tei);
        for (int held = 0; held < AnyTei; held++)
        {
            if (held == tei || tei == AnyTei)
                Free(held, now);
        }
    }

    public override void HandleTimeout(Instant now)
    {
        foreach (var check in _checks.FindAll(check => check.T201 <= now))
        {
            if (check.Silent.Count > 0 && !check.IsRepeated)
            {
                check.IsRepeated = true;
                SendCheck(check, now);
                continue;
            }

            _checks.Remove(check);
            foreach (int tei in check.Silent)
                Free(tei, now);
        }
    }

    protected override void OnMessage(TeiMessage message, Instant now)
    {
        switch (message.Type)
        {
            case TeiMessageType.Request when message.Tei == AnyTei:
                OnRequest(message.Reference, now);
                break;
            case TeiMessageType.Request when message.Tei >= LapdAddress.FirstAutomaticTei:
                Send(TeiMessageType.Denied, message.Tei, message.Reference);
                break;
            case TeiMessageType.CheckResponse when message.Tei != AnyTei:
                OnCheckResponse(message, now);
                break;
            case TeiMessageType.Verify when message.Tei != AnyTei:
                Check(message.Tei, now);
                break;
        }
    }

    // 5.3.2
    private void OnRequest(int reference, Instant now)
    {
        for (int tei = LapdAddress.FirstAutomaticTei; tei < AnyTei; tei++)
        {
            if (!IsInUse(tei) && !_checks.Exists(check => check.Tei == tei))
            {
                Take(tei);
                Send(TeiMessageType.Assigned, tei, reference);
                return;
            }
        }

        Send(TeiMessageType.Denied, AnyTei, reference);
        Raise(LinkEventKind.TeiAssignmentFailed, AnyTei);
        Check(AnyTei, now);
    }

    // Two responses to one request mean that two terminals hold the TEI.
    private void OnCheckResponse(TeiMessage message, Instant now)
    {
        var checks = _checks.FindAll(check => check.Covers(message.Tei));
        if (checks.Count == 0)
            return;

        foreach (var check in checks)
            check.Silent.Remove(message.Tei);
        // A terminal answers each of two overlapping checks, so only more responses than checks prove a second holder.
        var latest = checks.MaxBy(check => check.T201)!;
        int responses = latest.Responses[message.Tei] = latest.Responses.GetValueOrDefault(message.Tei) + 1;
        if (responses > checks.Count)
            Remove(message.Tei, now);
        else if (!IsInUse(message.Tei))
            Take(message.Tei);
    }

    private void SendCheck(RunningCheck check, Instant now)
    {
        check.T201 = now + Channel.Options.T201;
        check.Responses.Clear();
        Send(TeiMessageType.CheckRequest, check.Tei);
    }

    private bool IsInUse(int tei) => Channel.Find(LapdAddress.CallControlSapi, tei) is not null;

    private void Take(int tei)
    {
        Channel.AddTerminal(tei);
        Raise(LinkEventKind.TeiAssigned, tei);
    }

    // The links on the configured TEI belong to the application, and stay.
    private void Free(int tei, Instant now)
    {
        if (!IsInUse(tei) || tei == Channel.Primary.Tei)
            return;

        // A check that began earlier says nothing about the TEI's next holder.
        foreach (var check in _checks)
            check.Silent.Remove(tei);
        Channel.RemoveTerminal(tei, now);
        Raise(LinkEventKind.TeiRemoved, tei);
    }

    private sealed class RunningCheck(int tei)
    {
        public int Tei { get; } = tei;

        public Instant T201 { get; set; }

        public bool IsRepeated { get; set; }

        /// <summary>The TEIs in use that have not responded yet.</summary>
        public SortedSet<int> Silent { get; } = [];

        /// <summary>The responses for each TEI since the last request.</summary>
        public Dictionary<int, int> Responses { get; } = [];

        public bool Covers(int held) => Tei == held || Tei == AnyTei;
    }
}
