using IsdnStack.Core;
using IsdnStack.Hardware;
using IsdnStack.Lapd;
using IsdnStack.Q931;
using Microsoft.Extensions.Logging;

namespace IsdnStack.Pbx;

/// <summary>A D channel with the B channels that it serves. Every member may be used from any thread.</summary>
/// <remarks>It keeps its link up by itself, through alarms and restarts of the far end, until it is disposed.</remarks>
public sealed partial class Trunk : IAsyncDisposable, IDisposable
{
    private const int UpdatesKept = 128;

    private readonly TrunkSpan[] _spans;
    private readonly LinkWatch _watch;
    private readonly Journal<TrunkUpdate> _updates;

    private Trunk(TrunkOptions options, IReadOnlyList<ILine?> lines)
    {
        var plan = new TrunkPlan(options, lines);
        (_spans, Law, Time) = (plan.Spans, plan.Law, options.TimeProvider);
        Lines = [.. lines.OfType<ILine>()];
        Name = options.Name ?? Lines[0].Name;
        Log = new ThrottledLogger(options.Loggers.CreateLogger("IsdnStack.Trunk"), Name, Time);
        ResponseTimeout = options.ResponseTimeout;
        Loop = new TrunkLoop(this, plan, options);
        _updates = new Journal<TrunkUpdate>(Loop.Gate, UpdatesKept);
        _watch = new LinkWatch(Loop, _spans, Report);
        _incoming = new IncomingQueue<Call>(options.IncomingQueueLimit);
        _openedAt = Time.GetTimestamp();
        Accounts = new TrunkAccounts(this, options);
    }

    /// <summary>The name in logs and errors.</summary>
    public string Name { get; }

    /// <summary>The side that this end plays.</summary>
    public Side Side => Control.Options.Side;

    /// <summary>E1 or T1.</summary>
    public SpanType Span => Control.Options.EffectiveSpan;

    /// <summary>The coding of speech on calls that this end makes.</summary>
    public CompandingLaw Law { get; }

    /// <summary>The switch type with its timers and departures.</summary>
    public SwitchProfile Profile => Control.Options.Profile;

    /// <summary>The lines, for their alarms and counters. The first carries the D channel.</summary>
    public IReadOnlyList<ILine> Lines { get; }

    /// <summary>The running totals of the data link in use.</summary>
    public LinkCounters LinkCounters => _watch.Link.Counters;

    /// <summary>
    /// On <c>loop</c>, the built-in far end, which answers every call and echoes its audio. Dial on it to call this trunk.
    /// </summary>
    public Trunk? FarEnd { get; private set; }

    /// <summary>Whether the trunk is up, and why not.</summary>
    public TrunkStatus Status
    {
        get
        {
            lock (Loop.Gate)
                return _watch.Status;
        }
    }

    internal TrunkLoop Loop { get; }

    internal CallControl Control => Loop.Stack.Calls;

    internal TrunkAccounts Accounts { get; }

    internal TimeProvider Time { get; }

    internal ILogger Log { get; }

    internal TimeSpan ResponseTimeout { get; }

    /// <summary><see cref="Law"/> as a Bearer capability names it.</summary>
    internal Layer1Protocol VoiceCoding => Law == CompandingLaw.ALaw ? Layer1Protocol.ALaw : Layer1Protocol.MuLaw;

    /// <summary>Opens the lines and starts to bring the link up, without waiting for it.</summary>
    /// <exception cref="ArgumentException">A setting is wrong.</exception>
    /// <exception cref="LineNameException">A line's name is wrong.</exception>
    /// <exception cref="LineException">A device cannot be opened.</exception>
    public static Trunk Open(TrunkOptions options)
    {
        options.Validate();
        return Hardware.Lines.IsLoop(options.Line)
            ? OpenLoop(options)
            : StartOn(options, line => Hardware.Lines.Open(line.Name, line.Options));
    }

