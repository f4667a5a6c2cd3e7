namespace IsdnStack.Certify;

/// <summary>Runs cases one after the other against one piece of equipment.</summary>
/// <param name="wire">The line and its clock.</param>
/// <param name="bench">The set-up.</param>
/// <param name="controls">The ways to make the equipment act, in order of preference.</param>
/// <param name="origin">The date and time at which the wire's clock stood at zero.</param>
internal sealed class Runner(IWire wire, Bench bench, IReadOnlyList<IEquipmentControl> controls, DateTimeOffset origin) : IDisposable
{
    /// <summary>After this many cases in a row that could not even start, the equipment counts as gone.</summary>
    private const int CasesBeforeGivingUp = 3;

    private static readonly TimeSpan CaseAllowance = TimeSpan.FromMinutes(2);
    private static readonly TimeSpan CleanupAllowance = TimeSpan.FromSeconds(30);

    /// <summary>How long layer 1 may take to come up, as when the far end is started by hand.</summary>
    private static readonly TimeSpan LineAllowance = TimeSpan.FromSeconds(15);

    private readonly Tester _tester = new(wire, bench, controls);
    private Postamble? _postamble;
    private int _falseStarts;
    private string _lastFalseStart = "";
    private int _shortCases;
    private TimeSpan _shortCasesTime;

    /// <summary>What the equipment does with a call by itself; null if no case needed to know.</summary>
    public string? Survey => _tester.Habits.IsSurveyed ? _tester.Habits.Describe(bench.Role) : null;

    private bool HasGivenUp => _falseStarts >= CasesBeforeGivingUp;

    private Postamble Postamble => _postamble ??= new Postamble(_tester);

    /// <summary>The time after which a case fails if it has not ended, not counting the waits for commands and the operator.</summary>
    public TimeSpan TimeLimit(TestCase testCase) => CaseAllowance + (testCase.Waits(bench) * 1.5);

    /// <summary>The timers that these cases wait for, plus the mean time of the short cases so far for each that will run.</summary>
    public TimeSpan Estimate(IEnumerable<TestCase> cases)
    {
        var mean = _shortCases == 0 ? bench.Statement.Quiet : _shortCasesTime / _shortCases;
        return HasGivenUp ? TimeSpan.Zero
            : cases.Where(each => each.Obstacle(_tester) is null).Aggregate(TimeSpan.Zero, (sum, each) => sum + mean + each.Waits(bench));
    }

    /// <summary>Runs one case. If it is stopped, it clears its calls and throws <see cref="OperationCanceledException"/>.</summary>
    public CaseResult Run(TestCase testCase, CancellationToken stopping)
    {
        stopping.ThrowIfCancellationRequested();
        _tester.Port.StartCase();
        var (verdict, reason) = testCase.Obstacle(_tester) is { } obstacle ? (Verdict.Skipped, obstacle)
            : HasGivenUp ? (Verdict.Inconclusive, $"Not tried, since earlier cases could not start. {_lastFalseStart}")
            : Attempt(testCase, stopping);

        var transcript = _tester.Port.Transcript;
        if (transcript.Steps.Count > 0 && testCase.Waits(bench) == TimeSpan.Zero)
            (_shortCases, _shortCasesTime) = (_shortCases + 1, _shortCasesTime + transcript.Elapsed);
        return new CaseResult(testCase.Id, testCase.Clause, testCase.Purpose, verdict, reason)
        {
            Started = origin + (transcript.Start - default(Instant)),
            Duration = transcript.Elapsed,
            Remarks = transcript.Remarks,
            Steps = transcript.Steps,
        };
    }

    public void Dispose() => _tester.Dispose();

    private (Verdict, string) Attempt(TestCase testCase, CancellationToken stopping)
    {
        (bool hasStarted, bool hasPassed) = (false, false);
        try
        {
            Start(testCase, stopping);
            hasStarted = true;
            if (testCase.Obstacle(_tester) is { } obstacle)
                return (Verdict.Skipped, obstacle);

            _tester.Port.Transcript.Stage = Stage.Test;
            testCase.Body(_tester);
            hasPassed = true;
            return (Verdict.Pass, "");
        }
        catch (VerdictException ending)
        {
            _lastFalseStart = ending.Message;
            return (ending.Verdict, ending.Message);
        }
        finally
        {
            _falseStarts = hasStarted && !_tester.IsBabbling ? 0 : _falseStarts + 1;
            _tester.Requests.EndCase();
            if (hasStarted || _tester.Calls.All.Count > 0)
                CleanUp(needsRestart: testCase.IsMessy || !hasPassed);
        }
    }

    private void Start(TestCase testCase, CancellationToken stopping)
    {
        _tester.Allow(TimeLimit(testCase), Tester.FrameLimit, stopping);
        _tester.GuardsLink = false;
        _tester.WaitFor(() => wire.Trouble is null, wire.Now + LineAllowance);
        Postamble.MakeReady();
        if (!testCase.NeedsSurvey || _tester.Habits.IsSurveyed)
            return;

        _tester.Port.Transcript.Note("A first call shows how far the equipment takes a call by itself.");
        _tester.Habits.Survey(_tester);
        Postamble.CleanUp(needsRestart: false);
        Postamble.MakeReady();
    }

    private void CleanUp(bool needsRestart)
    {
        _tester.Port.Transcript.Stage = Stage.Cleanup;
        _tester.Allow(CleanupAllowance, Tester.FrameLimit / 2, CancellationToken.None);
        try
        {
            Postamble.CleanUp(needsRestart);
        }
        catch (VerdictException)
        {
            _tester.Port.Transcript.Note("The cleanup did not finish; the next case starts with a restart.");
            _tester.Link.Resume(isUp: false);
            _tester.Calls.Retire();
        }
    }
}
