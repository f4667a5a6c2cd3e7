using IsdnStack.Core;

namespace IsdnStack.Lapd;

// The MDL primitives, through which TEI management gives and takes the link's TEI.
public sealed partial class DataLink
{
    private bool _isTeiInDoubt;

    /// <summary>MDL-ASSIGN indication.</summary>
    internal bool NeedsTei => State is LinkState.AssignAwaitingTei or LinkState.EstablishAwaitingTei;

    /// <summary>A network side link ends with its TEI; a terminal's link gets another.</summary>
    private bool IsRetired { get; set; }

    /// <summary>Whether an error since the last call asks for the TEI to be checked.</summary>
    internal bool TakeTeiDoubt()
    {
        bool isInDoubt = _isTeiInDoubt;
        _isTeiInDoubt = false;
        return isInDoubt;
    }

    /// <summary>MDL-ASSIGN request.</summary>
    internal void AssignTei(int tei, Instant now)
    {
        bool establishes = State == LinkState.EstablishAwaitingTei;
        (Tei, State) = (tei, LinkState.TeiAssigned);
        if (establishes)
            StartEstablishing(now);
    }

    /// <summary>MDL-REMOVE request, or MDL-ERROR response when no TEI could be had.</summary>
    internal void RemoveTei(Instant now)
    {
        IsRetired = Side == Side.Network;
        _unacknowledged.Clear();
        _modeFrames = 0;
        if (State > LinkState.TeiAssigned || _isEstablishRequested)
            EnterReleased(LinkState.TeiUnassigned, now);
        else if (IsRetired)
            StopTimers();
        Tei = LapdAddress.BroadcastTei;
        if (HasTei || State == LinkState.AssignAwaitingTei)
            State = LinkState.TeiUnassigned;
    }
}
