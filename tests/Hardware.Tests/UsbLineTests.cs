using IsdnStack.Core;
using IsdnStack.Tests.Support;

namespace IsdnStack.Hardware.Tests;

/// <summary>The driver against the emulated adapter, without libusb. The rig runs the two through libusb and the kernel.</summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
public sealed class UsbLineTests
{
    private readonly EmulatedAdapter _adapter = new("E1A");
    private volatile bool _isPlugged = true;

    [TestCase(Side.User, true, new byte[] { 3, 1, 0, 0 }, 3)]
    [TestCase(Side.Network, false, new byte[] { 1, 0, 0, 0 }, 2)]
    public void The_side_chooses_the_clock_and_CRC4_the_framing(Side side, bool crc4, byte[] transmitter, byte receiver)
    {
        using (Open("usb:e1a/1", new() { Side = side, Crc4 = crc4 }))
            Assert.That((_adapter.Ports[1].Transmitter, _adapter.Ports[1].Receiver[0]), Is.EqualTo((transmitter, receiver)));
        Assert.That(_adapter.Ports[1].IsRunning, Is.False);
    }

    [TestCase(8192 + 256, 8.25)]
    [TestCase(8192 - 256, 7.75)]
    [TestCase(0xFFFFFF, 9)]
    [TestCase(0, 4)]
    public async Task Feedback_sets_the_frames_in_a_packet(int feedback, double framesPerPacket)
    {
        var port = _adapter.Ports[0];
        port.Feedback = feedback;
        using var line = new Recorder(Open("usb"));
        var start = await CountAsync(100);
        var end = await CountAsync(start.Packets + 200);
        Assert.That((double)(end.Frames - start.Frames) / (end.Packets - start.Packets), Is.EqualTo(framesPerPacket).Within(0.01));

        async Task<(long Frames, long Packets)> CountAsync(long least)
        {
            await Waiting.UntilAsync(() => port.PacketsSent >= least);
            lock (_adapter)
                return (port.FramesSent, port.PacketsSent);
        }
    }

    [Test]
    public async Task A_timeslot_has_its_own_place_in_the_E1_frame()
    {
        _adapter.Ports[1].IsRunning = true;
        _adapter.Ports[1].FramesSent = 80;
        using var line = new Recorder(Open("usb"));
        using var channel = line.Line.OpenChannel(5);
        channel.IdleOctet = 0xD5;
        await Waiting.UntilAsync(() => _adapter.Ports[1].Received.Count > 400);

        lock (_adapter)
            Assert.That(_adapter.Ports[1].Received.Last(),
                Is.EqualTo(Enumerable.Range(0, 32).Select(slot => slot switch { 5 => 0xD5, 16 => 0x7E, _ => 0xFF })));
    }

    [Test]
    public async Task Alarms_and_counters_that_wrap_reach_the_line()
    {
        _adapter.Ports[0].CrcErrors = 65530;
        using Recorder near = new(Open("usb")), far = new(Open("usb:/1"));
        await near.ExpectAsync(LineAlarms.None);
        (_adapter.Ports[0].CrcErrors, _adapter.IsCableCut) = (4, true);

        await Task.WhenAll(near.ExpectAsync(LineAlarms.LossOfSignal | LineAlarms.LossOfFrame), far.ExpectAsync(LineAlarms.RemoteAlarm));
        Assert.That(near.Line.Counters.CrcErrors, Is.EqualTo(10));
    }

    [Test]
    public async Task An_open_channel_keeps_time_while_the_adapter_is_away_and_works_when_it_is_back()
    {
        using Recorder near = new(Open("usb")), far = new(Open("usb:/1"));
        using BChannel from = near.Line.OpenChannel(31), to = far.Line.OpenChannel(31);
        _isPlugged = false;
        await Task.WhenAll(near.ExpectAsync(LineAlarms.Disconnected), far.ExpectAsync(LineAlarms.Disconnected));
        to.DiscardInput();
        await to.ReadExactlyAsync(new byte[320]).AsTask().WaitAsync(Recorder.Patience);

        _isPlugged = true;
        await Task.WhenAll(near.ExpectAsync(LineAlarms.None), far.ExpectAsync(LineAlarms.None));
        await Waiting.UntilAsync(() => near.Line.TrySend([1]) && far.Line.Counters.FramesReceived > 0);
        await Pattern.CrossAsync(from, to);
    }

    [Test]
    public void Discovery_lists_the_E1_ports_and_a_wrong_serial_number_is_named()
    {
        Assert.That(Devices.FindUsb(Find).Select(device => device.Line), Is.EqualTo(new[] { "usb:E1A/0", "usb:E1A/1" }));
        Assert.That(() => Open("usb:other"), Throws.TypeOf<LineException>().With.Message.Contains("serial number other"));
    }

    private UsbLine Open(string name, LineOptions? options = null) =>
        new(name, (LineAddress.Usb)LineAddress.Parse(name), options ?? new(), Find);

    private IReadOnlyList<IUsbDevice> Find(ushort vendor, ushort product) =>
        _isPlugged && (vendor, product) == (0x1D50, 0x6145) ? [new DirectDevice(_adapter, () => _isPlugged)] : [];

    private sealed class DirectDevice(EmulatedAdapter adapter, Func<bool> isPlugged) : IUsbDevice
    {
        private readonly List<(UsbEndpoint Endpoint, int Packets, UsbPacketHandler Handler)> _streams = [];
        private int _claimed = int.MaxValue;

        public string Location => "a test";

        public string Open() => "E1A";

        public int Control(byte requestType, byte request, int value, int index, Span<byte> data)
        {
            lock (adapter)
            {
                byte[]? answer = adapter.Control(requestType, request, value, index, data.ToArray());
                answer?.CopyTo(data);
                return answer?.Length ?? -1;
            }
        }

        public void Claim(int interfaceNumber, int setting) => Control(1, 11, setting, _claimed = interfaceNumber, []);

        public void Stream(UsbEndpoint endpoint, int transfers, int packets, UsbPacketHandler handler) =>
            _streams.Add((endpoint, packets, handler));

        public int Pump()
        {
            Thread.Sleep(5);
            if (!isPlugged())
                throw new LineException("Unplugged.");
            lock (adapter)
            {
                foreach (var (endpoint, _, handler) in _streams.SelectMany(stream => Enumerable.Repeat(stream, stream.Packets)))
                {
                    byte[] packet = endpoint.IsIn ? adapter.Read(endpoint.Address) : new byte[endpoint.PacketSize];
                    int length = handler(packet);
                    if (!endpoint.IsIn)
                        adapter.Write(endpoint.Address, packet.AsSpan(0, length));
                }
            }

            return 0;
        }

        public void Dispose() => Claim(_claimed, 0);
    }
}
