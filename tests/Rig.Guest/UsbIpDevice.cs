using System.Buffers.Binary;
using System.Net;
using System.Net.Sockets;

namespace IsdnStack.Rig.Guest;

/// <summary>Plugs an emulated adapter into the guest's vhci-hcd, and serves it over USB/IP until it is disposed.</summary>
/// <remarks>A packet takes at least its millisecond. Unlike real hardware, the adapter waits for a host that is late.</remarks>
internal sealed class UsbIpDevice : IDisposable
{
    private const int Submit = 1, Submitted = 3, Unlinked = 4;
    private const int Stalled = -32, Cancelled = -104;
    private const int HeaderLength = 48, DescriptorLength = 16;

    private readonly EmulatedAdapter _adapter;
    private readonly NetworkStream _stream;
    private readonly Thread _thread;
    private readonly List<Transfer> _pending = [];
    private readonly Dictionary<int, long> _busyUntil = [];
    private volatile bool _isUnplugged;

    private UsbIpDevice(EmulatedAdapter adapter)
    {
        _adapter = adapter;
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        using var kernelEnd = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        kernelEnd.Connect(listener.LocalEndpoint);
        _stream = new NetworkStream(listener.AcceptSocket(), ownsSocket: true) { Socket = { NoDelay = true } };

        // Port, socket, device number, full speed.
        File.WriteAllText("/sys/devices/platform/vhci_hcd.0/attach", $"0 {kernelEnd.Handle} 65538 2");
        _thread = new Thread(Serve) { IsBackground = true };
        _thread.Start();
    }

    private static bool IsEnumerated => Directory.Exists("/sys/bus/usb/devices/1-1:1.2");

    public static async Task<UsbIpDevice> PlugAsync(EmulatedAdapter adapter)
    {
        await Waiting.UntilAsync(() => !IsEnumerated);
        Array.ForEach(adapter.Ports, port => (port.IsRunning, port.Reported) = (false, []));
        var device = new UsbIpDevice(adapter);
        await Waiting.UntilAsync(() => IsEnumerated);
        return device;
    }

    public void Dispose()
    {
        _isUnplugged = true;
        _thread.Join();
        _stream.Dispose();
    }

    private static int Get(byte[] octets, int offset) => BinaryPrimitives.ReadInt32BigEndian(octets.AsSpan(offset));

    private static void Put(byte[] octets, int offset, int value) => BinaryPrimitives.WriteInt32BigEndian(octets.AsSpan(offset), value);

    private void Serve()
    {
        for (; !_isUnplugged; Thread.Sleep(4))
        {
            while (_stream.DataAvailable)
                Take(Read(HeaderLength));

            // One reading of the clock for the whole pass keeps each endpoint's transfers in order.
            long now = Environment.TickCount64;
            _pending.RemoveAll(transfer => transfer.Due <= now && TryComplete(transfer));
        }
    }

    private void Take(byte[] header)
    {
        int sequence = Get(header, 4);
        if (Get(header, 0) != Submit)
        {
            Reply(Unlinked, sequence, _pending.RemoveAll(transfer => transfer.Sequence == Get(header, 20)) > 0 ? Cancelled : 0, 0, [], []);
            return;
        }

        bool isIn = Get(header, 12) == 1;
        int endpoint = Get(header, 16) | (isIn ? 0x80 : 0), length = Get(header, 24);
        byte[] data = Read(isIn ? 0 : length);
        if (endpoint is 0 or 0x80)
        {
            byte[]? answer = _adapter.Control(header[40], header[41], BitConverter.ToUInt16(header, 42), header[44], data);
            byte[] returned = isIn && answer is not null ? answer[..Math.Min(length, answer.Length)] : [];
            Reply(Submitted, sequence, answer is null ? Stalled : 0, isIn ? returned.Length : length, returned, []);
            return;
        }

        // Feedback and reports are served far less often than a real adapter does, to spare the emulated CPU.
        int packets = endpoint is 0x83 or 0x86 ? 0 : Get(header, 32);
        long due = Math.Max(_busyUntil.GetValueOrDefault(endpoint), Environment.TickCount64) + (packets > 1 ? packets : 64);
        _pending.Add(new Transfer(sequence, endpoint, data, Read(packets * DescriptorLength), _busyUntil[endpoint] = due));
    }

    private bool TryComplete(Transfer transfer)
    {
        var (sequence, endpoint, data, descriptors, _) = transfer;
        List<byte> returned = descriptors.Length == 0 ? [.. _adapter.Read(endpoint)] : [];
        if (descriptors.Length == 0 && returned.Count == 0)
            return false;

        for (int at = 0; at < descriptors.Length; at += DescriptorLength)
        {
            int length = Get(descriptors, at + 4), before = returned.Count;
            if (endpoint < 0x80)
                _adapter.Write(endpoint, data.AsSpan(Get(descriptors, at), length));
            else
                returned.AddRange(_adapter.Read(endpoint));
            Put(descriptors, at + 8, endpoint < 0x80 ? length : returned.Count - before);
            Put(descriptors, at + 12, 0);
        }

        Reply(Submitted, sequence, 0, returned.Count + data.Length, [.. returned], descriptors);
        return true;
    }

    private byte[] Read(int length)
    {
        var octets = new byte[length];
        _stream.ReadExactly(octets);
        return octets;
    }

    private void Reply(int command, int sequence, int status, int length, byte[] data, byte[] descriptors)
    {
        byte[] reply = [.. new byte[HeaderLength], .. data, .. descriptors];
        Put(reply, 0, command);
        Put(reply, 4, sequence);
        Put(reply, 20, status);
        Put(reply, 24, length);
        Put(reply, 32, descriptors.Length / DescriptorLength);
        _stream.Write(reply);
    }

    private sealed record Transfer(int Sequence, int Endpoint, byte[] Data, byte[] Descriptors, long Due);
}
