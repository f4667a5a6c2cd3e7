using IsdnStack.Core;

namespace IsdnStack.Q931;

/// <summary>What a data link reset (5.8.8) and a data link failure (5.8.9) do to the calls.</summary>
internal sealed class LinkSupervision(Entity entity)
{
    /// <summary>A bit for each TEI whose link is established.</summary>
    private UInt128 _established;

    public bool IsUp(LinkId link) => link == LinkId.Broadcast ? entity.ServesTerminals : Exists(link) && (_established & BitOf(link)) != 0;

    public bool IsAnyUp => _established != 0;

    public bool IsCongested(LinkId link) => entity.DataLink.IsCongested(entity.Backup?.ActiveLink ?? link);

    /// <summary>DL-ESTABLISH confirm or indication. Either ends a failure, whichever end sent the SABME.</summary>
    public void OnEstablished(LinkId link)
    {
        bool isReset = IsUp(link);
        _established |= BitOf(link);
        foreach (var call in entity.Calls)
        {
            if (!Uses(call, link))
                continue;

            // An enquiry that was outstanding may be among the lost messages.
            bool wasEnquiring = call.EnquiryDeadline != Instant.Never;
            call.EnquiryDeadline = Instant.Never;
            if (isReset)
                OnReset(call, wasEnquiring);
            else
                OnRecovery(call);
        }

        if (isReset)
            Audit(link); // 5.8.8 c)
        entity.Service.Announce(_ => ~0u);
        if (!entity.ServesTerminals)
            entity.Restart.OnLinkEstablished();
    }

    /// <summary>DL-RELEASE indication. Returns whether calls are left that wait for the link.</summary>
    public bool OnReleased(LinkId link)
    {
        _established &= ~BitOf(link);
        bool hasCalls = false;
        foreach (var call in entity.Calls)
        {
            if (!Uses(call, link))
                continue;

            // 5.8.9 a), 7.6. That includes calls that are clearing, whose RELEASE COMPLETE will never come.
            if (call.Phase != Phase.Active || call.Kind is CallKind.Signalling or CallKind.Register || call.Has(CallFlags.HoldInDoubt))
            {
                entity.Clearing.End(call, EndReason.LinkFailure, CauseValue.DestinationOutOfOrder);
                continue;
            }

            // 5.8.9 b): T309 is not restarted.
            hasCalls = true;
            call.EnquiryDeadline = Instant.Never;
            if (call.Timer != Q931Timer.T309 || call.Deadline == Instant.Never)
                entity.Enter(call, Phase.Active, Q931Timer.T309);
        }

        return hasCalls;
    }

    /// <summary>5.8.10. T303 and T318 look after a SETUP or RESUME that was lost.</summary>
    public void Audit(LinkId link)
    {
        foreach (var call in entity.Calls)
        {
            if (Uses(call, link) && entity.Options.AuditsCalls && !call.IsClearing && !call.HoldsChannelsTentatively
                && call.Phase != Phase.Resuming)
                entity.Status.Enquire(call);
        }
    }

    private static UInt128 BitOf(LinkId link) => UInt128.One << link.Tei;

    private static bool Uses(Call call, LinkId link) => call.Link.Tei == link.Tei && call.Phase != Phase.Suspended;

    private bool Exists(LinkId link) => link.Tei < LinkId.Broadcast.Tei && link.DChannel <= (entity.Backup is null ? 0 : 1);

    // 5.8.9: the enquiry finds out whether the far end kept the call.
    private void OnRecovery(Call call)
    {
        if (call.Phase != Phase.Active)
            return;

        entity.Incoming.EnterActive(call);
        entity.Status.Enquire(call);
    }

    private void OnReset(Call call, bool wasEnquiring)
    {
        if (call.IsClearing)
            return; // 5.8.8 b)

        // 5.8.8 a), 7.6. A lost answer to HOLD or RETRIEVE would leave the ends on different channels.
        if (call.Phase == Phase.Overlap || call.Kind is CallKind.Signalling or CallKind.Register || call.Has(CallFlags.HoldInDoubt))
            entity.Clearing.Abort(call, EndReason.LinkFailure, CauseValue.TemporaryFailure);
        else if (wasEnquiring)
            entity.Status.Enquire(call);
    }
}
