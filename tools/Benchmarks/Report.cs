using System.CommandLine;
using System.Diagnostics;
using System.Globalization;
using System.Reflection;
using System.Text.Json.Nodes;
using IsdnStack.Core;

namespace IsdnStack.Benchmarks;

/// <summary>Prints named figures, as text or as one JSON object a line.</summary>
internal sealed class Report(ParseResult arguments)
{
    private readonly bool _isJson = arguments.GetValue(JsonOption);

    public static Option<bool> JsonOption { get; } = new("--json") { Description = "Print one JSON object a line.", Recursive = true };

    /// <summary>A command whose failures are one line on standard error and exit code 1.</summary>
    public static Command Runs(Command command, Func<ParseResult, Report, Task> run)
    {
        command.SetAction(async arguments =>
        {
            if (typeof(Instant).Assembly.GetCustomAttribute<DebuggableAttribute>()?.IsJITOptimizerDisabled == true)
                Note("This is a Debug build, so its figures say nothing. Run with -c Release.");
            try
            {
                await run(arguments, new Report(arguments));
                return 0;
            }
            catch (Exception error) when (error is InvalidOperationException or IOException or ArgumentException)
            {
                Note(error.Message);
                return 1;
            }
        });
        return command;
    }

    public static void Note(string text) => Console.Error.WriteLine(text);

    public static double Median(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        return (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2;
    }

    /// <summary>A figure is left out if it is null, or a ratio to a run that was too short to measure.</summary>
    public void Line(string title, params (string Name, double? Value)[] figures)
    {
        var measured = figures.Where(figure => figure.Value is { } value && double.IsFinite(value))
            .Select(figure => (figure.Name, Value: Math.Round(figure.Value!.Value, Math.Abs(figure.Value.Value) >= 1000 ? 0 : 3)));
        if (_isJson)
        {
            var json = new JsonObject { ["result"] = title };
            foreach (var (name, value) in measured)
                json[name] = value;
            Console.WriteLine(json.ToJsonString());
        }
        else
        {
            var parts = measured.Select(
                figure => string.Create(CultureInfo.InvariantCulture, $"{figure.Name.Replace('_', ' ')} {figure.Value:#,0.###}"));
            Console.WriteLine($"{title}: {string.Join("; ", parts)}");
        }
    }
}
