using System.CommandLine;
using IsdnStack.Exchange;
using IsdnStack.Pbx;
using IsdnStack.Pbx.Audio;

namespace IsdnStack.Cli;

/// <summary>The options of <c>call</c> and <c>answer</c> that use the B channel.</summary>
internal sealed class MediaArguments
{
    private readonly Option<string> _play = new("--play") { HelpName = "WAV", Description = "Play a file once the call is answered." };
    private readonly Option<string> _dtmf =
        new("--dtmf") { HelpName = "DIGITS", Description = "Send DTMF digits, after the file if there is one." };
    private readonly Option<string> _record = new("--record") { HelpName = "WAV", Description = "Record what is received." };

    public MediaArguments(Command command)
    {
        command.Options.Add(_play);
        command.Options.Add(_dtmf);
        command.Options.Add(_record);
    }

    /// <summary>Reads and checks the files and digits, before any call is made.</summary>
    public Media Read(CommandContext context, bool echoes = false)
    {
        var (play, dtmf, record) = (context.Get(_play), context.Get(_dtmf), context.Get(_record));
        if (record is not null)
            CheckWritable(record);
        return new Media(play is null ? null : AudioClip.Load(play), dtmf is null ? null : Tone.Dtmf(dtmf), record, echoes);
    }

    private static void CheckWritable(string path)
    {
        bool existed = File.Exists(path);
        File.Open(path, FileMode.OpenOrCreate, FileAccess.Write).Dispose();
        if (!existed)
            File.Delete(path);
    }
}

/// <summary>What to send on a call's B channel, and what to do with what is received.</summary>
internal sealed record Media(AudioClip? Clip, Tone? Digits, string? RecordPath, bool Echoes)
{
    public bool IsAskedFor => Clip is not null || Digits is not null || RecordPath is not null || Echoes;

    public void CheckLine(Trunk trunk)
    {
        if (IsAskedFor && trunk.Lines[0].BChannels.Count == 0)
            throw CommandException.BadUsage($"{trunk.Name} carries signalling only.", "For audio use loop, udp:, tdmoe:, dahdi: or usb.");
    }

    /// <summary>Plays the file, then the digits. Ends early if the call does.</summary>
    public async Task SendAsync(Call call)
    {
        if (Clip is not null && HasVoice(call))
            await call.Audio.PlayAsync(Clip);
        if (Digits is not null && HasVoice(call))
            await call.Audio.PlayToneAsync(Digits);
    }

    /// <summary>
    /// Prints DTMF digits and records, until the call's audio ends. The second call is recorded to NAME-2.wav, and so on.
    /// </summary>
    public async Task ListenAsync(Call call, long id, EventPrinter printer)
    {
        if (!HasVoice(call))
            return;

        var recording = RecordPath is null ? Task.CompletedTask : RecordAsync(call, id, printer, RecordPath);
        await foreach (char digit in call.Audio.ReadDigitsAsync())
            printer.Print(new Notice("dtmf", $"DTMF {digit}", ("digits", $"{digit}")) { CallId = id });
        await recording;
    }

    private static bool HasVoice(Call call) => call.Trunk.Lines[0].BChannels.Count > 0 && call.Bearer.CarriesTones;

    private static async Task RecordAsync(Call call, long id, EventPrinter printer, string path)
    {
        if (id > 1)
            path = $"{Path.ChangeExtension(path, null)}-{id}{Path.GetExtension(path)}";
        double seconds = Math.Round((await call.Audio.RecordAsync(path)).TotalSeconds, 3);
        printer.Print(new Notice("recorded", $"recorded {seconds:0.0} s to {path}", ("file", path), ("seconds", seconds)) { CallId = id });
    }
}
