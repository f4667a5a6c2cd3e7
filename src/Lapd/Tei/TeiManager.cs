using IsdnStack.Core;

namespace IsdnStack.Lapd;

/// <summary>The layer management entity of Q.921 5.3: what the user and network sides share.</summary>
internal abstract class TeiManager(LapdMultiplexer channel, LinkEventQueue events)
{
    protected const int AnyTei = LapdAddress.BroadcastTei;

    public abstract Instant NextDeadline { get; }

    protected LapdMultiplexer Channel { get; } = channel;

    public void Receive(ReadOnlySpan<byte> octets, Instant now)
    {
        if (!TeiMessage.IsWellFormed(octets))
            return;

        int end = TeiMessage.Read(octets).Type == TeiMessageType.CheckResponse ? TeiMessage.EndOfActions(octets) : TeiMessage.Length;
        for (int at = TeiMessage.ActionOffset; at < end; at++)
            OnMessage(TeiMessage.Read(octets, at), now);
    }

    public abstract void HandleTimeout(Instant now);

    public abstract void Check(int tei, Instant now);

    public abstract void Remove(int tei, Instant now);

    /// <summary>A frame came with a TEI that no link has. True if links were made for it.</summary>
    public virtual bool TryAdmit(int tei, Instant now) => false;

    /// <summary>Starts an assignment if a link waits for a TEI.</summary>
    public virtual void RequestIfNeeded(Instant now)
    {
    }

    protected abstract void OnMessage(TeiMessage message, Instant now);

    protected void Send(TeiMessageType type, int tei, int reference = 0)
    {
        Span<byte> octets = stackalloc byte[TeiMessage.Length];
        new TeiMessage(type, reference, tei).Write(octets);
        Channel.TrySendBroadcast(LapdAddress.ManagementSapi, octets);
    }

    protected void Raise(LinkEventKind kind, int tei) => events.Add(new LinkEvent(kind, LapdAddress.ManagementSapi, tei));
}
