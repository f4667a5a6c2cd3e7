using System.CommandLine;
using System.CommandLine.Parsing;

namespace IsdnStack.Cli;

internal static class CommandExtensions
{
    /// <summary>Gives the command its body, which returns an <see cref="ExitCode"/> or throws for <see cref="Errors"/> to report.</summary>
    public static Command Runs(this Command command, Func<CommandContext, Task<int>> body)
    {
        command.SetAction((arguments, _) => CommandContext.RunAsync(arguments, body));
        return command;
    }

    /// <summary>Reads the option's value with a parser whose <see cref="FormatException"/> becomes a usage error.</summary>
    public static Option<T> ParsedBy<T>(this Option<T> option, Func<string, T> parse)
    {
        option.CustomParser = result => result.Attempt(option, () => parse(result.Tokens[^1].Value));
        return option;
    }

    /// <summary>Limits the option to these lower-case words, typed in any case.</summary>
    public static Option<T> OneOf<T>(this Option<T> option, params (string Word, T Value)[] choices)
    {
        string[] words = Array.ConvertAll(choices, choice => choice.Word);
        option.HelpName = string.Join('|', words);
        return option.ParsedBy(text => Array.IndexOf(words, text.ToLowerInvariant()) is >= 0 and var index
            ? choices[index].Value
            : throw new FormatException($"'{text}' is not one of {string.Join(", ", words)}."));
    }

    public static T? Attempt<T>(this ArgumentResult result, Option option, Func<T> parse)
    {
        try
        {
            return parse();
        }
        catch (FormatException error)
        {
            result.AddError($"{option.Name}: {error.Message}");
            return default;
        }
    }
}
