using System.Diagnostics;
using IsdnStack.Certify;
using IsdnStack.Certify.Config;
using IsdnStack.Core;

namespace IsdnStack.Cli;

/// <summary>Each verdict on standard output, and on standard error how far the run is: in place on a terminal, else now and then.</summary>
internal sealed class CertifyProgress(Output output, bool showsTimeLeft)
{
    private const string EraseLine = "\r\e[K";
    private static readonly TimeSpan LoggedEvery = TimeSpan.FromSeconds(30);

    private readonly bool _isLive = !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb";
    private long? _loggedAt;
    private bool _isDrawn;

    public void Starting(TestCase testCase, int done, int total, Func<TimeSpan> timeLeft)
    {
        if (!showsTimeLeft || (!_isLive && _loggedAt is { } last && Stopwatch.GetElapsedTime(last) < LoggedEvery))
            return;

        _loggedAt = Stopwatch.GetTimestamp();
        string line = $"{done + 1}/{total}, about {timeLeft().Rounded()} left: {testCase.Id}";
        if (_isLive)
            Console.Error.Write($"{EraseLine}{line[..Math.Min(line.Length, Math.Max(Console.WindowWidth - 1, 40))]}");
        else
            Output.Note(line);
        _isDrawn = _isLive;
    }

    public void Ended(CaseResult result)
    {
        Erase();
        output.Json(json => ResultJson.WriteCase(json, result));
        var colour = result.Verdict switch
        {
            Verdict.Pass => Colour.Plain,
            Verdict.Fail => Colour.Red,
            Verdict.Inconclusive => Colour.Yellow,
            _ => Colour.Dim,
        };
        output.Text($"{result.Verdict.SnakeCase(),-12}  {result.Id}  ({result.Clause})  {result.Reason}".TrimEnd(), colour);
        foreach (string remark in result.Remarks.Where(remark => remark != result.Reason))
            output.Text($"{"",14}{remark}", Colour.Cyan);
    }

    public void Say(string text)
    {
        Erase();
        Output.Note(text);
    }

    private void Erase()
    {
        if (_isDrawn)
            Console.Error.Write(EraseLine);
        _isDrawn = false;
    }
}
