using System.Text;

namespace IsdnStack.Hardware.Tests;

/// <summary>An icE1usb as its published USB protocol describes it, with a cable from port 0 to port 1. Lock it to use it.</summary>
internal sealed class EmulatedAdapter(string serialNumber)
{
    private const int FrameLength = 32, HeaderLength = 4, FramesBeforeReceiving = 80;

    private static readonly byte[] Device = [18, 1, 0, 2, 0, 0, 0, 64, 0x50, 0x1D, 0x45, 0x61, 3, 0, 0, 0, 1, 1];

    /// <summary>The GPS oscillator's interface, which is not a port.</summary>
    private static readonly byte[] Oscillator = [9, 4, 2, 0, 0, 0xFF, 0xE1, 0xD0, 0];

    public Port[] Ports { get; } = [new(), new()];

    public bool IsCableCut { get; set; }

    /// <summary>Answers a control request; null stalls it.</summary>
    public byte[]? Control(int type, int request, int value, int index, byte[] data)
    {
        byte[] interfaces = [.. Interface(0), .. Interface(1), .. Oscillator];
        switch (type, request, value)
        {
            case (0x80, 6, 0x100): return Device;
            case (0x80, 6, 0x200): return [9, 2, (byte)(9 + interfaces.Length), 0, 3, 1, 0, 0x80, 50, .. interfaces];
            case (0x80, 6, 0x300): return [4, 3, 9, 4];
            case (0x80, 6, 0x301): return [(byte)(2 + (2 * serialNumber.Length)), 3, .. Encoding.Unicode.GetBytes(serialNumber)];
            case (0x80, 0, _): return [0, 0];
            case (0, 9, _): return [];
            case (1, 11, _) when index < 2:
                (Ports[index].IsRunning, Ports[index].FramesSent) = (value == 1, 0);
                Ports[index].Received.Clear();
                return [];
            case (0x41, 2, 0) when data.Length == 4: return Ports[index].Transmitter = data;
            case (0x41, 4, 0) when data.Length == 1: return Ports[index].Receiver = data;
            case (0xC1, 6, 0): return Errors(index);
            default: return null;
        }
    }

    /// <summary>Takes a packet for an OUT endpoint.</summary>
    public void Write(int endpoint, ReadOnlySpan<byte> packet)
    {
        int number = endpoint / 4;
        Ports[number].PacketsSent++;
        for (packet = packet[HeaderLength..]; packet.Length >= FrameLength; packet = packet[FrameLength..])
        {
            Ports[number].FramesSent++;
            if (HasSignal(1 - number) && Ports[1 - number].FramesSent >= FramesBeforeReceiving)
                Ports[1 - number].Received.Enqueue(packet[..FrameLength].ToArray());
        }
    }

    /// <summary>Gives the next packet of an IN endpoint. The interrupt endpoint has one only after a change.</summary>
    public byte[] Read(int endpoint)
    {
        int number = (endpoint - 0x81) / 3;
        var port = Ports[number];
        switch ((endpoint - 0x81) % 3)
        {
            case 0:
                return BitConverter.GetBytes(port.Feedback)[..3];
            case 1:
                int frames = Math.Min(port.Received.Count, port.Received.Count > 32 ? 9 : 8);
                var packet = new byte[frames == 0 ? 0 : HeaderLength + (frames * FrameLength)];
                for (int i = 0; i < frames; i++)
                    port.Received.Dequeue().CopyTo(packet, HeaderLength + (i * FrameLength));
                return packet;
            default:
                return port.Reported.SequenceEqual(Errors(number)) ? [] : [1, .. port.Reported = Errors(number)];
        }
    }

    private static byte[] Interface(byte number)
    {
        byte first = (byte)(1 + (3 * number));
        byte[] reports = [7, 5, (byte)(0x82 + first), 3, 10, 0, 4];
        return [9, 4, number, 0, 1, 0xFF, 0xE1, 0, 0, .. reports, 9, 4, number, 1, 4, 0xFF, 0xE1, 0, 0,
            7, 5, (byte)(0x81 + first), 5, 0x24, 1, 1, 7, 5, first, 5, 0x24, 1, 1, 7, 5, (byte)(0x80 + first), 0x11, 3, 0, 3, .. reports];
    }

    /// <summary>The cut is in the pair that port 0 receives on.</summary>
    private bool HasSignal(int number) => Ports[0].IsRunning && Ports[1].IsRunning && !(IsCableCut && number == 0);

    private byte[] Errors(int number) =>
        [.. BitConverter.GetBytes(Ports[number].CrcErrors), 0, 0, 0, 0, 0, 0,
            (byte)(!HasSignal(number) ? 3 : HasSignal(1 - number) ? 0 : 4)];

    public sealed class Port
    {
        public bool IsRunning { get; set; }

        public byte[] Transmitter { get; set; } = [3, 0, 0, 0];

        public byte[] Receiver { get; set; } = [3];

        public int Feedback { get; set; } = 8192;

        public ushort CrcErrors { get; set; }

        public long FramesSent { get; set; }

        public long PacketsSent { get; set; }

        public byte[] Reported { get; set; } = [];

        public Queue<byte[]> Received { get; } = new();
    }
}
