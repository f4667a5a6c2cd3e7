using IsdnStack.Core;
using IsdnStack.Hardware;
using IsdnStack.Isup;
using IsdnStack.Pbx;
using Microsoft.Extensions.Logging;

namespace IsdnStack.Exchange;

/// <summary>A signalling link with the circuits that it serves. Every member may be used from any thread.</summary>
/// <remarks>It keeps its link up by itself, through alarms and restarts of the far end, until it is disposed.</remarks>
public sealed partial class IsupTrunk : IAsyncDisposable
{
    private const int UpdatesKept = 256;

    private readonly Journal<IsupTrunkUpdate> _updates;
    private readonly TaskCompletionSource _quiet = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly Lazy<Task> _disposal;
    private (LineStatus Layer1, string? Problem) _reportedObstacle;
    private bool _isClosing;

    private IsupTrunk(IsupTrunkOptions options, ILine line)
    {
        (Options, Line, Name) = (options, line, options.Name ?? line.Name);
        Law = options.Law ?? line.Law
            ?? ((line.Span ?? options.LineOptions.Span) == SpanType.T1 ? CompandingLaw.MuLaw : CompandingLaw.ALaw);
        Log = new ThrottledLogger(options.Loggers.CreateLogger("IsdnStack.IsupTrunk"), Name, options.LineOptions.TimeProvider);
        Loop = new LinkLoop(this, options);
        _updates = new Journal<IsupTrunkUpdate>(Loop.Gate, UpdatesKept);
        _incoming = new IncomingQueue<IsupCall>(options.IncomingQueueLimit);
        _disposal = new Lazy<Task>(CloseAsync);
    }

    /// <summary>The name in logs and errors.</summary>
    public string Name { get; }

    /// <summary>The settings that it was opened with.</summary>
    public IsupTrunkOptions Options { get; }

    /// <summary>The line, for its alarms and counters.</summary>
    public ILine Line { get; }

    /// <summary>The coding of speech on its circuits.</summary>
    public CompandingLaw Law { get; }

    /// <summary>
    /// On <c>loop</c>, the built-in far end, which answers every call and echoes its audio. Dial on it to call this trunk.
    /// </summary>
    public IsupTrunk? FarEnd { get; private set; }

    /// <summary>Whether the trunk is up, and why not.</summary>
    public IsupTrunkStatus Status
    {
        get
        {
            lock (Loop.Gate)
                return new IsupTrunkStatus(Line.Status, Loop.Point.State, WhyDown(), Loop.Point.Counters);
        }
    }

    internal LinkLoop Loop { get; }

    internal IsupEngine Engine => Loop.Point.Isup;

    internal ILogger Log { get; }

    private (LineStatus Layer1, string? Problem) Obstacle =>
        Line.Status is { IsUp: false } down ? (down, null) : (default, Loop.Point.Problem);

    /// <summary>Opens the line and starts to bring the link up, without waiting for it.</summary>
    /// <exception cref="ArgumentException">A setting is wrong.</exception>
    /// <exception cref="LineException">The line cannot be opened.</exception>
    public static IsupTrunk Open(IsupTrunkOptions options)
    {
        if (!Lines.IsLoop(options.Line))
            return Open(options, Lines.Open(options.Line, options.LineOptions));

        var span = new VirtualSpan(options.LineOptions);
        var trunk = Open(options, span.Near);
        var mirror = options.Signalling with { PointCode = options.Signalling.PeerPointCode, PeerPointCode = options.Signalling.PointCode };
        trunk.FarEnd = Open(options with { Signalling = mirror, Name = $"{trunk.Name} (far end)", FrameTap = null }, span.Far);
        _ = trunk.FarEnd.ServeAsync(EchoAsync);
        return trunk;
    }

    /// <summary>Runs on a line that the caller has opened but not started. The trunk disposes it.</summary>
    /// <exception cref="ArgumentException">A setting is wrong.</exception>
    public static IsupTrunk Open(IsupTrunkOptions options, ILine line)
    {
        try
        {
            var trunk = new IsupTrunk(options, line);
            line.Start(trunk.Loop);
            return trunk;
        }
        catch
        {
            line.Dispose();
            throw;
        }
    }

    /// <summary>Waits until calls can be made: the link is in service, and any reset at the start is acknowledged.</summary>
    /// <exception cref="TimeoutException">That did not happen in time; the message says why.</exception>
    public async Task WaitUntilUpAsync(TimeSpan timeout, CancellationToken cancellationToken = default)
    {
        using var limit = new CancellationTokenSource(timeout, Options.LineOptions.TimeProvider);
        using var either = CancellationTokenSource.CreateLinkedTokenSource(limit.Token, cancellationToken);
        try
        {
            await UntilAsync(() =>
                Engine.IsReachable && (!Options.Signalling.ResetsOnStart || IsAcknowledged(Options.Signalling.Circuits)), either.Token)
                .ConfigureAwait(false);
        }
        catch (OperationCanceledException) when (!cancellationToken.IsCancellationRequested)
        {
            throw new TimeoutException(
                $"The link on {Name} did not come up: {Status.Reason ?? "the far end does not acknowledge the reset"}.");
        }
    }

