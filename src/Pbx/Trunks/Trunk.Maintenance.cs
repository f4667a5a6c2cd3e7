using IsdnStack.Q931;

namespace IsdnStack.Pbx;

// Procedures of the interface as a whole.
public sealed partial class Trunk
{
    private static readonly TimeSpan ServiceTimeout = TimeSpan.FromSeconds(4);

    private PacketLink? _packets;

    /// <summary>Restarts every channel (5.5), which ends all calls. If the link is down, it waits for it.</summary>
    /// <returns>False if the far end did not acknowledge; the channels are then in maintenance.</returns>
    public Task<bool> RestartAsync(CancellationToken cancellationToken = default) =>
        RestartAsync(_spans.Length > 1 ? RestartScope.AllInterfaces : RestartScope.Interface, _spans[0].Channels, cancellationToken);

    /// <summary>Restarts these channels, which ends their calls and brings them out of maintenance.</summary>
    /// <inheritdoc cref="RestartAsync(CancellationToken)" path="/returns"/>
    public Task<bool> RestartAsync(ChannelSet channels, CancellationToken cancellationToken = default) =>
        RestartAsync(RestartScope.Channels, channels, cancellationToken);

    /// <summary>Restarts one span of a trunk with non-associated signalling.</summary>
    /// <inheritdoc cref="RestartAsync(CancellationToken)" path="/returns"/>
    public Task<bool> RestartInterfaceAsync(int interfaceId, CancellationToken cancellationToken = default) =>
        RestartAsync(RestartScope.Interface, new ChannelSet(0, interfaceId), cancellationToken);

    /// <summary>Acknowledges the far end's RESTART, under <see cref="CallControlOptions.DefersRestartAcknowledge"/>.</summary>
    /// <returns>False if no restart is waiting, as when T317 has run out.</returns>
    public bool CompleteRestart()
    {
        using (Enter())
            return Control.CompleteRestart(Loop.Now) == RequestResult.Accepted;
    }

    /// <summary>Keeps new calls off channels or lets them back on, and tells the far end if the switch type has SERVICE.</summary>
    /// <returns>False if SERVICE was not acknowledged in four seconds. The status holds at this end all the same.</returns>
    public async Task<bool> SetServiceStatusAsync(ChannelSet channels, ServiceStatus status, CancellationToken cancellationToken = default)
    {
        Task<TrunkUpdate?> done;
        using (Enter())
        {
            RequireAccepted(Control.SetServiceStatus(channels, status, Loop.Now), "SERVICE");
            if (Profile.ServiceMessages == ServiceMessages.None)
                return true;

            var pending = new PendingChannels([channels]);
            done = _updates.Next(update => update.Kind == TrunkUpdateKind.ServiceAcknowledged && pending.Remove(update.Channels));
        }

        return await _updates.WaitAsync(done, ServiceTimeout, Time, cancellationToken).ConfigureAwait(false) is not null;
    }

    /// <summary>The SAPI 16 link that carries X.25 packets on the D channel (6.1.2.2). It is served from the first call to this.</summary>
    public PacketLink OpenPacketLink()
    {
        using (Enter())
            return _packets ??= new PacketLink(this);
    }

    /// <summary>On a multipoint access, checks who holds a TEI, or each TEI for 127 (Q.921 5.3.3, 5.3.5).</summary>
    /// <exception cref="InvalidOperationException">The access is not multipoint.</exception>
    public void CheckTei(int tei)
    {
        using (Enter())
            Loop.Stack.DChannels[0].CheckTei(tei, Loop.Now);
    }

    /// <summary>On a multipoint access, withdraws a TEI, or each TEI for 127 (Q.921 5.3.4).</summary>
    /// <exception cref="InvalidOperationException">The access is not multipoint.</exception>
    public void RemoveTei(int tei)
    {
        using (Enter())
        {
            Loop.Stack.DChannels[0].RemoveTei(tei, Loop.Now);
            Loop.Stack.HandleTimeout(Loop.Now); // Tells call control of the lost links.
        }
    }

    private async Task<bool> RestartAsync(RestartScope scope, ChannelSet channels, CancellationToken cancellationToken)
    {
        Task<TrunkUpdate?> done;
        using (Enter())
        {
            RequireAccepted(Control.Restart(scope, channels, Loop.Now), "RESTART");
            var pending = new PendingChannels(scope == RestartScope.Channels
                ? [channels]
                : _spans.Select(span => span.Channels)
                    .Where(set => scope == RestartScope.AllInterfaces || set.Interface == channels.Interface));
            done = _updates.Next(update => update.Kind == TrunkUpdateKind.RestartAcknowledged
                ? pending.Remove(update.Channels)
                : update.Kind == TrunkUpdateKind.RestartFailed && pending.Overlaps(update.Channels));
        }

        return await _updates.WaitAsync(done, cancellationToken).ConfigureAwait(false) is { Kind: TrunkUpdateKind.RestartAcknowledged };
    }

    private void RequireAccepted(RequestResult result, string message)
    {
        if (result == RequestResult.NoSuchChannel)
            RequireStarted(result, message);
        if (result != RequestResult.Accepted)
            throw RequestRefusedException.For(result, message);
    }

    /// <summary>Channels whose acknowledgements may come one at a time.</summary>
    private sealed class PendingChannels(IEnumerable<ChannelSet> sets)
    {
        private readonly Dictionary<int, uint> _masks = sets.ToDictionary(set => set.Interface, set => set.Mask);

        public bool Overlaps(ChannelSet channels) => (_masks.GetValueOrDefault(channels.Interface) & channels.Mask) != 0;

        /// <summary>Returns whether none is left.</summary>
        public bool Remove(ChannelSet channels)
        {
            if (Overlaps(channels))
                _masks[channels.Interface] &= ~channels.Mask;
            return _masks.Values.All(mask => mask == 0);
        }
    }
}
