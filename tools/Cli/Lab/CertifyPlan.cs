using IsdnStack.Certify;
using IsdnStack.Certify.Config;
using IsdnStack.Core;
using IsdnStack.Hardware;
using IsdnStack.Q931;
using IsdnStack.Trace;

namespace IsdnStack.Cli;

/// <summary>
/// Turns the options and the user's files into a set-up and a list of cases. Every mistake shows here, before anything is sent.
/// </summary>
internal sealed class CertifyPlan(CertifyRequest request, LineSettings settings)
{
    public CertifyRequest Request => request;

    public LineSettings Settings => settings;

    public bool IsLoop { get; } = Lines.IsLoop(settings.Line);

    public Bench BenchFor(SpanType? deviceSpan)
    {
        var span = settings.Span ?? deviceSpan ?? SwitchProfile.For(settings.Switch).Span;
        var bench = new Bench(settings.Side, settings.Switch, span, new());
        if (IsLoop)
            bench = bench with { Statement = StackDevice.Claims(bench.Role) };

        var statement = request.Statement is { } path ? StatementFile.Read(TomlSection.Load(path), bench) : bench.Statement;
        return bench with
        {
            Statement = statement with
            {
                Timers = statement.Timers.SetItems(settings.Timers.Select(each => Timer(each.Key, each.Value))),
                Commands = request.Command is { } command ? CommandControl.ForEveryAction(command) : statement.Commands,
            },
        };
    }

    public IReadOnlyList<TestCase> Cases(Bench bench) =>
        Selection.Pick(request.Scenarios.Length > 0 ? ScenarioFile.Load(request.Scenarios, bench) : Suite.For(bench), request.Only);

    /// <summary>A file does not say which code page it is in, so the guess is made known. A pipe cannot be read again.</summary>
    public void NoteCodePages()
    {
        foreach (string path in request.Scenarios.Append(request.Statement).OfType<string>().Where(path => new FileInfo(path).Length > 0))
        {
            using var reader = new TextFileReader(File.OpenRead(path));
            while (reader.ReadLine() is not null)
                continue;
            if (reader.AssumedCodePage)
                Output.Note($"{path} is not UTF-8 and was read as Windows-1252. If letters in the report are wrong, save it as UTF-8.");
        }
    }

    /// <summary>Here --timer says what the equipment is set to.</summary>
    private static KeyValuePair<TimerId, TimeRange?> Timer(string name, TimeSpan value) => Enum.GetNames<TimerId>().Contains(name)
        ? new(Enum.Parse<TimerId>(name), TimeRange.Exactly(value))
        : throw CommandException.BadUsage(
            $"--timer: {Spelling.Quote(name)} is not measured.", Spelling.Suggest(name, Enum.GetNames<TimerId>()));
}
