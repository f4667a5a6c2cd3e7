namespace IsdnStack.Certify.Tests;

/// <summary>The folder of an interrupted run with every verdict, against equipment whose text tries to be markup.</summary>
internal sealed class SampleReport : IDisposable
{
    public const string Hostile = "<img src=x onerror=alert(1)></td>]]>&\x1b[2J";
    public const string Passed = "user.clearing.disconnect.u10";
    public const string Failed = "user.outgoing.setup.called-number";
    public const string Inconclusive = "user.clearing.release.u7";
    public const string Skipped = "user.bearer.incoming";
    public const string NotRun = "user.timer.t305.expires";

    private readonly TempFolder _folder = new();

    public SampleReport()
    {
        var setup = FaultyDevice.Bodies("(05 .*) 70 .*", $"$1 {Hex.Format([.. Ie.Display(Hostile), .. Ie.Called(Hostile)])}");
        var lab = Lab.For().With(_ => new Statement { Name = $"<script>alert(2)</script>\uffff" }) with
        {
            Wrap = device => new FaultyDevice(device) { Output = frame => FaultyDevice.Without("01")(setup(frame)) },
        };
        Results = lab.Run(Passed, Failed, Inconclusive, Skipped);
        Record = new RunRecord(lab.Bench, "unix:d.sock", "Automatic.", [.. Results.Select(result => result.Id), NotRun], []);
        using var reports = ReportFolder.Create(Root, Record);
        foreach (var result in Results)
            reports.Add(result);
        reports.WriteReports(survey: null);
    }

    public IReadOnlyList<CaseResult> Results { get; }

    public RunRecord Record { get; }

    public string Root => _folder.Root;

    public string PathOf(string name) => _folder.PathOf(name);

    public void Dispose() => _folder.Dispose();
}
