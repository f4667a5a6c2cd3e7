using IsdnStack.Core;

namespace IsdnStack.Q931;

/// <summary>Annex F: shows the calls one data link, and moves it to the standby D channel when the active one fails.</summary>
internal sealed class DChannelBackup(Entity entity)
{
    private readonly bool[] _isUp = new bool[2];

    /// <summary>Runs from the failure of the active channel to the first message on the other.</summary>
    private Instant _t321 = Instant.Never;

    private bool _isSwitching;
    private bool _hasCarriedMessage;

    public LinkId ActiveLink { get; private set; }

    private LinkId StandbyLink => new((byte)(1 - ActiveLink.DChannel), 0);

    public void OnEstablished(LinkId link)
    {
        _isUp[link.DChannel] = true;

        // F.2.2: when both come up together, the primary carries the signalling.
        bool takesOver = !_isUp[ActiveLink.DChannel] || (link.DChannel == 0 && !_hasCarriedMessage);
        if (link != ActiveLink && takesOver && !_isSwitching)
            Activate(link);
        if (link != ActiveLink)
            return;

        entity.Links.OnEstablished(default);

        // Without a stable call to ask about, the global call reference draws a STATUS.
        if (_isSwitching && entity.Calls.Count == 0)
            entity.Sender.Transmit(link, entity.Sender.Encode(entity.GlobalReference, MessageType.StatusEnquiry, default, default));
    }

    public void OnReleased(LinkId link)
    {
        _isUp[link.DChannel] = false;
        if (link != ActiveLink)
            return;

        _hasCarriedMessage = false;
        entity.Links.OnReleased(default);
        if (_isUp[StandbyLink.DChannel] && !_isSwitching)
        {
            entity.DataLink.SetMaintenanceBusy(link, isBusy: true, entity.Now);
            _isSwitching = true;
            _t321 = entity.Start(Q931Timer.T321);
            Activate(StandbyLink);
        }

        entity.DataLink.Establish(ActiveLink, entity.Now);
    }

    public void OnMessage(LinkId link, MessageType type)
    {
        _hasCarriedMessage = true;
        if (link == ActiveLink)
        {
            FinishSwitchover();
        }
        else if (type == MessageType.StatusEnquiry || entity.Options.Side == Side.User || !_isUp[ActiveLink.DChannel])
        {
            // The far end has switched. Otherwise only the user follows, so that crossing messages cannot swap the two ends.
            FinishSwitchover();
            Activate(link);

            // What waits on the old channel must not arrive after what follows on the new one. Dropping it is like a reset.
            entity.DataLink.SetMaintenanceBusy(StandbyLink, isBusy: true, entity.Now);
            entity.DataLink.SetMaintenanceBusy(StandbyLink, isBusy: false, entity.Now);
            _isUp[StandbyLink.DChannel] = false;
            entity.Links.OnEstablished(default);
        }
    }

    // F.2.2: both channels are tried again.
    public void HandleTimeout()
    {
        if (!entity.IsDue(_t321))
            return;

        FinishSwitchover();
        entity.DataLink.Establish(ActiveLink, entity.Now);
    }

    private void Activate(LinkId link)
    {
        ActiveLink = link;
        entity.Events.Raise(CallEventKind.DChannelSwitched);
    }

    private void FinishSwitchover()
    {
        if (!_isSwitching)
            return;

        (_isSwitching, _t321) = (false, Instant.Never);
        entity.DataLink.SetMaintenanceBusy(StandbyLink, isBusy: false, entity.Now);
    }
}
