using System.Threading.Channels;
using IsdnStack.Hardware;
using IsdnStack.Pbx;
using IsdnStack.Trace;

namespace IsdnStack.Cli;

/// <summary>
/// The frames of tapped lines, of a growing file or of loop. They wait in a bounded queue, so a slow terminal never holds up a line.
/// </summary>
internal sealed class LiveFrames(CancellationToken stopping) : IAsyncDisposable
{
    private const int QueueLength = 65_536;

    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan LogPause = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan CallPace = TimeSpan.FromSeconds(2);

    private readonly Channel<TraceFrame> _queue = Channel.CreateBounded<TraceFrame>(QueueLength);
    private readonly TimeProvider _clock = TimeProvider.System;
    private readonly List<ILine> _lines = [];
    private readonly TapMerger _merger = new();
    private (DateTimeOffset Time, long Arrival)? _last;
    private TrunkSession? _loop;
    private long _dropped;

    public void Tap(ILine line, TraceLayer layer, TraceDirection direction)
    {
        _lines.Add(line);
        line.Start(new Listener(this, line.Name, new TraceFrame { Layer = layer, Direction = direction }));
    }

    /// <summary>Makes calls on a trunk on loop, where there would be nothing to see otherwise.</summary>
    public void Watch(Func<FrameTap, TrunkSession> open)
    {
        _loop = open((frame, isSent, _) => Add(
            new TraceFrame(TraceLayer.Lapd, frame.ToArray()) { Direction = isSent ? TraceDirection.Sent : TraceDirection.Received }));
        Output.Note("On loop, the built-in ends call each other. Name a tap with --line, or a file with --follow.");
        _ = KeepCallingAsync(_loop.Trunk);
    }

    public void Follow(string path)
    {
        var input = path == TraceFiles.Standard || !File.Exists(path) ? TraceFiles.OpenInput(path) : new GrowingFile(path, stopping);
        _ = Task.Run(() => ReadAsync(input), CancellationToken.None)
            .ContinueWith(task => _queue.Writer.TryComplete(task.Exception?.InnerException), TaskScheduler.Default);
    }

    /// <summary>Runs until it is stopped, or its input ends.</summary>
    public async Task FeedAsync(TraceAnalyzer analyzer)
    {
        Task<bool>? arrival = null;
        while (!stopping.IsCancellationRequested)
        {
            arrival ??= _queue.Reader.WaitToReadAsync(CancellationToken.None).AsTask();
            if (await Task.WhenAny(arrival, Task.Delay(Tick, CancellationToken.None)) == arrival)
            {
                if (!await arrival)
                    break;
                arrival = null;
            }

            Drain(analyzer, _clock.GetUtcNow());
            if (_last is var (time, at) && _queue.Reader.Count == 0)
                analyzer.Advance(time + _clock.GetElapsedTime(at));
        }

        Drain(analyzer, DateTimeOffset.MaxValue);
    }

    public ValueTask DisposeAsync()
    {
        _lines.ForEach(line => line.Dispose());
        return _loop?.DisposeAsync() ?? default;
    }

    private async Task KeepCallingAsync(Trunk trunk)
    {
        await trunk.WaitUntilUpAsync(Timeout.InfiniteTimeSpan, stopping);
        while (true)
        {
            await using (await trunk.DialAsync(DemoCommand.Request, stopping))
                await Task.Delay(CallPace, stopping);
            await Task.Delay(CallPace, stopping);
        }
    }

    private void Add(TraceFrame frame)
    {
        if (!_queue.Writer.TryWrite(frame with { Time = _clock.GetUtcNow() }))
            Interlocked.Increment(ref _dropped);
    }

    private void Drain(TraceAnalyzer analyzer, DateTimeOffset now)
    {
        for (int waiting = _queue.Reader.Count; waiting > 0 && _queue.Reader.TryRead(out var frame); waiting--)
        {
            if (_lines.Count > 1)
                _merger.Add(frame);
            else
                Feed(analyzer, frame);
        }

        while (_merger.TryTake(now, out var frame))
            Feed(analyzer, frame);
        if (Interlocked.Exchange(ref _dropped, 0) is > 0 and var dropped)
            Output.Note($"isdn: {dropped} frames were dropped because the output is too slow.");
    }

    private void Feed(TraceAnalyzer analyzer, TraceFrame frame)
    {
        analyzer.Add(frame);
        if (frame.Time is { } time)
            _last = (time, _clock.GetTimestamp());
    }

    private async Task ReadAsync(Stream input)
    {
        while (true)
        {
            await using (input)
            {
                foreach (var frame in TraceReader.Read(input, Report, new() { LongestPause = LogPause }))
                    await _queue.Writer.WriteAsync(frame.Copy(), CancellationToken.None);
            }

            if (input is not GrowingFile { HasRestarted: true } file)
                return;
            Output.Note($"{file.Name} has been started again; following it from its beginning.");
            input = new GrowingFile(file.Name, stopping);
        }
    }

    // Stopping ends the input wherever the writer has got to.
    private void Report(InputProblem problem)
    {
        if (!stopping.IsCancellationRequested)
            Output.Note($"isdn: {problem}");
    }

    private sealed class Listener(LiveFrames owner, string name, TraceFrame template) : ILineListener
    {
        private const int LongestFiller = 5;

        private byte[] _previous = [];

        // MTP2 repeats its fill-in and status units without pause.
        public void OnFrame(ReadOnlySpan<byte> frame)
        {
            if (template.Layer == TraceLayer.Mtp2 && frame.Length <= LongestFiller && frame.SequenceEqual(_previous))
                return;
            _previous = frame.ToArray();
            owner.Add(template with { Octets = _previous });
        }

        public void OnBatchEnd()
        {
        }

        public void OnSendReady()
        {
        }

        public void OnStatusChanged(LineStatus status) => Output.Note($"{name}: {status}. {status.Remedy}".TrimEnd());
    }
}
