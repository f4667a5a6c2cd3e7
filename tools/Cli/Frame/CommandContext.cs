using System.CommandLine;
using System.Diagnostics;
using System.Runtime.InteropServices;
using Microsoft.Extensions.Logging;

namespace IsdnStack.Cli;

/// <summary>What a running command is given: its arguments, its output, its log and the request to stop.</summary>
internal sealed class CommandContext : IDisposable
{
    private static readonly Option<bool> Json = new("--json") { Description = "Print one JSON object a line.", Recursive = true };
    private static readonly Option<bool> Verbose =
        new("--verbose", "-v") { Description = "Log in detail to standard error.", Recursive = true };

    /// <summary>timeout(1) and other wrappers signal both the process and its group, so that one request comes twice.</summary>
    private static readonly TimeSpan SameRequest = TimeSpan.FromSeconds(1);

    private readonly CancellationTokenSource _stopping = new();
    private readonly PosixSignalRegistration[] _signals;
    private readonly Lazy<ILoggerFactory> _loggers;
    private long _firstSignal;

    private CommandContext(ParseResult arguments)
    {
        Arguments = arguments;
        Output = new Output(arguments.GetValue(Json), onLost: Stop);
        _loggers = new(() => Logging.Create(LeastLogged));
        _signals =
            [PosixSignalRegistration.Create(PosixSignal.SIGINT, OnSignal), PosixSignalRegistration.Create(PosixSignal.SIGTERM, OnSignal)];
    }

    public ParseResult Arguments { get; }

    public Output Output { get; }

    /// <summary>Made on first use, so that a command that logs nothing does not pay for it at start.</summary>
    public ILoggerFactory Loggers => _loggers.Value;

    /// <summary>Set by a command that prints the link's faults itself. On a terminal, warnings would repeat or tear them.</summary>
    public bool ShowsFaults { get; set; }

    /// <summary>Cancelled by Ctrl-C, SIGTERM or the loss of standard output. Clear calls, close files and return.</summary>
    public CancellationToken Stopping => _stopping.Token;

    private NLog.LogLevel LeastLogged =>
        Get(Verbose) ? NLog.LogLevel.Debug : ShowsFaults && Output.IsTerminal ? NLog.LogLevel.Error : NLog.LogLevel.Warn;

    public static void AddSharedOptions(RootCommand root)
    {
        root.Options.Add(Json);
        root.Options.Add(Verbose);
    }

    public static async Task<int> RunAsync(ParseResult arguments, Func<CommandContext, Task<int>> body)
    {
        using var context = new CommandContext(arguments);
        try
        {
            ArgumentChecks.CheckFiles(arguments);
            int exitCode = await body(context);
            context.Output.Flush();
            return context.Output.Failure is { } failure ? Errors.Report(failure) : exitCode;
        }
        catch (OperationCanceledException) when (context.Output.IsLost)
        {
            return context.Output.Failure is { } failure ? Errors.Report(failure) : ExitCode.Done;
        }
        catch (Exception error)
        {
            context.Output.Flush();
            if (arguments.GetValue(Verbose))
                Console.Error.WriteLine(error.StackTrace);
            return Errors.Report(error);
        }
    }

    public T? Get<T>(Option<T> option) => Arguments.GetValue(option);

    public T Get<T>(Argument<T> argument) => Arguments.GetRequiredValue(argument);

    public void Dispose()
    {
        foreach (var signal in _signals)
            signal.Dispose();
        if (_loggers.IsValueCreated)
            _loggers.Value.Dispose();
        Output.Dispose();
        _stopping.Dispose();
    }

    /// <summary>The first signal asks for a clean stop; a later one ends the process at once.</summary>
    private void OnSignal(PosixSignalContext signal)
    {
        long first = Interlocked.CompareExchange(ref _firstSignal, Stopwatch.GetTimestamp(), 0);
        signal.Cancel = first == 0 || Stopwatch.GetElapsedTime(first) < SameRequest;
        Stop();
    }

    private void Stop() => _ = _stopping.CancelAsync();
}
