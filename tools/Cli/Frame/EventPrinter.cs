using System.Globalization;
using System.Threading.Channels;
using IsdnStack.Exchange;
using IsdnStack.Pbx;

namespace IsdnStack.Cli;

/// <summary>Prints what happens to a trunk and its calls. One task does the writing, so that a slow reader never holds up a call.</summary>
internal sealed class EventPrinter : IAsyncDisposable
{
    private const int MostWaiting = 100_000;

    /// <summary>A line is down for a moment while it opens, which is no news.</summary>
    private static readonly TimeSpan Opening = TimeSpan.FromSeconds(1);

    private readonly Output _output;
    private readonly Channel<Notice> _notices = Channel.CreateBounded<Notice>(MostWaiting);
    private readonly Task _writing;
    private readonly TaskCompletionSource _linkUp = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private Task _following = Task.CompletedTask;
    private long _calls;
    private long _dropped;

    public EventPrinter(Output output)
    {
        _output = output;
        _output.IsBuffered = true;
        _writing = Task.Run(WriteAsync);
    }

    public static Colour ColourOf(Notice notice) => notice.Name switch
    {
        Notice.LinkUpName or "connected" => Colour.Green,
        Notice.LinkDownName or "call_refused" => Colour.Red,
        "incoming" or "calling" => Colour.Bold,
        _ => notice.CallId is null ? Colour.Yellow : Colour.Plain,
    };

    public void Follow(Trunk trunk) => _following = FollowAsync(trunk.Notices(), trunk.WaitUntilUpAsync(Opening));

    /// <summary>An SS7 link must also be proved.</summary>
    public void Follow(IsupTrunk trunk) => _following = FollowAsync(trunk.Notices(), trunk.WaitUntilUpAsync(2 * Opening));

    /// <summary>Prints the start of a call, after the first "link up", and gives its number in the output, from 1.</summary>
    public async ValueTask<long> BeginAsync(Notice start)
    {
        if (!_linkUp.Task.IsCompleted)
            await Task.WhenAny(_linkUp.Task, _following);
        long id = Interlocked.Increment(ref _calls);
        Print(start with { CallId = id });
        return id;
    }

    /// <summary>Prints a call's events until it has ended.</summary>
    public async Task FollowAsync(IAsyncEnumerable<Notice> notices, long id)
    {
        await foreach (var notice in notices)
            Print(notice with { CallId = id });
    }

    public void Print(Notice notice)
    {
        if (!_notices.Writer.TryWrite(notice))
            Interlocked.Increment(ref _dropped);
    }

    /// <summary>Call it after the trunk is disposed.</summary>
    public async ValueTask DisposeAsync()
    {
        await _following;
        _notices.Writer.Complete();
        await _writing;
        if (_dropped > 0)
            Output.Note($"{_dropped} events were not printed, because standard output was not read fast enough.");
    }

    private async Task FollowAsync(IAsyncEnumerable<Notice> notices, Task opening)
    {
        await opening.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await foreach (var notice in notices)
        {
            if (notice.Name != Notice.LinkDownName || _linkUp.Task.IsCompleted || !opening.IsCompletedSuccessfully)
                Print(notice);
            if (notice.Name == Notice.LinkUpName)
                _linkUp.TrySetResult();
        }
    }

    private async Task WriteAsync()
    {
        while (await _notices.Reader.WaitToReadAsync())
        {
            while (_notices.Reader.TryRead(out var notice))
                Write(notice);
            _output.Flush();
        }
    }

    private void Write(Notice notice)
    {
        if (!_output.IsJson)
        {
            string time = notice.Time.ToLocalTime().ToString("HH:mm:ss.fff", CultureInfo.InvariantCulture);
            _output.Text($"{time}  {notice.FullText}", ColourOf(notice));
        }

        _output.JsonEvent(
            notice.Name,
            json => json.WriteFields(
                [.. Notice.Optional("trunk", notice.Trunk), .. Notice.Optional("call_id", notice.CallId), .. notice.Fields]),
            notice.Time);
    }
}
