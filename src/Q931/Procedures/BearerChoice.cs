namespace IsdnStack.Q931;

/// <summary>The bearers that a SETUP offers with fallback (5.11, annexes L and N), and which one is chosen.</summary>
internal sealed class BearerChoice
{
    private const int MaxBearers = 3;

    private readonly List<BearerCapability> _offered;

    private BearerChoice(List<BearerCapability> offered)
    {
        _offered = offered;
        Widest = offered.FindIndex(bearer => bearer.ChannelCount == offered.Max(other => other.ChannelCount));
        Narrowest = offered.FindIndex(bearer => bearer.ChannelCount == offered.Min(other => other.ChannelCount));
    }

    public IReadOnlyList<BearerCapability> Offered => _offered;

    public int Widest { get; }

    public int Narrowest { get; }

    /// <summary>5.11.1.2 a): the first applies unless another is named.</summary>
    public int Chosen { get; private set; }

    /// <summary>5.11.4: channels are negotiated for the widest bearer.</summary>
    public int Width => _offered[Widest].ChannelCount;

    /// <summary>Annex N: the widest bearer's channels, when the narrowest has <see cref="Fallback"/> of its own.</summary>
    public ChannelSet Main { get; set; }

    public ChannelSet Fallback { get; set; }

    /// <summary>Null unless the elements hold several bearers.</summary>
    public static BearerChoice? Read(ElementEnumerator elements)
    {
        int count = 0;
        foreach (var element in elements)
        {
            // Elements are in ascending order, so the search ends early.
            if (element.Key == ElementId.BearerCapability)
                count++;
            else if (count > 0)
                break;
        }

        return count > 1 && elements.GetAll<BearerCapability>() is { Count: > 1 } all ? new BearerChoice([.. all.Take(MaxBearers)]) : null;
    }

    /// <summary>Whether the elements name no bearer, or one that was offered.</summary>
    public bool Allows(ReadOnlySpan<byte> elements) =>
        new ElementEnumerator(elements).Get<BearerCapability>() is not { } named || IndexOf(named) >= 0;

    /// <summary>Notes the bearer that the elements name, if it was offered.</summary>
    public void Choose(ReadOnlySpan<byte> elements)
    {
        if (new ElementEnumerator(elements).Get<BearerCapability>() is { } named && IndexOf(named) is >= 0 and var index)
            Chosen = index;
    }

    /// <summary>5.11.1.1, 5.11.3.2.1: CONNECT names the resulting bearer, if the application's elements do not.</summary>
    public void WriteChoice(ref MessageWriter own, MessageType type, scoped ReadOnlySpan<byte> elements)
    {
        Choose(elements);
        if (type == MessageType.Connect && !new ElementEnumerator(elements).TryFind(ElementId.BearerCapability, out _))
            own.Write(_offered[Chosen]);
    }

    /// <summary>B.3.3.1 b): a call is not answered with a bearer that this end cannot handle.</summary>
    public void ChooseFirstOf(IReadOnlyCollection<TransferCapability>? supported) =>
        Chosen = Math.Max(_offered.FindIndex(bearer => supported?.Contains(bearer.Capability) != false), 0);

    /// <summary>5.11.4: a narrower bearer keeps the lowest timeslots, unless annex N gave it others.</summary>
    public ChannelSet ChannelsOf(int index, ChannelSet held)
    {
        int width = _offered[index].ChannelCount;
        return (Fallback.IsEmpty ? held : width == Fallback.Count ? Fallback : Main).Lowest(width);
    }

    // Annex L offers two bearers that differ only in rate adaption, so an exact match goes first.
    private int IndexOf(BearerCapability named) => _offered.IndexOf(named) is >= 0 and var index
        ? index
        : _offered.FindIndex(bearer => bearer.Capability == named.Capability && bearer.ChannelCount == named.ChannelCount);
}
