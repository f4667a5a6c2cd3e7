using System.CommandLine;
using System.Diagnostics;
using IsdnStack.Core;
using IsdnStack.Pbx;
using IsdnStack.Q931;

namespace IsdnStack.Benchmarks;

/// <summary>The far end of a span, in a process of its own so that it can be killed: pripeer, or this program.</summary>
internal sealed class SoakPeer : IDisposable
{
    private const string CommandName = "soak-peer";

    private readonly Process _process;

    private SoakPeer(Process process, SoakLedger ledger)
    {
        _process = process;
        process.OutputDataReceived += (_, line) =>
        {
            if (line.Data?.StartsWith(CommandName, StringComparison.Ordinal) == true)
                ledger.Fail(line.Data);
        };
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    /// <summary>Null while it runs.</summary>
    public int? ExitCode => _process.HasExited ? _process.ExitCode : null;

    /// <summary>Starts pripeer, or our own stack if that is null.</summary>
    public static SoakPeer Start(string? pripeer, string socket, Side side, SwitchType type, SoakLedger ledger)
    {
        string[] common = ["--connect", socket, "--side", $"{side}".ToLowerInvariant(), "--switch", $"{type}".ToLowerInvariant()];
        return new(
            pripeer is null
                ? PeerProgram.Start("dotnet", [typeof(SoakPeer).Assembly.Location, CommandName, .. common])
                : PeerProgram.Start(pripeer, [.. common, "--auto-answer", "--quiet"]),
            ledger);
    }

    /// <summary>Our own stack as a peer. Each line of input makes it act, and it ends with its input.</summary>
    public static Command CreateCommand()
    {
        var (socket, side, type) = (new Option<string>("--connect"), new Option<Side>("--side"), new Option<SwitchType>("--switch"));
        var command = new Command(CommandName) { socket, side, type };
        command.Hidden = true;
        command.SetAction(arguments =>
        {
            var ledger = new SoakLedger();
            var options = SoakSpan.OptionsFor(arguments.GetValue(side), arguments.GetValue(type), ledger);
            options.Line = $"unix:{arguments.GetValue(socket)}";
            using var trunk = Trunk.Open(options);
            var application = new SoakApplication(trunk, ledger);
            for (long turn = 0; ledger.Faults.Count == 0 && Console.ReadLine() is not null; turn++)
            {
                application.Act(turn);
                application.Act(turn);
            }

            foreach (string fault in ledger.Faults)
                Console.WriteLine($"{CommandName}: {fault.ReplaceLineEndings(" ")}");
        });
        return command;
    }

    /// <summary>Makes it dial, or now and then restart a channel.</summary>
    public void Act()
    {
        try
        {
            bool restarts = Random.Shared.Next(100) == 0;
            _process.StandardInput.WriteLine(restarts ? $"restart {Random.Shared.Next(1, 16)}" : "call 5551234 5554321");
        }
        catch (IOException)
        {
            // It has ended by itself, which ExitCode tells.
        }
    }

    /// <summary>Kills it, with no chance to clear its calls.</summary>
    public void Dispose()
    {
        _process.Kill();
        _process.WaitForExit();
        _process.StandardInput.BaseStream.Dispose();
        _process.Dispose();
    }
}
