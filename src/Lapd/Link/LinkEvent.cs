namespace IsdnStack.Lapd;

/// <summary>What a <see cref="LinkEvent"/> reports.</summary>
public enum LinkEventKind
{
    /// <summary>DL-ESTABLISH confirm: the link is up, as this end asked or kept trying for.</summary>
    EstablishConfirm,

    /// <summary>DL-ESTABLISH indication: the peer brought the link up, or it was reset and messages may be lost.</summary>
    EstablishIndication,

    /// <summary>DL-RELEASE confirm: the link is down, as this end asked.</summary>
    ReleaseConfirm,

    /// <summary>DL-RELEASE indication: the link went down, or an attempt to establish it failed. Queued messages are gone.</summary>
    ReleaseIndication,

    /// <summary>MDL-ERROR indication; see <see cref="LinkEvent.Error"/>. The link recovers by itself.</summary>
    Error,

    /// <summary>The link has a new <see cref="DataLink.Diagnosis"/>.</summary>
    DiagnosisChanged,

    /// <summary>MDL-XID indication: an XID command, which <see cref="DataLink.TrySendXid"/> may answer.</summary>
    XidCommand,

    /// <summary>MDL-XID confirm: an XID response.</summary>
    XidResponse,

    /// <summary>A TEI came into use.</summary>
    TeiAssigned,

    /// <summary>A TEI went out of use.</summary>
    TeiRemoved,

    /// <summary>A terminal got no TEI after N202 requests, or the network had none to give.</summary>
    TeiAssignmentFailed,
}

/// <summary>Something that layer 3 or management should know.</summary>
/// <param name="Kind">What happened.</param>
/// <param name="Sapi">The link's SAPI; 63 for the TEI events.</param>
/// <param name="Tei">The link's TEI; 127 while it has none.</param>
/// <param name="Error">The error, for <see cref="LinkEventKind.Error"/>.</param>
/// <param name="Information">The information field of an XID frame.</param>
public readonly record struct LinkEvent(
    LinkEventKind Kind, int Sapi, int Tei, MdlError Error = MdlError.None, ReadOnlyMemory<byte> Information = default);
