using IsdnStack.Lapd;
using IsdnStack.Q931;

namespace IsdnStack.Fuzz;

/// <summary>A far end with a sound data link, so that whatever message a script makes up reaches call control.</summary>
internal sealed class FarEnd
{
    public static readonly MessageType[] Types = Enum.GetValues<MessageType>();

    /// <summary>Sound elements that procedures look at.</summary>
    public static readonly byte[][] Elements = Script.Hex(
        "a1", "d2 04038890a3 04038090a3", "04038090a3", "04028890", "040488988283", "0402a880", "040488c0c2e6", "08028090", "0802809e",
        "080280ac", "080280e5", "080280e1", "100141", "140100", "140101", "14010a", "14010b", "140113", "14013d", "1801ac", "1801a3",
        "180189", "18018a", "180183", "1801a0", "1803a98381", "1803a98382", "1803a18381", "1803a98390", "1804a9830182", "1804e9818381",
        "1806a99300000006", "1802ec81", "1c0991a106020105020103", "1c0691a203020101", "1e028188", "1e028181", "270180", "280141",
        "2c0123", "700481313233", "70028131", "790180", "790186", "790187", "7e020441", "a0", "b0", "bf", "0101c0", "0101c2", "00028105",
        "00020005", "00028145", "00020045");

    private static readonly byte[][] Mandatory = MandatoryElements();

    private readonly LapdMultiplexer[] _links;
    private readonly bool _hasBackup;
    private readonly int _referenceLength;
    private readonly byte[] _frame = new byte[LapdFrame.MaxHeaderLength + 260];

    public FarEnd(Side side, AccessType access, bool hasBackup)
    {
        var options = new LapdOptions { Multipoint = access == AccessType.BasicMultipoint, T203 = TimeSpan.FromDays(1) };
        int count = hasBackup || (options.Multipoint && side == Side.User) ? 2 : 1;
        (_hasBackup, _referenceLength) = (hasBackup, access == AccessType.PrimaryRate ? 2 : 1);
        _links = [.. Enumerable.Range(1, count).Select(seed => new LapdMultiplexer(side, options, new Random(10 + seed)))];
        foreach (var terminal in _links.Where(_ => options.Multipoint && side == Side.User))
            terminal.Primary.Establish(default);
    }

    /// <summary>Whether it neither hears nor sends, so that the link fails.</summary>
    public bool IsCut { get; set; }

    public Instant NextDeadline => Instant.Min(_links[0].NextDeadline, _links[^1].NextDeadline);

    public void HandleTimeout(Instant now) => Array.ForEach(_links, link => link.HandleTimeout(now));

    public void Receive(ReadOnlySpan<byte> frame, int dChannel, Instant now)
    {
        Require.That(LapdFrame.TryParse(frame, out var sent), "each frame sent is valid");
        if (sent is { Kind: FrameKind.Information, Sapi: LapdAddress.CallControlSapi })
            Require.That(MessageView.TryParse(sent.Information, out _), "each message sent has a valid header");
        for (int i = 0; i < _links.Length && !IsCut; i++)
        {
            if (!_hasBackup || i == dChannel)
                _links[i].HandleFrame(frame, now);
        }
    }

    /// <summary>Hands over each frame that is due, with its D channel. Returns whether there was one.</summary>
    public bool Transmit(Action<ReadOnlySpan<byte>, int> deliver, Instant now)
    {
        bool hasSent = false;
        for (int i = 0; i < _links.Length; i++)
        {
            for (; _links[i].PollTransmit(_frame, now) is > 0 and var length; hasSent = true)
            {
                if (!IsCut)
                    deliver(_frame.AsSpan(0, length), _hasBackup ? i : 0);
            }
        }

        return hasSent;
    }

    public void Act(ref Script script, Instant now)
    {
        int step = script.Next();
        var end = _links[(step >> 7) % _links.Length];
        var link = end.Links[^1];
        switch (step % 32)
        {
            case 0: IsCut = !IsCut; break;
            case 1: link.Establish(now); break;
            case 2: link.Release(now); break;
            case 3: link.IsReceiverBusy = !link.IsReceiverBusy; break;
            case 4: link.TrySend([8, .. script.Octets(40)]); break;
            case 5 or 6 or 7 when end is { Side: Side.Network, Options.Multipoint: true }:
                end.TrySendBroadcast(0, Message(ref script));
                break;
            default: link.TrySend(Message(ref script)); break;
        }
    }

    private static byte[][] MandatoryElements() => [.. Types.Select(type => Script.Hex(type switch
    {
        MessageType.Setup => "04038090a3",
        MessageType.Disconnect or MessageType.HoldReject or MessageType.RetrieveReject or MessageType.SuspendReject => "08028090",
        MessageType.Restart or MessageType.RestartAcknowledge => "1803a98381 790180",
        MessageType.Status => "0802809e",
        _ => "",
    })[0])];

    private byte[] Message(ref Script script)
    {
        var (type, bits) = (script.Below(Types.Length), script.Next());
        int value = (bits & 7) switch { < 4 => 1, < 6 => 2, 6 => 3, _ => 0 }, flag = (bits & 8) << 4;
        byte[] reference = bits == 0xFF ? [0] : _referenceLength == 1 ? [1, (byte)(flag | value)] : [2, (byte)flag, (byte)value];
        bool isMaintenance = Types[type] is MessageType.Service or MessageType.ServiceAcknowledge;
        List<byte> message = [isMaintenance ? (byte)3 : (byte)8, .. reference, (byte)Types[type]];
        if ((bits & 0x10) == 0)
            message.AddRange(Mandatory[type]);
        for (int more = (bits >> 5) & 3; more > 0; more--)
        {
            int stock = script.Below(Elements.Length + 8);
            message.AddRange(stock < Elements.Length ? Elements[stock] : script.Octets(40));
        }

        return [.. message];
    }
}
