using System.CommandLine;

namespace IsdnStack.Fuzz;

internal static class Commands
{
    public static Command Instrument()
    {
        var folder = new Argument<string>("FOLDER");
        var command = new Command("instrument", "Copy this program, and add SharpFuzz's probes to the copy's libraries.") { folder };
        command.SetAction(arguments => Coverage.InstrumentCopy(arguments.GetRequiredValue(folder)));
        return command;
    }

    public static Command Run()
    {
        var names = new Argument<string[]>("TARGET") { Description = "By default all but the planted fault." };
        var scale = new Option<double>("--scale") { Description = "Multiplies each target's inputs.", DefaultValueFactory = _ => 1 };
        var seed = new Option<int>("--seed") { Description = "The same seed gives the same inputs.", DefaultValueFactory = _ => 1 };
        var blind = new Option<bool>("--blind") { Description = "Mutate the seeds only, without regard to coverage." };
        var command = new Command("run", "Fuzz. Exits 1 on a finding.") { names.AcceptOnlyFromAmong(Targets.Names), scale, seed, blind };
        command.SetAction(arguments => Run(
            arguments.GetValue(names) is { Length: > 0 } chosen ? [.. chosen.Select(Targets.Named)] : Targets.Product,
            arguments.GetValue(scale),
            target => new Campaign(target, arguments.GetValue(seed), isGuided: !arguments.GetValue(blind))));
        return command;
    }

    public static Command Replay()
    {
        var (name, hex) = (new Argument<string>("TARGET").AcceptOnlyFromAmong(Targets.Names), new Argument<string>("HEX"));
        var command = new Command("replay", "Run one input, as a finding prints it. It needs no instrumentation.") { name, hex };
        command.SetAction(
            arguments => Targets.Named(arguments.GetRequiredValue(name)).Run(Convert.FromHexString(arguments.GetRequiredValue(hex))));
        return command;
    }

    private static int Run(IReadOnlyList<Target> targets, double scale, Func<Target, Campaign> begin)
    {
        var (inputs, findings) = (0L, 0);
        Console.WriteLine($"{"target",-18}{"inputs",12}{"seed edges",12}{"at half",10}{"edges",10}{"CPU s",8}{"findings",10}");
        foreach (var target in targets)
        {
            var (campaign, start) = (begin(target), Environment.CpuUsage.TotalTime);
            campaign.Run((long)(target.Inputs * scale));
            if (campaign.Edges == 0)
            {
                Console.Error.WriteLine($"{target.Name} reached no probe, so the libraries are not instrumented. Use tools/Fuzz/fuzz.sh.");
                return 2;
            }

            Console.WriteLine(
                $"{target.Name,-18}{campaign.Inputs,12:N0}{campaign.EdgesOfSeeds,12:N0}{campaign.EdgesAtHalf,10:N0}{campaign.Edges,10:N0}"
                + $"{(Environment.CpuUsage.TotalTime - start).TotalSeconds,8:0.0}{campaign.Findings,10}");
            (inputs, findings) = (inputs + campaign.Inputs, findings + campaign.Findings);
        }

        Console.WriteLine($"{"all",-18}{inputs,12:N0}{Environment.CpuUsage.TotalTime.TotalSeconds,40:0.0}{findings,10}");
        return findings == 0 ? 0 : 1;
    }
}
