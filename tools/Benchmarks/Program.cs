using System.CommandLine;
using IsdnStack.Benchmarks;

var root = new RootCommand("Measures IsdnStack beside its peers. Run it with -c Release on an idle machine.")
{
    Report.JsonOption,
    CallsBenchmark.Create(),
    ApiBenchmark.CreateInMemory(),
    ApiBenchmark.CreateOverSocket(),
    ScaleBenchmark.Create(),
    HdlcBenchmark.Create(),
    AudioBenchmark.Create(),
    TraceBenchmark.Create(),
    SoakBenchmark.Create(),
    SoakPeer.CreateCommand(),
    StartBenchmark.Create(),
};
return await root.Parse(args).InvokeAsync();
