namespace IsdnStack.Q931;

/// <summary>What a bearer asks of the interface: the kind of call, and the number of channels.</summary>
internal readonly record struct BearerDemand(CallKind Kind, int Width)
{
    /// <summary>A circuit bearer that names the D channel alone makes a signalling connection, as in QSIG.</summary>
    public CallKind KindOn(bool isDChannel) => Kind == CallKind.Circuit && isDChannel ? CallKind.Signalling : Kind;
}

/// <summary>Reads a <see cref="BearerDemand"/>. Nearly every call on a trunk has the same bearer, so the last one is remembered.</summary>
internal sealed class BearerDemandReader
{
    private byte[] _content = [];
    private BearerDemand _demand;

    public bool TryRead(ReadOnlySpan<byte> content, out BearerDemand demand)
    {
        bool isValid = (!content.IsEmpty && content.SequenceEqual(_content)) || TryDecode(content);
        demand = _demand;
        return isValid;
    }

    // 6.1.2.1, 7.2: a packet-mode bearer asks for X.25 unless its layer 3 is Q.931.
    private bool TryDecode(ReadOnlySpan<byte> content)
    {
        if (!BearerCapability.TryRead(content, out var bearer))
            return false;

        var kind = bearer.Mode == TransferMode.Packet
            ? bearer.Layer3?.Protocol == Layer3Protocol.Q931 ? CallKind.Signalling : CallKind.PacketAccess
            : bearer.ChannelCount == 0 ? CallKind.Signalling : CallKind.Circuit;
        _demand = new BearerDemand(kind, Math.Max(bearer.ChannelCount, 1));
        Array.Resize(ref _content, content.Length);
        content.CopyTo(_content);
        return true;
    }
}
