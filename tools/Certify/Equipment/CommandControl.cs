using System.Collections.Immutable;
using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;

namespace IsdnStack.Certify;

/// <summary>Runs the user's shell commands. Their text is never altered: the values travel in the environment.</summary>
internal sealed class CommandControl(IReadOnlyDictionary<ActionKind, string> commands, TimeSpan patience) : IEquipmentControl
{
    /// <summary>The exit status by which test drivers say "skip".</summary>
    private const int Unsupported = 77;
    private const int LongestComplaint = 200;

    public TimeSpan Patience => patience;

    public bool IsReliable => true;

    public static ImmutableDictionary<ActionKind, string> ForEveryAction(string command) =>
        Enum.GetValues<ActionKind>().ToImmutableDictionary(kind => kind, _ => command);

    public bool Can(ActionKind kind) => commands.ContainsKey(kind);

    public async Task<ActionFailure?> PerformAsync(EquipmentAction action, CancellationToken caseEnded)
    {
        string name = action.Kind.SnakeCase();
        try
        {
            var (status, complaint) = await RunAsync(StartInfo(action), caseEnded);
            return status switch
            {
                0 => null,
                Unsupported => new(Verdict.Skipped, $"The command says that the equipment has no '{name}' action.", IsLasting: true),
                _ => new(Verdict.Inconclusive, $"The '{name}' command ended with status {status}. {complaint}".TrimEnd()),
            };
        }
        catch (Win32Exception error)
        {
            return new(Verdict.Inconclusive, $"The '{name}' command cannot be started: {error.Message}");
        }
    }

    private static async Task<(int Status, string Complaint)> RunAsync(ProcessStartInfo start, CancellationToken caseEnded)
    {
        using var process = Process.Start(start)!;
        process.StandardInput.Close();
        var complaint = FirstWordsAsync(process.StandardError);
        _ = FirstWordsAsync(process.StandardOutput);
        using (caseEnded.Register(() => process.Kill(entireProcessTree: true)))
            await process.WaitForExitAsync(CancellationToken.None);

        // A child that the command left running may hold the stream open.
        await Task.WhenAny(complaint, Task.Delay(TimeSpan.FromMilliseconds(200), CancellationToken.None));
        return (process.ExitCode, complaint.IsCompletedSuccessfully ? await complaint : "");
    }

    /// <summary>Reads the stream to its end, so that the command never blocks on it, and keeps the start.</summary>
    private static async Task<string> FirstWordsAsync(StreamReader stream)
    {
        char[] start = new char[LongestComplaint];
        int length = await stream.ReadBlockAsync(start);
        await stream.BaseStream.CopyToAsync(Stream.Null);
        return new string(start, 0, length).ReplaceLineEndings(" ").Trim();
    }

    private ProcessStartInfo StartInfo(EquipmentAction action)
    {
        string command = commands[action.Kind];
        var start = OperatingSystem.IsWindows()
            ? new ProcessStartInfo("cmd.exe", $"/d /s /c \"{command}\"")
            : new("/bin/sh", ["-c", command]);
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        start.Environment["ISDN_ACTION"] = action.Kind.SnakeCase();
        start.Environment["ISDN_NUMBER"] = action.Number;
        start.Environment["ISDN_CHANNEL"] = action.Channel.ToString(CultureInfo.InvariantCulture);
        start.Environment["ISDN_CAUSE"] = action.Cause.ToString(CultureInfo.InvariantCulture);
        start.Environment["ISDN_CALL_REF"] = action.CallReference.ToString(CultureInfo.InvariantCulture);
        return start;
    }
}
