using IsdnStack.Core;
using IsdnStack.Pbx.Audio;
using IsdnStack.Q931;

namespace IsdnStack.Pbx;

/// <summary>Passes the responses to one onward SETUP back to the caller.</summary>
internal sealed class ResponseRelay(Relay backward, BridgeOptions options, CancellationToken stop)
{
    /// <summary>Less than a network's T310 of 10 s, at whose expiry the caller would get cause 18 in place of the true one.</summary>
    private static readonly TimeSpan AnnouncementTime = TimeSpan.FromSeconds(8);

    private readonly Call _onward = backward.From;
    private readonly Call _caller = backward.To;
    private readonly TaskCompletionSource _audioJoined = new();

    /// <summary>Whether the called party was alerted or answered, after which no other route is tried.</summary>
    public bool HasReachedParty { get; private set; }

    private ProgressIndicator InBand => new(ProgressDescription.InBandAvailable, _caller.Trunk.Control.Location);

    public void Pass(CallUpdate update)
    {
        if (update.IsInBand || update.Kind == CallEventKind.Connected)
            JoinAudio();

        switch (update.Kind)
        {
            case CallEventKind.MoreDigitsRequested or CallEventKind.Proceeding or CallEventKind.Progress:
                PassProgress(IndicatorsOf(update), update.Message?.Get<Cause>() is { } cause ? [CauseTransit.Of(cause)] : []);
                break;
            case CallEventKind.Alerting:
                OnAlerting(update);
                break;
            case CallEventKind.Connected:
                OnConnected(update);
                break;
        }
    }

    /// <summary>Clears the caller with the onward leg's cause, after any announcement that comes with it (5.3.4.1).</summary>
    public async Task PassClearingAsync(CallUpdate clearing)
    {
        if (clearing.IsInBand && backward.CarriesAudio)
        {
            JoinAudio();
            if (_caller.Trunk.Side == Side.Network && !_caller.Trunk.Profile.IsSymmetric)
            {
                backward.PassClearing(clearing, InBand);
                await Task.WhenAny(_caller.Ended, _onward.Ended).WaitAsync(stop).ConfigureAwait(false);
            }
            else if (!_caller.IsAnswered && clearing.Cause is not (CauseValue.UserBusy or CauseValue.NormalClearing))
            {
                // Only a network can announce while it clears. For busy, the cause says all that the tone would.
                await AnnounceInProgressAsync().ConfigureAwait(false);
            }
        }

        backward.PassClearing(clearing);
    }

    private async Task AnnounceInProgressAsync()
    {
        var time = _caller.Trunk.Time;
        var left = AnnouncementTime - (HasReachedParty ? TimeSpan.Zero : time.GetUtcNow() - _caller.StartTime);
        if (left <= TimeSpan.Zero)
            return;

        PassProgress([InBand], []);
        await Task.WhenAny(_caller.WaitForHangUpAsync(), _onward.Ended, Task.Delay(left, time, stop)).ConfigureAwait(false);
    }

    private void OnAlerting(CallUpdate update)
    {
        HasReachedParty = true;
        var indicators = IndicatorsOf(update);
        if (!_audioJoined.Task.IsCompleted && PlayRingback())
            indicators = [InBand];

        _caller.SetConnectedName(backward.Privacy.Screen(_onward.ConnectedName, _onward.Connected?.Presentation));
        if (_caller.State is CallState.CallReceived or CallState.CallDelivered)
            PassProgress(indicators, []);
        else
            Respond([.. indicators, .. Relay.Present(update.Message?.Get<UserUser>())], elements => _caller.Alert(elements));
    }

    private void OnConnected(CallUpdate update)
    {
        HasReachedParty = true;
        var (message, number) = (update.Message!, _onward.Connected);
        _caller.SetConnectedName(backward.Privacy.Screen(_onward.ConnectedName, number?.Presentation));
        IElement[] elements =
        [
            .. IndicatorsOf(update),
            .. Relay.Present(backward.Privacy.Screen(number)),
            .. Relay.Present(backward.Privacy.Hides(number?.Presentation) ? null : message.Get<ConnectedSubaddress>()),
            .. Relay.Present(message.Get<LowLayerCompatibility>()),
            .. Relay.Present(message.Get<HighLayerCompatibility>()),
            .. Relay.Present(message.Get<UserUser>()),
        ];
        Respond(elements, optional => _caller.AnswerAsync([.. ChosenBearer(), .. optional]));
    }

    // 5.11: where the caller offered a fallback, it gets what the called side chose.
    private IElement[] ChosenBearer() => _caller.Setup.GetAll<BearerCapability>() is { Count: > 1 } offered
        ? [offered.FirstOrDefault(bearer => IsLike(bearer, _onward.Bearer), offered[0])]
        : [];

    private static bool IsLike(BearerCapability a, BearerCapability b) => (a.Capability, a.Rate) == (b.Capability, b.Rate);

    private void PassProgress(ProgressIndicator[] indicators, IElement[] more)
    {
        if (indicators.Length > 0)
            Respond([.. indicators[1..], .. more], elements => _caller.Progress(indicators[0].Description, elements));
    }

    private void Respond(IElement[] elements, Action<IElement[]> send)
    {
        if (!_caller.IsAnswered)
            Relay.Send(elements, send);
    }

    // A message has room for two. One is added for a switch that plays tones without saying so.
    private ProgressIndicator[] IndicatorsOf(CallUpdate update)
    {
        var received = update.Message?.GetAll<ProgressIndicator>() ?? [];
        var indicators = received.Where(indicator => indicator.Description != ProgressDescription.InBandAvailable)
            .Select(indicator => indicator with { Location = CauseTransit.FromAfar(indicator.Location) });
        return [.. (update.IsInBand && update.Kind != CallEventKind.Connected ? indicators.Prepend(InBand) : indicators).Take(2)];
    }

    private void JoinAudio()
    {
        if (_audioJoined.TrySetResult())
            _ = backward.JoinAudioAsync(stop);
    }

    private bool PlayRingback()
    {
        var zone = options.Tones ?? (_caller.IsAnswered ? ToneZone.UsualFor(_caller.Trunk.Law) : null);
        if (zone is null || !_caller.HasVoice)
            return false;

        _ = RingAsync(zone);
        return true;
    }

    // An onward leg without audio has nothing that would take the tone's place.
    private async Task RingAsync(ToneZone zone)
    {
        using var ringing = CancellationTokenSource.CreateLinkedTokenSource(stop);
        var ringback = _caller.Audio.PlayToneAsync(zone.Ringback, duration: null, ringing.Token);
        await Task.WhenAny(ringback, _audioJoined.Task).ConfigureAwait(false);
        await ringing.CancelAsync().ConfigureAwait(false);
    }
}
