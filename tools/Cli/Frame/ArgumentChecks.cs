using System.CommandLine;
using System.CommandLine.Parsing;

namespace IsdnStack.Cli;

/// <summary>Mistakes that the parser lets through, looked for in every command before it runs.</summary>
internal static class ArgumentChecks
{
    /// <summary>The parser takes a mistyped option for a number, a file or the value of the option before it.</summary>
    public static string? FindStrayOption(ParseResult parsed, IEnumerable<string> arguments)
    {
        var typed = arguments.TakeWhile(word => word != "--").Where(word => word.StartsWith("--", StringComparison.Ordinal));
        return ValuesOf(parsed).Where(value => typed.Contains(value.Text)).Select(value => value.Owner is Option
            ? $"{value.Owner.Name} needs a value, and '{value.Text}' looks like an option."
            : $"'{value.Text}' is not a command or option here.").FirstOrDefault();
    }

    /// <summary>Refuses an empty name, a folder in place of a file, and one file in two roles, where one would destroy the other.</summary>
    public static void CheckFiles(ParseResult parsed)
    {
        Dictionary<string, Symbol> owners = [];
        foreach (var (owner, path) in ValuesOf(parsed).Where(value => NamesFile(value.Owner) && value.Text is not ("-" or "/dev/null")))
        {
            if (path.Length == 0)
                throw CommandException.BadUsage($"{owner.Name} is empty.", "Name a file.");
            if (Directory.Exists(path))
                throw CommandException.BadUsage($"{owner.Name}: '{path}' is a folder.", "Name a file.");

            string target = Resolve(path);
            if (!owners.TryAdd(target, owner) && owners[target] != owner)
                throw CommandException.BadUsage($"{owners[target].Name} and {owner.Name} both name '{path}'.", "Give each its own file.");
        }
    }

    private static bool NamesFile(Symbol symbol) => ((symbol as Option)?.HelpName ?? symbol.Name) is "FILE" or "WAV" or "CONFIG";

    private static IEnumerable<(Symbol Owner, string Text)> ValuesOf(ParseResult parsed) =>
        from result in parsed.CommandResult.Children
        let owner = (result as OptionResult)?.Option ?? (Symbol?)(result as ArgumentResult)?.Argument
        where owner is not null
        from token in result.Tokens
        select (owner, token.Value);

    private static string Resolve(string path) =>
        (File.Exists(path) ? File.ResolveLinkTarget(Path.GetFullPath(path), returnFinalTarget: true)?.FullName : null)
            ?? Path.GetFullPath(path);
}
