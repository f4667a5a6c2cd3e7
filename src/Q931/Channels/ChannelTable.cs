using System.Numerics;

namespace IsdnStack.Q931;

/// <summary>Every B channel that the D channel serves, and the hunt for free ones.</summary>
internal sealed class ChannelTable
{
    private readonly HuntOrder _order;
    private readonly bool _requiresContiguous;
    private readonly InterfaceChannels _first;
    private int _lastInterface;
    private int _lastChannel;

    public ChannelTable(CallControlOptions options)
    {
        (_order, _requiresContiguous) = (options.HuntOrder, options.Profile.RequiresContiguousChannels);
        Interfaces = [.. options.EffectiveInterfaces.Select(set => new InterfaceChannels(set, options.TimeslotsOf(set.Interface)))];
        _first = Interfaces[0];
    }

    public InterfaceChannels[] Interfaces { get; }

    /// <summary>An interface that is known to exist.</summary>
    public InterfaceChannels this[int id] => Find(id)!;

    public InterfaceChannels? Find(int id) => _first.Id == id ? _first : FindOther(id);

    public bool Exists(ChannelSet channels) => Find(channels.Interface) is { } span && (channels.Mask & ~span.Equipped) == 0;

    public bool IsFree(ChannelSet channels) => Find(channels.Interface) is { } span && (channels.Mask & ~span.Free) == 0;

    /// <summary>Moves a call to other channels, or to none. Nothing else marks a channel busy, so none can outlive its call.</summary>
    public void Assign(Call call, ChannelSet channels)
    {
        if (!call.Channels.IsEmpty)
            this[call.Channels.Interface].Busy &= ~call.Channels.Mask;
        if (!channels.IsEmpty)
            this[channels.Interface].Busy |= channels.Mask;
        call.Channels = channels;
    }

    /// <summary>Free channels on one interface (8.1.2), or none.</summary>
    public ChannelSet Hunt(int count)
    {
        if (_order == HuntOrder.RoundRobin && count == 1)
            return HuntRoundRobin();

        for (int i = 0; i < Interfaces.Length; i++)
        {
            var found = Hunt(count, Interfaces[_order == HuntOrder.Descending ? Interfaces.Length - 1 - i : i]);
            if (!found.IsEmpty)
                return found;
        }

        return default;
    }

    public ChannelSet Hunt(int count, InterfaceChannels span)
    {
        uint free = span.Free;
        if (BitOperations.PopCount(free) < count)
            return default;
        if (count == 1)
            return new ChannelSet(_order == HuntOrder.Descending ? 1u << BitOperations.Log2(free) : free & (0 - free), span.Id);

        // Runs are taken from the timeslots, so 15 and 17 are adjacent on an E1 (8.1.2 note 1).
        for (uint rest = span.Timeslots; BitOperations.PopCount(rest) >= count; rest &= rest - 1)
        {
            var run = new ChannelSet(rest, span.Id).Lowest(count);
            if ((run.Mask & ~free) == 0)
                return run;
        }

        return _requiresContiguous ? default : new ChannelSet(free, span.Id).Lowest(count);
    }

    private InterfaceChannels? FindOther(int id)
    {
        foreach (var candidate in Interfaces)
        {
            if (candidate.Id == id)
                return candidate;
        }

        return null;
    }

    private ChannelSet HuntRoundRobin()
    {
        for (int step = 0; step <= Interfaces.Length; step++)
        {
            int index = (_lastInterface + step) % Interfaces.Length;
            uint free = Interfaces[index].Free & (step == 0 ? (uint)(~1UL << _lastChannel) : ~0u);
            if (free != 0)
            {
                (_lastInterface, _lastChannel) = (index, BitOperations.TrailingZeroCount(free));
                return ChannelSet.Of(_lastChannel, Interfaces[index].Id);
            }
        }

        return default;
    }
}
