namespace IsdnStack.Q931;

/// <summary>What a RESTART or its acknowledgement covers.</summary>
/// <param name="scope">Channels, whole interfaces or everything.</param>
/// <param name="parts">What each Channel identification names; under non-associated signalling they may be on several interfaces.</param>
internal sealed class RestartTarget(RestartScope scope, ChannelSet[] parts)
{
    public static RestartTarget Everything { get; } = new(RestartScope.AllInterfaces, []);

    public RestartScope Scope { get; } = scope;

    public ChannelSet[] Parts { get; } = parts;

    public static RestartTarget Of(RestartScope scope, ChannelSet channels) => scope switch
    {
        RestartScope.Channels => new(scope, [channels]),
        RestartScope.Interface => new(scope, [channels with { Mask = 0 }]),
        _ => Everything,
    };

    public bool IsSameAs(RestartTarget other) => Scope == other.Scope && Parts.SequenceEqual(other.Parts);

    public bool CoversWhole(int interfaceId) =>
        Scope == RestartScope.AllInterfaces || (Scope == RestartScope.Interface && Parts.Any(part => part.Interface == interfaceId));

    public uint MaskOn(InterfaceChannels span)
    {
        uint mask = CoversWhole(span.Id) ? ~0u : 0;
        foreach (var part in Parts)
            mask |= part.Interface == span.Id ? part.Mask : 0;
        return mask & span.Equipped;
    }
}
