using System.Net.Sockets;
using IsdnStack.Core;
using IsdnStack.Lapd;
using IsdnStack.Pbx;
using IsdnStack.Tests.Support;

namespace IsdnStack.Endurance.Tests;

/// <summary>Spans share their threads. One whose far end floods it, and never reads, must not stop the others.</summary>
public sealed class NeighbourTests
{
    [TestCase("05 04 03 80 90 a3 a1", TestName = "Calls_complete_beside_a_flood_of_SETUPs")]
    [TestCase("60 00 02 87 05 04 03 80 90 a3", TestName = "Calls_complete_beside_a_flood_of_segments")]
    [TestCase(null, TestName = "Calls_complete_beside_a_flood_of_random_frames")]
    public async Task Calls_complete_beside_a_flood(string? message)
    {
        using var folder = new TempFolder();
        await using var flooded = Trunk.Open(new TrunkOptions { Line = $"unix-listen:{folder.PathOf("flooded")}", Side = Side.Network });
        using var socket = new Socket(AddressFamily.Unix, SocketType.Seqpacket, ProtocolType.Unspecified);
        socket.Connect(new UnixDomainSocketEndPoint(folder.PathOf("flooded")));

        // Lines take the I/O threads in turn, and there are at most four, so one of these shares the flooded line's.
        Task calls = Task.WhenAll(CallAsync(folder.PathOf("a"), flooded), CallAsync(folder.PathOf("b"), flooded)).Soon();
        await Task.Factory.StartNew(
            () => Flood(socket, message, calls), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

        Assert.That(async () => await calls, Throws.Nothing);
        Assert.That(flooded.GetCalls(), Has.Count.LessThanOrEqualTo(30));
    }

    private static void Flood(Socket socket, string? message, Task until)
    {
        var random = new Random(1);
        byte[] frame = new byte[64];
        for (int count = 0; !until.IsCompleted; count++)
        {
            // Each round begins by establishing the link, whichever end has asked for that.
            int sequence = (count % 130) - 2;
            random.NextBytes(frame);
            int length = sequence < 0 ? Copy(sequence == -2 ? "02 01 73" : "00 01 7f", frame)
                : message is null ? random.Next(1, 60)
                : LapdFrame.WriteInformation(frame, LapdAddress.Command(Side.User), sequence, 0, false, FloodRig.Message(count, message));
            socket.Send(frame.AsSpan(0, length + 2));
        }
    }

    private static int Copy(string hex, byte[] frame)
    {
        byte[] octets = Hex.Parse(hex);
        octets.CopyTo(frame, 0);
        return octets.Length;
    }

    /// <summary>Makes calls until there have been many, and the flood has been large. One that fails throws.</summary>
    private static async Task CallAsync(string path, Trunk flooded)
    {
        await using var network = Trunk.Open(new TrunkOptions { Line = $"unix-listen:{path}", Side = Side.Network });
        await using var user = Trunk.Open(new TrunkOptions { Line = $"unix:{path}" });
        _ = network.ServeAsync(call => Task.WhenAll(call.AnswerAsync(), call.Ended));
        await user.WaitUntilUpAsync(Waiting.Limit);
        for (int made = 0; made < 100 || flooded.Lines[0].Counters.FramesReceived < 20_000; made++)
            await (await user.DialAsync("555")).HangUpAsync();
    }
}
