using System.Diagnostics.CodeAnalysis;
using IsdnStack.Core;
using IsdnStack.Isup;
using IsdnStack.Pbx;
using IsdnStack.Q931;
using P = IsdnStack.Isup.IsupParameters;

namespace IsdnStack.Exchange;

/// <summary>A call on an <see cref="IsupTrunk"/>. Every member may be used from any thread; disposing it hangs up.</summary>
[SuppressMessage("Reliability", "CA2213", Justification = "A token source without a timer holds nothing, and its token outlives the call.")]
public sealed class IsupCall : IAsyncDisposable, IServedCall
{
    private const int UpdatesKept = 128;

    private readonly CircuitCall _core;
    private readonly Journal<IsupEvent> _updates;
    private readonly CancellationTokenSource _hungUp = new();
    private readonly TaskCompletionSource<bool> _answered = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource _dialled = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource<CauseIndicators> _clearing = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource<CauseIndicators> _ended = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private CallAudio? _audio;
    private bool _isAudioConnected;
    private bool _isReleasedHere;

    internal IsupCall(IsupTrunk trunk, CircuitCall core)
    {
        (Trunk, _core) = (trunk, core);
        _updates = new Journal<IsupEvent>(trunk.Loop.Gate, UpdatesKept);
        IsData = core.InitialAddress.Get(P.TransmissionMedium) == TransmissionMedium.Unrestricted64;

        // The first octets of data may come before the application asks for them.
        _audio = IsData ? new CallAudio(trunk.Law, isData: true) : null;
        NoteDigits();
    }

    /// <summary>The trunk that it is on.</summary>
    public IsupTrunk Trunk { get; }

    /// <summary>Whether the far end made it.</summary>
    public bool IsIncoming => !_core.IsOutgoing;

    /// <summary>Whether it asked for 64 kbit/s unrestricted, whose octets are never converted.</summary>
    public bool IsData { get; }

    /// <summary>Its circuit. A repeat attempt changes it before the first backward message.</summary>
    public int Cic => Read(static core => core.Cic.GetValueOrDefault());

    /// <summary>Its circuit's B channel.</summary>
    public int Channel => Trunk.ChannelOf(Cic);

    /// <summary>Its phase.</summary>
    public IsupCallState State => Ended.IsCompleted ? IsupCallState.Ended : Read(static core => core.State);

    /// <summary>A copy of the IAM, with later digits and with what an INF gave.</summary>
    public IsupMessage InitialAddress => Read(static core => core.InitialAddress.Copy());

    /// <summary>The called party number so far.</summary>
    public IsupAddress Called => InitialAddress.Get(P.CalledPartyNumber).GetValueOrDefault();

    /// <summary>The caller's number, restricted or not: see <see cref="IsupAddress.Present"/>.</summary>
    public IsupAddress? Calling => InitialAddress.Get(P.CallingPartyNumber);

    /// <summary>The ANM or CON that answered an outgoing call.</summary>
    public IsupMessage? AnswerMessage { get; private set; }

    /// <summary>The far end's REL, if that is what ended the call.</summary>
    public IsupMessage? ReleaseMessage { get; private set; }

    /// <summary>Whether it has been answered.</summary>
    public bool IsAnswered => _answered.Task is { IsCompleted: true, Result: true };

    /// <summary>Why it is being released; null before.</summary>
    public CauseIndicators? Cause => _clearing.Task.IsCompleted ? _clearing.Task.Result : null;

    /// <summary>The same with who released it, as a PRI call has it.</summary>
    public CallEnd? End => Cause is { } cause ? new CallEnd(cause.Value, cause.Location, ReasonOf(cause.Value)) : null;

    /// <summary>Cancelled when either end begins to release the call.</summary>
    public CancellationToken HungUp => _hungUp.Token;

    /// <summary>Completes with the cause when the call has left its circuit. It never fails.</summary>
    public Task<CauseIndicators> Ended => _ended.Task;

    /// <summary>The circuit's B channel. It follows a repeat attempt, and waits during a continuity check.</summary>
    public CallAudio Audio
    {
        get
        {
            lock (Trunk.Loop.Gate)
            {
                _audio ??= new CallAudio(Trunk.Law, IsData);
                ConnectAudio();
                return _audio;
            }
        }
    }

    bool IServedCall.IsClearing => _clearing.Task.IsCompleted;

    Task IServedCall.Ended => Ended;

    /// <summary>
    /// Sends any message of a call, with any parameters, as <see cref="IsupEngine.TrySend(CircuitCall, IsupMessage, Instant)"/> does.
    /// </summary>
    /// <returns>False if it does not fit the call's state, as when the far end has just hung up.</returns>
    /// <exception cref="ArgumentException">The message cannot be encoded.</exception>
    public bool Send(IsupMessage message)
    {
        using (Trunk.Loop.Enter())
        {
            if (Trunk.Loop.IsClosed || !Trunk.Engine.TrySend(_core, message, Trunk.Loop.Now))
                return false;
            _isReleasedHere |= message.Type == IsupMessageType.Release && Cause is null;
            if (_core.State == IsupCallState.Answered)
                _answered.TrySetResult(true);
            return true;
        }
    }

    /// <summary>Sends up to 2048 octets of an application's information; false if the call is ending.</summary>
    public bool Send(ApplicationTransport information)
    {
        using (Trunk.Loop.Enter())
            return !Trunk.Loop.IsClosed && Trunk.Engine.TrySend(_core, information, Trunk.Loop.Now);
    }

    /// <summary>Says that the called party is being alerted, with ACM or CPG.</summary>
    public bool Alert() => Send(IsupMessages.AddressComplete());

