using System.CommandLine;
using System.Text.Json;
using IsdnStack.Cli;
using IsdnStack.Cli.Tests;

namespace IsdnStack.Compatibility.Tests;

[Parallelizable(ParallelScope.All)]
internal sealed class CommandLineTests
{
    [Test]
    public void The_commands_and_flags_are_those_recorded()
    {
        var root = new RootCommand();
        CommandContext.AddSharedOptions(root);

        string[] lines =
        [
            .. root.Options.Select(option => Describe("isdn", option)),
            .. CommandList.Create().SelectMany(command => Describe("isdn", command)),
        ];

        Assert.That(Recorded("commands.txt").Except(lines), Is.Empty, "These were promised, and are gone.");
        string[] added = [.. lines.Except(Recorded("commands.txt"))];
        Assert.That(added, Is.Empty, $"Add these to commands.txt:\n{string.Join('\n', added)}\n");
    }

    [TestCaseSource(nameof(RecordedRuns))]
    public void The_JSON_still_has_each_recorded_field(string arguments, string fields)
    {
        using var folder = new TempFolder();
        var words = arguments.Split(' ').Select(word => word switch
        {
            "DIR" => folder.Root,
            ['@', .. var name] => Fixture.PathOf(name),
            _ => word,
        });

        var result = Isdn.Run([.. words, "--json"]);

        Assert.That(result.ExitCode, Is.AnyOf(0, 1), result.Error);
        var found = result.JsonLines().SelectMany(line => line.Leaves()).Select(leaf => $"{leaf.Path}:{TypeOf(leaf.Value)}");
        Assert.That(fields.Split(' ', StringSplitOptions.RemoveEmptyEntries).Except(found), Is.Empty);
    }

    /// <summary>The members of test_numbers and causes are values, not fields.</summary>
    [Test]
    public void A_field_has_one_type_in_every_command()
    {
        var types = Recorded("json-fields.txt").Where(line => line.StartsWith(' '))
            .SelectMany(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries))
            .Where(field => field.Split('.')[0] is not ("test_numbers" or "causes"))
            .SelectMany(field => field.Split('.').Select(part => part.Contains(':') ? part : $"{part}:object"))
            .Distinct().ToLookup(field => field.Split('[', ':')[0]);

        Assert.That(types.Where(name => name.Count() > 1).SelectMany(name => name), Is.Empty);
    }

    [Test]
    public void A_flag_takes_a_value_in_every_command_or_in_none()
    {
        var forms = Recorded("commands.txt").Where(line => line.Contains(" --", StringComparison.Ordinal))
            .Select(line => line.Split(" --")[1].Split(' ')).ToLookup(words => words[0], words => words.Length > 1);

        Assert.That(forms.Where(flag => flag.Distinct().Count() > 1).Select(flag => flag.Key), Is.Empty);
    }

    /// <summary>In json-fields.txt, a command is followed by indented lines of fields.</summary>
    private static IEnumerable<TestCaseData> RecordedRuns() =>
        string.Join('\n', Recorded("json-fields.txt")).Split("isdn ", StringSplitOptions.RemoveEmptyEntries).Select(run => run.Split('\n'))
            .Select(lines => new TestCaseData(lines[0], string.Concat(lines[1..])).SetArgDisplayNames(lines[0]));

    private static string[] Recorded(string name) => File.ReadAllLines(Repository.PathOf($"tests/Compatibility.Tests/{name}"));

    private static string TypeOf(JsonElement value) =>
        value.ValueKind is JsonValueKind.True or JsonValueKind.False ? "boolean" : value.ValueKind.ToString().ToLowerInvariant();

    private static IEnumerable<string> Describe(string parent, System.CommandLine.Command command)
    {
        string path = $"{parent} {command.Name}";
        return
        [
            string.Join(' ', command.Arguments.Select(Describe).Prepend(path)),
            .. command.Options.Select(option => Describe(path, option)),
            .. command.Subcommands.SelectMany(child => Describe(path, child)),
        ];
    }

    private static string Describe(Argument argument) =>
        argument.Arity.MinimumNumberOfValues == 0 ? $"[{argument.Name.ToUpperInvariant()}]" : argument.Name.ToUpperInvariant();

    private static string Describe(string path, Option option)
    {
        string value = option.Arity.MinimumNumberOfValues == 0 ? "" : $" {option.HelpName ?? "VALUE"}";
        return $"{path} {string.Join(',', option.Aliases.Order().Prepend(option.Name))}{value}{(option.Required ? " (required)" : "")}";
    }
}
