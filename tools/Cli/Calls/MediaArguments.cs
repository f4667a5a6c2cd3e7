using System.CommandLine;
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
