using System.Diagnostics;

namespace IsdnStack.Hardware;

/// <summary>A span in packets. It sends by its own clock: DAHDI answers each packet with one, so echoing would run away.</summary>
internal sealed class PacketLine : TdmLine
{
    private const int SamplesPerMillisecond = 8;
    private const int SilenceMilliseconds = 1000;

    /// <summary>The most that is made up for after a stall or a gap; beyond it the span slips.</summary>
    private const int LongestGapMilliseconds = 250;

    /// <summary>How far back a sequence number is taken for a late packet, and not for a peer that has started again.</summary>
    private const int LatePackets = 16;

    private readonly IPacketLink _link;
    private readonly byte[] _packet;
    private readonly LineStatus _silence;
    private readonly int _period;
    private LineStatus _heard;
    private long _heardAt;
    private long _packetsSent;
    private ushort? _expected;

    public PacketLine(string name, LineOptions options, Func<IPacketLink> open, string peer)
        : base(name, options, Silence(peer), options.Span, deviceSamples: 0)
    {
        _link = open();
        _packet = new byte[TdmoePacket.HeaderLength + (Layout.Timeslots * _link.Samples)];
        _heard = _silence = Silence(peer);
        _period = _link.Samples / SamplesPerMillisecond;
    }

    protected override void CloseDevice() => _link.Dispose();

    protected override void Run()
    {
        var clock = Stopwatch.StartNew();
        for (long due = 0; IsRunning; Thread.Sleep(IsQuiet ? _period * _link.QuietBurst : _period))
        {
            long now = clock.ElapsedMilliseconds;
            ReceivePackets(now);
            if (now - due > LongestGapMilliseconds)
            {
                Tally.Add(Counter.Slips);
                due = now - LongestGapMilliseconds;
            }

            for (; due <= now; due += _period)
                SendPacket();
        }
    }

    private static LineStatus Silence(string peer) => new(LineAlarms.LossOfSignal, $"no packets from {peer}");

    // The bound keeps a flood of packets from stopping our own clock.
    private void ReceivePackets(long now)
    {
        for (int left = 1000; left > 0 && _link.TryReceive(out var octets); left--)
        {
            if (!TdmoePacket.TryRead(octets, out var packet, out var block) || packet.Subaddress != _link.Subaddress)
                continue;
            _heardAt = now;
            Hear(packet);
            if (packet.Timeslots == Layout.Timeslots && IsInSequence(packet))
                Receive(block, packet.Samples);
        }

        EndBatch();
        if (now - _heardAt > SilenceMilliseconds)
            (_heard, _expected) = (_silence, null);
        if (_link.Fault is { } fault)
            SetAlarms(LineAlarms.Disconnected, fault);
        else
            SetAlarms(_heard.Alarms, _heard.Detail);
    }

    private void Hear(TdmoePacket packet)
    {
        var alarms = packet.Timeslots != Layout.Timeslots ? LineAlarms.LossOfFrame
            : packet.HasRemoteAlarm ? LineAlarms.RemoteAlarm
            : LineAlarms.None;
        if (alarms == _heard.Alarms)
            return;
        _heard = alarms == LineAlarms.LossOfFrame
            ? new(alarms, $"the far end has {packet.Timeslots} timeslots, we {Layout.Timeslots}")
            : new(alarms);
        SetAlarms(_heard.Alarms, _heard.Detail);
    }

    /// <summary>Refuses a late packet, and stands in for lost ones with all ones, so that the B channels keep time.</summary>
    private bool IsInSequence(TdmoePacket packet)
    {
        int lost = (short)(packet.Sequence - (_expected ?? packet.Sequence));
        if (lost is < 0 and >= -LatePackets)
            return false;

        _expected = (ushort)(packet.Sequence + 1);
        if (lost == 0)
            return true;

        Tally.Add(Counter.Slips);
        Span<byte> ones = stackalloc byte[packet.Timeslots * packet.Samples];
        ones.Fill(0xFF);
        for (; lost > 0 && lost * packet.Samples <= LongestGapMilliseconds * SamplesPerMillisecond; lost--)
            Receive(ones, packet.Samples);
        return true;
    }

    private void SendPacket()
    {
        bool isRed = (_heard.Alarms & ~LineAlarms.RemoteAlarm) != LineAlarms.None;
        new TdmoePacket(_link.Subaddress, _link.Samples, isRed, (ushort)_packetsSent++, Layout.Timeslots).WriteHeader(_packet);
        Transmit(_packet.AsSpan(TdmoePacket.HeaderLength), _link.Samples);
        if (!Options.ReceiveOnly)
            _link.Send(_packet);
    }
}
