using System.Numerics;
using System.Runtime.CompilerServices;
using IsdnStack.Core;

namespace IsdnStack.Q931;

/// <summary>Translates between timeslots and Channel identification (4.5.13), for calls, restarts and SERVICE alike.</summary>
internal sealed class ChannelCoder(Entity entity)
{
    private const uint BelowTimeslot16 = 0xFFFF;

    private readonly SpanType _span = entity.Options.EffectiveSpan;
    private readonly int _firstInterface = entity.Channels.Interfaces[0].Id;
    private readonly bool _namesInterface = NamesInterface(entity);
    private readonly bool _isLogical = entity.Profile.ChannelNumbering == ChannelNumbering.Logical
        && entity.Options.EffectiveSpan == SpanType.E1;

    /// <summary>Whether a single channel is always named by its timeslot's number alone, as on most interfaces.</summary>
    private readonly bool _isPlain = !entity.IsBasicAccess && !NamesInterface(entity)
        && entity.Profile is { UsesSlotMapAlways: false, ChannelNumbering: not ChannelNumbering.Logical };

    /// <summary>The interface that carries the D channel in use.</summary>
    public int OwnInterface =>
        entity.Backup?.ActiveLink.DChannel == 1 ? entity.Options.BackupInterface!.Value : _firstInterface;

    public InterfaceChannels? InterfaceOf(in ChannelIdentification id) => entity.Channels.Find(id.InterfaceId ?? OwnInterface);

    /// <summary>A short cut for a message that names one channel of a plain interface in the usual way. False for all others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryReadUsual(in CheckedMessage message, out ChannelSet channel)
    {
        channel = default;
        if (!_isPlain || !message.TryGet(ElementId.ChannelIdentification, out var content)
            || !ChannelIdentification.TryReadPrimary(content, out int number))
        {
            return false;
        }

        channel = new ChannelSet(1u << number, _firstInterface);
        return true;
    }

    /// <summary>The timeslots that an element names. False if it names none, or one that the span does not have.</summary>
    public bool TryRead(in ChannelIdentification id, out ChannelSet channels)
    {
        channels = default;
        if (id.Selection != ChannelSelection.Indicated || id.OutOfRangeChannel != 0 || InterfaceOf(id) is not { } span)
            return false;

        ulong mask = id.IsWholeInterface ? span.Timeslots
            : id.Unit != ChannelUnit.B ? TimeslotsOfWideChannels(id.Unit, id.Channels)
            : IsLogical(span.Id) && id.Format == ChannelFormat.Numbers ? OpenGap(id.Channels)
            : id.Channels;
        channels = new ChannelSet((uint)mask, span.Id);
        return mask != 0 && (mask & ~(ulong)span.Timeslots) == 0;
    }

    /// <summary>The same where no choice is left open, so that "any" on basic access is both channels (table 4-13 note 6).</summary>
    public bool TryReadSettled(in ChannelIdentification id, out ChannelSet channels)
    {
        if (!entity.IsBasicAccess || id.Selection != ChannelSelection.Any)
            return TryRead(id, out channels);

        channels = new ChannelSet(entity.Channels.Interfaces[0].Timeslots, OwnInterface);
        return true;
    }

    public ChannelIdentification Write(ChannelSet channels, bool isExclusive = true, bool asSlotMap = false)
    {
        if (entity.IsBasicAccess)
        {
            // 8.1.2: both channels of a basic access are coded as "any".
            return channels.Count == 1 ? ChannelIdentification.Basic(channels.First, isExclusive) : Unnamed(ChannelSelection.Any);
        }

        uint mask = channels.Mask;
        var id = asSlotMap || entity.Profile.UsesSlotMapAlways
            ? ChannelIdentification.SlotMap(mask, _span, isExclusive)
            : new(ChannelSelection.Indicated, IsLogical(channels.Interface) ? CloseGap(mask) : mask, isExclusive);
        return _namesInterface ? id with { InterfaceId = channels.Interface } : id;
    }

