using System.CommandLine;

namespace IsdnStack.Cli;

/// <summary>The --sample option of the commands that read a file which people write.</summary>
internal static class SampleOption
{
    public static Option<bool> Create(string what) => new("--sample") { Description = $"Print a commented {what} to start from." };

    public static int Print(Output output, string sample)
    {
        foreach (string line in sample.TrimEnd().Split('\n'))
            output.Text(line);
        output.JsonEvent("sample", json => json.WriteString("text", sample));
        return ExitCode.Done;
    }
}