    /// <summary>Runs on lines that the caller has opened but not started, such as the ends of a <see cref="VirtualSpan"/>.</summary>
    /// <param name="options">The settings; the names of lines in them are not used.</param>
    /// <param name="lines">The trunk's own line, then one for each other interface that names a line. The trunk disposes them.</param>
    /// <exception cref="ArgumentException">A setting or the number of lines is wrong.</exception>
    public static Trunk Open(TrunkOptions options, params IReadOnlyList<ILine> lines)
    {
        options.Validate();
        int needed = 1 + options.OtherInterfaces.Count(member => member.Line is not null);
        if (lines.Count != needed)
            throw new ArgumentException($"These settings need {needed} line(s), not {lines.Count}.", nameof(lines));

        int taken = 0;
        return StartOn(options, _ => lines[taken++]);
    }

    /// <summary>Waits until calls can be made.</summary>
    /// <exception cref="TimeoutException">The link did not come up in time; the message says why.</exception>
    public async Task WaitUntilUpAsync(TimeSpan timeout, CancellationToken cancellationToken = default)
    {
        if (!await TryWaitUntilUpAsync(timeout, cancellationToken).ConfigureAwait(false))
            throw new TimeoutException($"The link on {Name} did not come up: {Status.Reason ?? "it came too late."}");
    }

    /// <summary>
    /// What has happened to the trunk, from the oldest of the last 128 updates until it is disposed. Any number may read.
    /// </summary>
    public IAsyncEnumerable<TrunkUpdate> Updates(CancellationToken cancellationToken = default) => _updates.ReadAsync(cancellationToken);

    /// <summary>Each B channel with its state and its call.</summary>
    public IReadOnlyList<ChannelStatus> GetChannels()
    {
        lock (Loop.Gate)
        {
            return [.. from span in _spans
                       from number in span.Channels.Numbers
                       let channel = ChannelSet.Of(number, span.Channels.Interface)
                       let call = _calls.Find(call => call.Channels.Overlaps(channel))
                       select new ChannelStatus(channel.Interface, number, Control.GetChannelState(number, channel.Interface), call)];
        }
    }

    /// <summary>The name.</summary>
    public override string ToString() => Name;

    /// <summary>Begins a turn for a request of the application.</summary>
    internal TrunkLoop.Turn Enter()
    {
        var turn = Loop.Enter();
        if (!Loop.IsClosed)
            return turn;

        turn.Dispose();
        throw new ObjectDisposedException(nameof(Trunk), $"The trunk {Name} is closed.");
    }

    internal ILine? LineOf(int interfaceId)
    {
        foreach (var span in _spans)
        {
            if (span.Channels.Interface == interfaceId)
                return span.Line;
        }

        return null;
    }

    private static Trunk OpenLoop(TrunkOptions options)
    {
        List<ILine> farLines = [];
        var trunk = StartOn(options, line =>
        {
            var span = new VirtualSpan(line.Options);
            farLines.Add(span.Far);
            return span.Near;
        });
        trunk.FarEnd = Open(options.Mirror($"{trunk.Name} (far end)"), farLines);
        _ = trunk.FarEnd.ServeAsync(EchoService.HandleAsync);
        return trunk;
    }

    private static Trunk StartOn(TrunkOptions options, Func<(string Name, LineOptions Options), ILine> open)
    {
        List<ILine?> lines = [];
        try
        {
            foreach (var member in TrunkPlan.InterfacesOf(options))
            {
                bool carriesDChannel = lines.Count == 0 || member.HasBackupDChannel;
                lines.Add(member.Line is null ? null : open((member.Line, TrunkPlan.LineOptionsOf(options, carriesDChannel))));
            }

            var trunk = new Trunk(options, lines);
            foreach (var span in trunk._spans)
                span.Line?.Start(new SpanListener(trunk.Loop, trunk._watch, span));
            return trunk;
        }
        catch
        {
            lines.ForEach(line => line?.Dispose());
            throw;
        }
    }

    private async Task<bool> TryWaitUntilUpAsync(TimeSpan timeout, CancellationToken cancellationToken)
    {
        Task<TrunkUpdate?> up;
        using (Enter())
        {
            if (_watch.IsUp)
                return true;
            up = _updates.Next(update => update.Status is { IsUp: true });
        }

        return await _updates.WaitAsync(up, timeout, Time, cancellationToken).ConfigureAwait(false) is not null;
    }
}