    /// <summary>The channels of a call: a slot map if there are several, and no list at all if they are the whole span (8.1.2).</summary>
    public ChannelIdentification WriteForCall(ChannelSet channels, bool isExclusive, bool asSlotMap)
    {
        bool isWholeRate = channels.Count == (_span == SpanType.E1 ? 30 : 24);
        return isWholeRate && channels.Mask == entity.Channels[channels.Interface].Timeslots
            ? WholeInterface(channels.Interface, isExclusive)
            : Write(channels, isExclusive, asSlotMap || channels.Count > 1);
    }

    /// <summary>One Channel identification, or under annex N one for each bearer.</summary>
    public void WriteForBearers(ref MessageWriter writer, ChannelSet channels, bool isExclusive, BearerChoice? bearers, bool asSlotMap)
    {
        if (_isPlain && channels.Count == 1 && bearers is null && !asSlotMap)
            writer.WritePrimaryChannel(channels.First, isExclusive);
        else
            WriteInFull(ref writer, channels, isExclusive, bearers, asSlotMap);
    }

    public ChannelIdentification WholeInterface(int interfaceId, bool isExclusive = true) =>
        new(ChannelSelection.Indicated, IsExclusive: isExclusive) { InterfaceId = _namesInterface ? interfaceId : null };

    public ChannelIdentification Unnamed(ChannelSelection selection) => new(selection) { IsBasicRate = entity.IsBasicAccess };

    public ChannelIdentification DChannel => ChannelIdentification.DChannel with { IsBasicRate = entity.IsBasicAccess };

    private static bool NamesInterface(Entity entity) => entity.Profile.NamesInterfaceAlways || entity.Channels.Interfaces.Length > 1;

    private static ulong OpenGap(uint numbers) => (numbers & BelowTimeslot16) | ((ulong)(numbers & ~BelowTimeslot16) << 1);

    private static uint CloseGap(uint timeslots) => (timeslots & BelowTimeslot16) | ((timeslots & ~BelowTimeslot16) >> 1);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void WriteInFull(ref MessageWriter writer, ChannelSet channels, bool isExclusive, BearerChoice? bearers, bool asSlotMap)
    {
        if (bearers is not { Fallback.IsEmpty: false })
        {
            writer.Write(WriteForCall(channels, isExclusive, asSlotMap));
            return;
        }

        for (int index = 0; index < bearers.Offered.Count; index++)
            writer.Write(WriteForCall(bearers.ChannelsOf(index, channels), isExclusive, asSlotMap: false));
    }

    // An interface whose timeslot 16 is a B channel has no gap to close.
    private bool IsLogical(int interfaceId) => _isLogical && (entity.Channels[interfaceId].Timeslots & (1u << 16)) == 0;

    // I.431 and its annex A fix the timeslots of H channels.
    private ulong TimeslotsOfWideChannels(ChannelUnit unit, uint numbers)
    {
        const ulong NoSuchChannel = 1UL << 32;
        ulong timeslots = 0;
        for (; numbers != 0; numbers &= numbers - 1)
        {
            int index = BitOperations.TrailingZeroCount(numbers) - 1;
            timeslots |= (unit, _span, index) switch
            {
                (ChannelUnit.H0, SpanType.T1, >= 0 and < 4) => 0b111111UL << (1 + (6 * index)),
                (ChannelUnit.H0, SpanType.E1, >= 0 and < 5) => 0x0007_0007UL << (1 + (3 * index)),
                (ChannelUnit.H11, SpanType.T1, 0) => 0x01FF_FFFE,
                (ChannelUnit.H11, SpanType.E1, 0) => 0x03FE_FFFE,
                (ChannelUnit.H12, SpanType.E1, 0) => 0xFFFE_FFFE,
                _ => NoSuchChannel,
            };
        }

        return timeslots;
    }
}
