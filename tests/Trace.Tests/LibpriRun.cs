using System.Collections.Concurrent;
using IsdnStack.Tests.Support;

namespace IsdnStack.Trace.Tests;

/// <summary>Normal calls in both directions and a restart between two libpri ends, with each end's debug log and capture.</summary>
/// <param name="UserLog">The user side's log of messages and frames, as "pri set debug intense" gives.</param>
/// <param name="UserCapture">Its capture.</param>
/// <param name="NetworkLog">The network side's log of messages only, as "pri set debug on" gives.</param>
/// <param name="NetworkCapture">Its capture.</param>
internal sealed record LibpriRun(string UserLog, byte[] UserCapture, string NetworkLog, byte[] NetworkCapture)
{
    private static readonly ConcurrentDictionary<string, Task<LibpriRun>> Runs = new();

    public static Task<LibpriRun> Of(string switchName) => Runs.GetOrAdd(switchName, RunAsync);

    private static async Task<LibpriRun> RunAsync(string switchName)
    {
        using var folder = new TempFolder();
        PeerProcess Start(string side, string connection, string debug) => new(
            "sh", "-c", "exec \"$@\" 2>\"$0\"", folder.PathOf($"{side}.log"), Peers.PathOf("pripeer"), "--side", side,
            "--switch", switchName,
            connection, folder.PathOf("d"), debug, "--auto-answer", "--pcap", folder.PathOf($"{side}.pcap"));

        using var network = Start("network", "--listen", "--debug-q931");
        using var user = Start("user", "--connect", "--debug");
        await network.ExpectAsync("dchan_up");
        await user.ExpectAsync("dchan_up");
        await CallAsync(user, network, 1);
        await CallAsync(network, user, 2);

        // Each end has read all that came before the acknowledgement that it waits for.
        foreach (var end in new[] { network, user })
        {
            end.Send("restart 3");
            await end.ExpectAsync("restart_ack");
        }

        user.Send("quit");
        await user.WaitForExitAsync();
        await network.WaitForExitAsync();
        return new(
            await File.ReadAllTextAsync(folder.PathOf("user.log")), await File.ReadAllBytesAsync(folder.PathOf("user.pcap")),
            await File.ReadAllTextAsync(folder.PathOf("network.log")), await File.ReadAllBytesAsync(folder.PathOf("network.pcap")));
    }

    private static async Task CallAsync(PeerProcess caller, PeerProcess called, int id)
    {
        caller.Send($"call 555123{id} 555000{id} 0 Ann Lee");
        await caller.ExpectAsync("connect");
        await called.ExpectAsync("setup");
        caller.Send($"hangup {id}");
        await caller.ExpectAsync("hangup");
        await called.ExpectAsync("hangup_ack");
    }
}
