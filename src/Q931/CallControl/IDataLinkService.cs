using IsdnStack.Core;

namespace IsdnStack.Q931;

/// <summary>A signalling data link (SAPI 0). The default value is the only one of an ordinary primary rate interface.</summary>
/// <param name="DChannel">0 for the primary D channel, 1 for its backup.</param>
/// <param name="Tei">The terminal, on the network side of a multipoint access; otherwise 0.</param>
public readonly record struct LinkId(byte DChannel, byte Tei)
{
    /// <summary>All terminals of a multipoint access, without acknowledgement.</summary>
    public static LinkId Broadcast => new(0, 127);
}

/// <summary>The DL primitives that call control issues. An implementation only queues: it never calls back.</summary>
public interface IDataLinkService
{
    /// <summary>DL-DATA request, or DL-UNIT DATA request on <see cref="LinkId.Broadcast"/>.</summary>
    void Send(LinkId link, ReadOnlySpan<byte> message, Instant now);

    /// <summary>DL-ESTABLISH request. It resets a link that is already established.</summary>
    void Establish(LinkId link, Instant now);

    /// <summary>Releases a link, with its queue, and makes it refuse establishment; or lets it come up again (annex F.2.2).</summary>
    void SetMaintenanceBusy(LinkId link, bool isBusy, Instant now);

    /// <summary>Whether so much is waiting for acknowledgement that no new call should be started.</summary>
    bool IsCongested(LinkId link);
}
