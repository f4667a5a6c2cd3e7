using System.CommandLine;
using IsdnStack.Certify;
using IsdnStack.Core;

namespace IsdnStack.Cli;

/// <summary>What the user asked <c>isdn certify</c> for, beside the line.</summary>
internal sealed record CertifyRequest(
    string? Report, string[] Only, string? Statement, string[] Scenarios, string? Command, bool HasOperator, bool Reruns, bool Resumes);

internal static class CertifyCommand
{
    public static Command Create()
    {
        Option<string> report = new("--report")
        {
            HelpName = "DIR",
            Description = "The folder for the reports (default certify-DATE-TIME)."
        };
        Option<string[]> only = new("--only")
        {
            HelpName = "PATTERN",
            Description = "Only these: an id, a part such as timer or u10, or a clause."
        };
        Option<bool> list = new("--list") { Description = "List the cases and run none." };
        Option<string> statement = new("--statement") { HelpName = "FILE", Description = "The equipment's capability statement (TOML)." };
        var sample = SampleOption.Create("capability statement");
        Option<string[]> scenarios = new("--scenario")
        {
            HelpName = "FILE",
            Description = "Run the cases in these files instead of the built-in ones.",
            AllowMultipleArgumentsPerToken = true,
        };
        Option<string> hook = new("--command")
        {
            HelpName = "COMMAND",
            Description = "A shell command that makes the equipment do $ISDN_ACTION."
        };
        Option<bool> asks = new("--operator") { Description = "Ask at the terminal when the equipment must act." };
        Option<bool> rerun = new("--rerun") { Description = "Repeat the failed and inconclusive cases of the run in --report." };
        Option<bool> resume = new("--resume") { Description = "Do the cases that the run in --report did not reach." };

        var command = new Command("certify", "Test the far end against Q.921 and Q.931, and write a report.")
        {
            report, only, list, statement, sample, scenarios, hook, asks, rerun, resume,
        };
        var line = new LineArguments(command, defaultSide: Side.Network);
        return command.Runs(context => Task.Factory.StartNew(() => Run(context), TaskCreationOptions.LongRunning));

        int Run(CommandContext context)
        {
            if (context.Get(sample))
                return SampleOption.Print(context.Output, StatementFile.Sample);

            var request = new CertifyRequest(
                context.Get(report), context.Get(only) ?? [], context.Get(statement), context.Get(scenarios) ?? [], context.Get(hook),
                context.Get(asks), context.Get(rerun), context.Get(resume));
            var plan = new CertifyPlan(request, line.Read(context));
            return context.Get(list)
                ? List(context.Output, plan.Cases(plan.BenchFor(deviceSpan: null)))
                : new CertifyRun(context, plan).Run();
        }
    }

    private static int List(Output output, IReadOnlyList<TestCase> cases)
    {
        output.IsBuffered = true;
        int width = cases.Max(each => each.Id.Length);
        foreach (var each in cases)
        {
            output.Text($"{each.Id.PadRight(width)}  {each.Clause,-13}  {each.Purpose}");
            output.Json(json => json.WriteFields(("id", each.Id), ("clause", each.Clause), ("purpose", each.Purpose)));
        }

        return ExitCode.Done;
    }
}
