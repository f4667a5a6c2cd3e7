using System.CommandLine;
using IsdnStack.Cli;

var root = new RootCommand("Places, answers, decodes and tests calls on ISDN primary rate lines.");
CommandContext.AddSharedOptions(root);
foreach (var command in CommandList.Create())
    root.Subcommands.Add(command);

// Without response files, a name or a file that starts with '@' means itself.
var parsed = root.Parse(args.Length == 0 ? ["--help"] : args, new ParserConfiguration { ResponseFileTokenReplacer = null });
if (ArgumentChecks.FindStrayOption(parsed, args) is { } stray)
    return Errors.ReportUsage(parsed, stray);
if (parsed.Action is System.CommandLine.Invocation.ParseErrorAction)
    return Errors.ReportUsage(parsed);

return await parsed.InvokeAsync(new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