    /// <summary>Answers, with ANM or CON.</summary>
    public bool Answer() => Send(IsupMessages.Answer());

    /// <summary>Releases the call, unless that has begun, and waits for the circuit to be free.</summary>
    public Task<CauseIndicators> HangUpAsync(CauseValue cause = CauseValue.NormalClearing) => HangUpAsync(IsupMessages.Release(cause));

    /// <summary>The same with a REL of the caller's making.</summary>
    public Task<CauseIndicators> HangUpAsync(IsupMessage release)
    {
        if (release.Type != IsupMessageType.Release)
            throw new ArgumentException("A call is released with a REL.", nameof(release));

        Send(release);
        return Ended;
    }

    /// <summary>Waits for the answer.</summary>
    /// <exception cref="IsupCallFailedException">The call was released first.</exception>
    public async Task WaitForAnswerAsync(CancellationToken cancellationToken = default)
    {
        if (!await _answered.Task.WaitAsync(cancellationToken).ConfigureAwait(false))
            throw new IsupCallFailedException(Cause.GetValueOrDefault());
    }

    /// <summary>Waits until either end begins to release the call.</summary>
    public Task<CauseIndicators> WaitForHangUpAsync(CancellationToken cancellationToken = default) =>
        _clearing.Task.WaitAsync(cancellationToken);

    /// <summary>On an incoming call, waits for end of pulsing, a pause of T10, or the end of the call.</summary>
    public Task CollectDigitsAsync(CancellationToken cancellationToken = default) => _dialled.Task.WaitAsync(cancellationToken);

    /// <summary>
    /// Everything after the IAM, with each message whole, from the oldest of the last 128 events to the end. Any number may read.
    /// </summary>
    public IAsyncEnumerable<IsupEvent> Updates(CancellationToken cancellationToken = default) => _updates.ReadAsync(cancellationToken);

    /// <summary>Hangs up, and waits up to two seconds for the far end to confirm.</summary>
    public async ValueTask DisposeAsync() =>
        await ((Task)HangUpAsync()).WaitAsync(Pbx.Trunk.ClearingPatience).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

    /// <inheritdoc/>
    public override string ToString() => $"{(IsIncoming ? "incoming" : "outgoing")} call on circuit {Cic} of {Trunk.Name}";

    void IServedCall.Abandon() => Abandon();

    void IServedCall.OnHandlerFailed(Exception error)
    {
        _ = HangUpAsync(CauseValue.TemporaryFailure);
        Trunk.Log.HandlerFailed(Trunk.Name, Cic, error);
    }

    internal void Abandon() => _ = HangUpAsync(IsIncoming && !IsAnswered ? CauseValue.CallRejected : CauseValue.NormalClearing);

    internal void ConnectAudio()
    {
        if (_clearing.Task.IsCompleted)
        {
            _audio?.Dispose();
        }
        else if (_audio is not null && !_isAudioConnected && Trunk.Engine.StatusOf(Cic).Continuity == ContinuityMode.None)
        {
            _audio.Attach(Trunk.Line, [Channel]);
            _isAudioConnected = true;
        }
    }

    internal void OnEvent(IsupEvent raised)
    {
        _updates.Add(raised);
        switch (raised.Kind)
        {
            case IsupEventKind.CallMessage when raised.Message!.Type is IsupMessageType.Answer or IsupMessageType.Connect:
                AnswerMessage = raised.Message;
                _answered.TrySetResult(true);
                break;
            case IsupEventKind.CallMessage:
                NoteDigits();
                break;
            case IsupEventKind.DiallingPaused:
                _dialled.TrySetResult();
                break;
            case IsupEventKind.CallMoved:
                _audio?.Detach();
                _isAudioConnected = false;
                break;
            case IsupEventKind.CallReleasing:
                BeginClearing();
                break;
            case IsupEventKind.CallEnded:
                ReleaseMessage = raised.Message;
                Finish();
                break;
        }
    }

    internal void Finish()
    {
        BeginClearing();
        _updates.Close();
        _ended.TrySetResult(_clearing.Task.Result);
    }

    // Without a REL from either application, the procedures have ended the call, and their cause tells why.
    private EndReason ReasonOf(CauseValue cause) => _isReleasedHere ? EndReason.Local
        : ReleaseMessage?.Type == IsupMessageType.Release ? EndReason.Remote
        : cause switch
        {
            CauseValue.NoAnswer or CauseValue.NormalUnspecified or CauseValue.RecoveryOnTimerExpiry => EndReason.Timeout,
            CauseValue.NetworkOutOfOrder => EndReason.LinkFailure,

            // The call lost its circuit, and no repeat attempt gave it another.
            CauseValue.TemporaryFailure or CauseValue.NoChannelAvailable or CauseValue.RequestedChannelNotAvailable => EndReason.Restart,
            _ => EndReason.ProtocolError,
        };

    private void NoteDigits()
    {
        var message = _core.InitialAddress;
        if ((message.Get(P.CalledDirectoryNumber) ?? message.Get(P.CalledPartyNumber))?.EndsWithStop == true)
            _dialled.TrySetResult();
    }

    private void BeginClearing()
    {
        if (!_clearing.TrySetResult(_core.Cause ?? new CauseIndicators(CauseValue.TemporaryFailure)))
            return;

        _audio?.Dispose();
        _answered.TrySetResult(false);
        _dialled.TrySetResult();
        _ = _hungUp.CancelAsync();
    }

    private T Read<T>(Func<CircuitCall, T> property)
    {
        lock (Trunk.Loop.Gate)
            return property(_core);
    }
}
