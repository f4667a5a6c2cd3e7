using IsdnStack.Hardware;

namespace IsdnStack.Pbx.Audio;

/// <summary>A bit error test: sends an O.150 pattern and checks what comes from a loop, or from another tester at the far end.</summary>
public sealed class BertTest
{
    private readonly Lock _gate = new();
    private readonly BertTransmitter _transmitter;
    private readonly BertReceiver _receiver;

    /// <summary>Prepares one run.</summary>
    public BertTest(BertOptions? options = null)
    {
        options ??= new BertOptions();
        if (!Enum.IsDefined(options.Pattern))
            throw new ArgumentException($"The pattern must be 2^11-1 or 2^15-1, not 2^{options.Pattern}-1.");
        if (options.InjectedErrorRate is not (>= 0 and <= 0.1))
            throw new ArgumentException($"The injected error rate must be from 0 to 0.1, not {options.InjectedErrorRate}.");

        _transmitter = new BertTransmitter(options);
        _receiver = new BertReceiver(options);
    }

    /// <summary>The figures so far, from any thread; also after a cancelled run.</summary>
    public BertResult Result
    {
        get
        {
            lock (_gate)
                return _receiver.Result with { InjectedErrors = _transmitter.InjectedErrors };
        }
    }

    /// <summary>Inverts single bits, once the pattern has been found. They leave after the half second that is queued.</summary>
    public void InjectErrors(int count = 1)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        lock (_gate)
            _transmitter.Inject(count);
    }

    /// <summary>Runs until the duration is over, the search for the pattern times out, or the channel closes.</summary>
    /// <param name="channel">A bare channel, or a call's <see cref="CallAudio.Stream"/>. One that cannot write is only listened to.</param>
    /// <param name="progress">Told of each second, and when the pattern is found or lost.</param>
    /// <param name="cancellationToken">Stops the run; <see cref="Result"/> keeps the figures.</param>
    public async Task<BertResult> RunAsync(
        BChannel channel, IProgress<BertResult>? progress = null, CancellationToken cancellationToken = default)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        channel.DiscardInput();
        var sending = channel.CanWrite ? SendAsync(channel, stop.Token) : Task.CompletedTask;
        try
        {
            await ReceiveAsync(channel, progress, cancellationToken).ConfigureAwait(false);
            return Result;
        }
        finally
        {
            // Sending fails only as the channel closes, which the receiver sees too. What is queued still goes, for a far tester's sake.
            await stop.CancelAsync().ConfigureAwait(false);
            await sending.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            _ = channel.FlushAsync(CancellationToken.None);
        }
    }

    private async Task SendAsync(BChannel channel, CancellationToken stop)
    {
        var block = new byte[Pcm.BlockSamples * Math.Max(1, channel.Numbers.Count)];
        while (true)
        {
            lock (_gate)
                _transmitter.Fill(block, injects: _receiver.HasSynchronized);
            await channel.WriteAsync(block, stop).ConfigureAwait(false);
        }
    }

    private async Task ReceiveAsync(BChannel channel, IProgress<BertResult>? progress, CancellationToken cancellationToken)
    {
        var block = new byte[Pcm.BlockSamples * Pcm.MostChannels];
        var reported = Result;
        int width = 1;
        while (!_receiver.IsFinished && await channel.ReadAsync(block, cancellationToken).ConfigureAwait(false) is > 0 and var count)
        {
            // A call has no channels before it connects or after it ends.
            width = Math.Max(width, channel.Numbers.Count);
            lock (_gate)
                _receiver.Process(block.AsSpan(0, count), width);
            var latest = Result;
            if ((latest.Seconds, latest.IsSynchronized) != (reported.Seconds, reported.IsSynchronized))
                progress?.Report(reported = latest);
        }
    }
}
