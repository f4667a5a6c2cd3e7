using IsdnStack.Core;
using IsdnStack.Lapd;
using IsdnStack.Q931;
using IsdnStack.Trace;

namespace IsdnStack.Benchmarks;

/// <summary>Writes the capture of a busy E1: 30 calls at a time, of eight messages each, and an RR for every message.</summary>
internal static class CallCapture
{
    private const int CallsAtOnce = 30;

    private static readonly (MessageType Type, bool IsFromCaller)[] Steps =
    [
        (MessageType.Setup, true), (MessageType.CallProceeding, false), (MessageType.Alerting, false), (MessageType.Connect, false),
        (MessageType.ConnectAcknowledge, true),
        (MessageType.Disconnect, true), (MessageType.Release, false), (MessageType.ReleaseComplete, true),
    ];

    public static void Write(string path, long frames)
    {
        using var writer = new PcapWriter(path, new() { WaitWhenFull = true });
        var time = new DateTimeOffset(2025, 1, 1, 0, 0, 0, TimeSpan.Zero);
        byte[] frame = new byte[300], message = new byte[260];
        int[] sent = new int[2];
        for (long number = 0; number < frames; number++)
        {
            long index = number / 2, call = (index / (CallsAtOnce * Steps.Length) * CallsAtOnce) + (index % CallsAtOnce);
            var (type, isFromCaller) = Steps[index / CallsAtOnce % Steps.Length];
            var sender = isFromCaller == (call % 2 == 0) ? Side.User : Side.Network;
            int length;
            if (number % 2 == 0)
            {
                var octets = message.AsSpan(0, WriteMessage(message, call, type, isFromCaller));
                length = LapdFrame.WriteInformation(
                    frame, LapdAddress.Command(sender), sent[(int)sender]++, sent[1 - (int)sender], false, octets);
            }
            else
            {
                length = LapdFrame.WriteSupervisory(
                    frame, LapdAddress.Response(sender.Opposite()), FrameKind.ReceiveReady, sent[(int)sender], false);
                sender = sender.Opposite();
            }

            writer.Write(new TraceFrame(TraceLayer.Lapd, frame.AsMemory(0, length))
            {
                Time = time.AddMilliseconds(number * 10),
                Direction = sender == Side.User ? TraceDirection.Sent : TraceDirection.Received,
            });
        }

        writer.Dispose();
        if (writer.Error is { } error)
            throw error;
    }

    private static int WriteMessage(Span<byte> buffer, long call, MessageType type, bool isFromCaller)
    {
        int slot = (int)(call % CallsAtOnce) + 1;
        var writer = new MessageWriter(buffer);
        writer.WriteHeader(new CallReference((int)(call % 0x7FFF) + 1, !isFromCaller), type);
        if (type == MessageType.Setup)
            writer.Write(BearerCapability.Speech(Layer1Protocol.ALaw));
        if (type is MessageType.Setup or MessageType.CallProceeding)
            writer.Write(ChannelIdentification.Primary(slot < 16 ? slot : slot + 1));
        if (type == MessageType.Setup)
        {
            writer.Write(new CallingPartyNumber($"555{call % 10_000_000:0000000}"));
            writer.Write(new CalledPartyNumber($"555{call * 7 % 10_000_000:0000000}"));
        }

        if (type == MessageType.Disconnect)
            writer.Write(new Cause(CauseValue.NormalClearing));
        return writer.Octets.Length;
    }
}
