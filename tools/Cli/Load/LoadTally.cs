using System.Globalization;
using System.Text.Json;
using IsdnStack.Core;

namespace IsdnStack.Cli;

/// <summary>The results of a load. Any thread may add to it.</summary>
internal sealed class LoadTally
{
    private static readonly (string Name, double Share)[] Percentiles = [("p50", 0.5), ("p90", 0.9), ("p99", 0.99), ("max", 1)];

    private readonly Lock _gate = new();
    private readonly SortedDictionary<CauseValue, long> _causes = [];
    private readonly LatencyHistogram _answer = new();
    private readonly LatencyHistogram _release = new();

    public long Completed { get; private set; }

    public long Failed { get; private set; }

    public void AddCompleted(CauseValue cause, TimeSpan untilAnswer, TimeSpan untilRelease)
    {
        lock (_gate)
        {
            Completed++;
            _causes[cause] = _causes.GetValueOrDefault(cause) + 1;
            _answer.Add(untilAnswer);
            _release.Add(untilRelease);
        }
    }

    public void AddFailed(CauseValue cause, long count = 1)
    {
        lock (_gate)
        {
            Failed += count;
            if (count > 0)
                _causes[cause] = _causes.GetValueOrDefault(cause) + count;
        }
    }

    public string Progress() => $"{Completed} completed, {Failed} failed";

    public void Print(Output output, TimeSpan elapsed)
    {
        double rate = Completed == 0 ? 0 : Completed / elapsed.TotalSeconds;
        if (Completed > 0)
        {
            output.Text($"latency, ms {string.Concat(Percentiles.Select(percentile => $"{percentile.Name,10}"))}", Colour.Dim);
            output.Text(Row("answer", _answer));
            output.Text(Row("release", _release));
        }

        foreach (var (cause, count) in _causes)
            output.Text($"{count,10} x cause {(int)cause}, {cause.Name()}");

        string summary =
            string.Create(CultureInfo.InvariantCulture, $"{Progress()} in {elapsed.TotalSeconds:0.00} s: {rate:0.#} calls a second");
        output.Text(summary, Failed == 0 ? Colour.Green : Colour.Red);
        output.JsonEvent("load", json => WriteJson(json, elapsed, rate));
    }

    private static string Row(string name, LatencyHistogram latency) => $"{name,-12}" + string.Concat(Percentiles
        .Select(percentile => latency.At(percentile.Share).TotalMilliseconds.ToString("0.000", CultureInfo.InvariantCulture).PadLeft(10)));

    private void WriteJson(Utf8JsonWriter json, TimeSpan elapsed, double rate)
    {
        json.WriteNumber("completed", Completed);
        json.WriteNumber("failed", Failed);
        json.WriteNumber("seconds", Math.Round(elapsed.TotalSeconds, 3));
        json.WriteNumber("calls_per_second", Math.Round(rate, 3));
        WriteLatency(json, "answer_ms", _answer);
        WriteLatency(json, "release_ms", _release);
        json.WriteStartObject("causes");
        foreach (var (cause, count) in _causes)
            json.WriteNumber(((int)cause).ToString(CultureInfo.InvariantCulture), count);
        json.WriteEndObject();
    }

    private void WriteLatency(Utf8JsonWriter json, string name, LatencyHistogram latency)
    {
        if (Completed == 0)
        {
            json.WriteNull(name);
            return;
        }

        json.WriteStartObject(name);
        foreach (var (percentile, share) in Percentiles)
            json.WriteNumber(percentile, Math.Round(latency.At(share).TotalMilliseconds, 3));
        json.WriteEndObject();
    }
}