    /// <summary>
    /// What has happened to the link and the circuits, from the oldest of the last 256 events until disposal. Any number may read.
    /// </summary>
    public IAsyncEnumerable<IsupTrunkUpdate> Updates(CancellationToken cancellationToken = default) =>
        _updates.ReadAsync(cancellationToken);

    /// <summary>Each circuit with its state.</summary>
    public IReadOnlyList<CircuitStatus> GetCircuits()
    {
        lock (Loop.Gate)
            return [.. Engine.Circuits];
    }

    /// <summary>Releases every call, gives the far end two seconds to confirm, and closes the line. No task is left waiting.</summary>
    public ValueTask DisposeAsync() => new(_disposal.Value);

    /// <summary>The name.</summary>
    public override string ToString() => Name;

    internal int ChannelOf(int cic) => cic - Options.CicOffset;

    internal void OnEvent(IsupEvent raised)
    {
        if (raised.Call is { } call)
        {
            OnCallEvent(call, raised);
            return;
        }

        if (raised.Kind == IsupEventKind.ContinuityModeChanged)
            OnContinuityModeChanged(raised.Cic!.Value);
        else if (raised.Kind == IsupEventKind.MaintenanceAlert)
            Log.MaintenanceAlert(Name, raised.Cic, raised.Text);
        else if (raised.Kind is IsupEventKind.Unreachable or IsupEventKind.Reachable)
            OnLinkChanged();
        _updates.Add(new IsupTrunkUpdate(raised, Status));
    }

    internal void OnSettled()
    {
        // The engine speaks only of a link that was up. One that never comes up needs its reason even more.
        if (!Engine.IsReachable && Obstacle is not ({ IsUp: true }, null) and var obstacle && obstacle != _reportedObstacle)
            OnEvent(new IsupEvent(IsupEventKind.Unreachable));
        if (_isClosing && (!Engine.IsReachable || (_calls.Count == 0 && Loop.Point.IsIdle)))
            _quiet.TrySetResult();
    }

    private static async Task EchoAsync(IsupCall call)
    {
        await call.CollectDigitsAsync().ConfigureAwait(false);
        if (call.Alert() && call.Answer())
            await call.Audio.EchoAsync().ConfigureAwait(false);
    }

    private void OnLinkChanged()
    {
        _reportedObstacle = Obstacle;
        if (Log.IsEnabled(LogLevel.Information))
            Log.LinkChanged(Name, Status);
    }

    private string? WhyDown()
    {
        var point = Loop.Point;
        return Loop.IsClosed ? "the trunk is closed"
            : point.State == Ss7LinkState.InService ? null
            : Line.Status is { IsUp: false } layer1 ? $"{layer1}. {layer1.Remedy?.TrimEnd('.')}"
            : point.State == Ss7LinkState.RemoteProcessorOutage ? "the far end reports a processor outage"
            : point.State == Ss7LinkState.Restarting ? "the far end has not yet allowed traffic (TRA)"
            : point.Problem ?? point.State switch
            {
                Ss7LinkState.Proving => "the link is still being proved",
                Ss7LinkState.Testing => "the far end has not answered the link test. Check both point codes and the network indicator",
                _ => "the far end does not answer the alignment",
            };
    }

    /// <summary>Begins a turn for a request of the application.</summary>
    private TurnLoop.Turn Enter()
    {
        var turn = Loop.Enter();
        if (!Loop.IsClosed)
            return turn;

        turn.Dispose();
        throw Closed();
    }

    private ObjectDisposedException Closed() => new(nameof(IsupTrunk), $"The trunk {Name} is closed.");

    private async Task CloseAsync()
    {
        using (Loop.Enter())
        {
            _isClosing = true;
            _incoming.Close();
            foreach (var call in _calls)
                call.Abandon();
        }

        await _quiet.Task.WaitAsync(Trunk.ClearingPatience).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        Loop.Close();
        lock (Loop.Gate)
        {
            foreach (var call in _calls)
                call.Finish();
            foreach (var probe in _probes.Values)
                probe.Dispose();
            _calls.Clear();
            _updates.Close();
        }

        // Outside the lock, which the line's last call to its listener may be waiting for.
        Line.Dispose();
        if (FarEnd is not null)
            await FarEnd.DisposeAsync().ConfigureAwait(false);
    }
}
