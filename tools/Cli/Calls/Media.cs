using IsdnStack.Exchange;
using IsdnStack.Pbx;
using IsdnStack.Pbx.Audio;

namespace IsdnStack.Cli;

/// <summary>What to send on a call's B channel, and what to do with what is received.</summary>
internal sealed record Media(AudioClip? Clip, Tone? Digits, string? RecordPath, bool Echoes)
{
    public bool IsAskedFor => Clip is not null || Digits is not null || RecordPath is not null || Echoes;

    public void CheckLine(Trunk trunk)
    {
        if (IsAskedFor)
            trunk.Lines[0].RequireBChannels("audio");
    }

    /// <summary>Plays the file, then the digits. Ends early if the call does.</summary>
    public async Task SendAsync(Call call)
    {
        if (Clip is not null && call.HasVoice)
            await call.Audio.PlayAsync(Clip);
        if (Digits is not null && call.HasVoice)
            await call.Audio.PlayToneAsync(Digits);
    }

    /// <summary>
    /// Prints DTMF digits and records, until the call's audio ends. The second call is recorded to NAME-2.wav, and so on.
    /// </summary>
    public async Task ListenAsync(Call call, long id, EventPrinter printer)
    {
        if (!call.HasVoice)
            return;

        var recording = RecordPath is null ? Task.CompletedTask : RecordAsync(call, id, printer, RecordPath);
        await foreach (char digit in call.Audio.ReadDigitsAsync())
            printer.Print(new Notice("dtmf", $"DTMF {digit}", ("digits", $"{digit}")) { CallId = id });
        await recording;
    }

    private static async Task RecordAsync(Call call, long id, EventPrinter printer, string path)
    {
        if (id > 1)
            path = OutputFiles.Suffixed(path, $"{id}");
        double seconds = Math.Round((await call.Audio.RecordAsync(path)).TotalSeconds, 3);
        printer.Print(new Notice("recorded", $"recorded {seconds:0.0} s to {path}", ("file", path), ("seconds", seconds)) { CallId = id });
    }
}
