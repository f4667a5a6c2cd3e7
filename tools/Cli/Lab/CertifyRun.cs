using System.Globalization;
using IsdnStack.Certify;
using IsdnStack.Hardware;
using IsdnStack.Trace;

namespace IsdnStack.Cli;

/// <summary>One run of <c>isdn certify</c>: the line, the cases one by one, and the reports, also after Ctrl-C.</summary>
internal sealed class CertifyRun(CommandContext context, CertifyPlan plan)
{
    private readonly CertifyRequest _request = plan.Request;
    private readonly CertifyProgress _progress = new(context.Output, showsTimeLeft: !plan.IsLoop);

    private bool Continues => _request.Reruns || _request.Resumes;

    public int Run()
    {
        if (Continues && _request.Report is null)
            throw CommandException.BadUsage("--rerun and --resume go on with an earlier run.", "Name its folder with --report.");

        using var line = plan.IsLoop ? null : Lines.Open(plan.Settings.Line, plan.Settings.ToLineOptions(context.Loggers));
        var bench = plan.BenchFor(line?.Span);
        var cases = plan.Cases(bench);
        plan.NoteCodePages();
        var device = line is null ? new StackDevice(bench) : null;
        using var capture = OpenCapture();
        using var reports = OpenReports(new RunRecord(bench, plan.Settings.Line, MeansFor(bench), [.. cases.Select(each => each.Id)], []));

        IWire wire = device is null ? new LineWire(line!, TimeProvider.System) : new SimulatedWire(device);
        IEquipmentControl[] controls = device is null ? ControlsFor(bench) : [new DirectControl(action => device.Act(action, wire.Now))];
        using var runner = new Runner(wire, bench, controls, DateTimeOffset.Now);
        try
        {
            RunCases(runner, [.. cases.Where(each => IsDue(each, reports))], reports, capture);
        }
        catch (OperationCanceledException)
        {
            _progress.Say($"Interrupted. To go on, give the same options with --resume --report {Path.GetDirectoryName(reports.PagePath)}");
        }

        capture?.Dispose();
        reports.WriteReports(runner.Survey);
        var run = reports.Run;
        _progress.Say($"{run}. Report: {reports.PagePath}");
        return capture?.Error is { } error ? throw error
            : run.Count(Verdict.Fail) + run.Count(Verdict.Inconclusive) + run.NotRun == 0 ? ExitCode.Done
            : ExitCode.Failed;
    }

    private void RunCases(Runner runner, TestCase[] cases, ReportFolder reports, PcapWriter? capture)
    {
        for (int done = 0; done < cases.Length; done++)
        {
            _progress.Starting(cases[done], done, cases.Length, () => runner.Estimate(cases[done..]));
            var result = runner.Run(cases[done], context.Stopping);
            reports.Add(result);
            foreach (var frame in result.Frames(plan.Settings.Side))
                capture?.Write(frame);
            _progress.Ended(result);
        }
    }

    /// <summary>It is fed case by case with the cases' own times, which on the simulated clock are not the wall's.</summary>
    private PcapWriter? OpenCapture() =>
        OutputFiles.Open(plan.Settings.Pcap, path => new PcapWriter(path, new PcapWriterOptions { WaitWhenFull = true }));

    private bool IsDue(TestCase testCase, ReportFolder reports) =>
        (_request.Reruns && reports.HasFailed(testCase.Id)) || ((_request.Resumes || !Continues) && reports.IsOutstanding(testCase.Id));

    private ReportFolder OpenReports(RunRecord run)
    {
        string folder = _request.Report ?? NewFolderName();
        if (File.Exists(folder))
            throw CommandException.BadUsage($"{folder} is a file.", "Give --report a folder.");
        return Continues ? ReportFolder.Open(folder, run) : ReportFolder.Create(folder, run);
    }

    private static string NewFolderName()
    {
        string name = DateTime.Now.ToString("'certify-'yyyyMMdd-HHmmss", CultureInfo.InvariantCulture);
        return Enumerable.Range(1, int.MaxValue).Select(count => count == 1 ? name : $"{name}-{count}").First(each => !Path.Exists(each));
    }

    private IEquipmentControl[] ControlsFor(Bench bench)
    {
        var commands = new CommandControl(bench.Statement.Commands, bench.Statement.CommandLimit);
        return _request.HasOperator ? [commands, new OperatorControl(Console.In, _progress.Say)] : [commands];
    }

    private string MeansFor(Bench bench) => (plan.IsLoop, bench.Statement.Commands.Count > 0, _request.HasOperator) switch
    {
        (true, _, _) => "Automatic.",
        (_, true, true) => "By commands and an operator.",
        (_, true, false) => "By commands.",
        (_, false, true) => "By an operator.",
        _ => "No command and no operator.",
    };
}
