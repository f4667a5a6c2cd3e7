using IsdnStack.Lapd;

namespace IsdnStack.Fuzz;

/// <summary>The data link and TEI management, on either side, point-to-point or multipoint.</summary>
internal sealed class LinkMachine(Side side, LapdOptions options) : Machine
{
    private static readonly int[] Teis = [0, 64, 65, 127, 1, 126];
    private static readonly int[] Sapis = [0, 0, 0, 16, 63];
    private static readonly byte[] Unnumbered = [0x6F, 0x63, 0x0F, 0x43, 0x03, 0x87, 0xAF, 0xE3];

    private readonly LapdMultiplexer _link = new(side, options, new Random(1));
    private readonly byte[] _frame = new byte[options.MaxFrameLength];
    private (byte High, byte Low) _teiReference;

    protected override Instant NextDeadline => _link.NextDeadline;

    public static void Run(ReadOnlySpan<byte> input)
    {
        var script = new Script(input);
        var options = new LapdOptions
        {
            Multipoint = script.Flag(),
            K = 1 + script.Below(7),
            KeepEstablished = script.Flag(),
            QueueLimit = 8,
        };
        new LinkMachine((Side)script.Below(2), options).Play(ref script);
    }

    protected override void Step(ref Script script)
    {
        int step = script.Below(16);
        if (step < 8)
            _link.HandleFrame(Frame(step, ref script), Now);
        else if (step < 10)
            Wait(script.Pause());
        else
            Request(script.Pick(_link.Links), ref script);
    }

    protected override void HandleTimeout() => _link.HandleTimeout(Now);

    protected override void Settle()
    {
        for (int frames = 0; _link.PollTransmit(_frame, Now) is > 0 and var length; frames++)
        {
            Require.That(frames < 1000, "sending ends");
            Require.That(LapdFrame.TryParse(_frame.AsSpan(0, length), out var frame), "each frame sent is valid");
            if (frame is { Sapi: LapdAddress.ManagementSapi, Information: [_, var high, var low, 1, ..] })
                _teiReference = (high, low);
        }

        for (int events = 0; _link.TryPollEvent(out _); events++)
            Require.That(events < 1000, "events end");
        Require.That(_link.Links.All(link => link.QueueDepth <= options.QueueLimit), "no queue passes its limit");
    }

    private byte[] Frame(int kind, ref Script script)
    {
        if (kind == 0)
            return script.Octets(12).ToArray();
        if (kind < 3)
            return [side == Side.User ? (byte)0xFE : (byte)0xFC, 0xFF, 3, 0x0F, _teiReference.High,
                (byte)(_teiReference.Low + script.Below(2)), (byte)script.Below(8), (byte)((script.Pick(Teis) << 1) | 1)];

        int bits = script.Next();
        byte[] address = [(byte)((Sapis[(bits >> 2) % Sapis.Length] << 2) | (bits & 2)), (byte)((script.Pick(Teis) << 1) | 1)];
        return kind switch
        {
            3 or 4 => [.. address, (byte)(script.Pick(Unnumbered) | ((bits & 1) << 4)), .. new byte[bits >> 7]],
            5 => [.. address, (byte)(1 | (script.Below(4) << 2)), (byte)script.Below(16)],
            _ => [.. address, (byte)(script.Below(4) << 1), (byte)script.Below(16), .. new byte[bits >= 0xF0 ? options.N201 + 1 : 2]],
        };
    }

    private void Request(DataLink link, ref Script script)
    {
        switch (script.Below(12))
        {
            case 0 or 1: link.Establish(Now); break;
            case 2: link.Release(Now); break;
            case 3: link.IsReceiverBusy = !link.IsReceiverBusy; break;
            case 4: link.AcceptsEstablishment = !link.AcceptsEstablishment; break;
            case 5: link.TrySendUnacknowledged([1]); break;
            case 6: link.TrySendXid([], script.Flag()); break;
            case 7: _link.Open(LapdAddress.PacketSapi); break;
            case 8 when options.Multipoint: _link.CheckTei(script.Pick(Teis), Now); break;
            case 9 when options.Multipoint: _link.RemoveTei(script.Pick(Teis), Now); break;
            default: link.TrySend([1, 2]); break;
        }
    }
}
