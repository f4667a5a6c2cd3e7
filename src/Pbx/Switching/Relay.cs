using IsdnStack.Core;
using IsdnStack.Hardware;
using IsdnStack.Q931;

namespace IsdnStack.Pbx;

/// <summary>One direction of a bridge: what either party may send during a call, and its clearing.</summary>
internal sealed class Relay(Call from, Call to, BridgeOptions options)
{
    public Call From => from;

    public Call To => to;

    public Privacy Privacy { get; } = new(options.IsTrusted(to.Trunk));

    public bool CarriesAudio => from.HasAudio && to.HasAudio;

    /// <summary>
    /// Sends with the elements from the other leg, or without if they do not fit the frame. A message that this leg's state or
    /// switch type does not allow is dropped, since the call itself is sound.
    /// </summary>
    public static void Send(IElement[] elements, Action<IElement[]> send)
    {
        try
        {
            send(elements);
        }
        catch (ArgumentException) when (elements.Length > 0)
        {
            Send([], send);
        }
        catch (RequestRefusedException)
        {
        }
    }

    /// <summary>
    /// Relays from this place in the updates until <see cref="From"/> is cleared, and gives the update that said so, if any.
    /// </summary>
    public async Task<CallUpdate> RunAsync(long position, CancellationToken stop, Action<CallUpdate>? passResponse = null)
    {
        await foreach (var update in from.UpdatesUntilCleared(position, stop).ConfigureAwait(false))
        {
            if (update.Kind is CallEventKind.Disconnected or CallEventKind.Ended)
                return update;
            passResponse?.Invoke(update);
            await PassAsync(update).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        return default;
    }

    public void PassClearing(CallUpdate clearing, params IElement[] more)
    {
        var cause = CauseTransit.Of(from.End!.Value, clearing.Message, to.Trunk.Control.Location);
        Send([.. more, .. Present(clearing.Message?.Get<UserUser>())], elements => to.HangUpAsync(cause, elements));
    }

    /// <summary>Joins the B channels. A call without its speech path is worse than none, so a fault clears it.</summary>
    public async Task JoinAudioAsync(CancellationToken stop)
    {
        try
        {
            if (CarriesAudio)
                await to.Audio.BridgeAsync(from.Audio, stop).ConfigureAwait(false);
        }
        catch (OperationCanceledException)
        {
            // The bridge is over.
        }
        catch (Exception error) when (error is LineException or InvalidOperationException)
        {
            from.Trunk.Log.AudioBridgeFailed(from.Trunk.Name, from.Reference, error);
            _ = from.HangUpAsync(CauseValue.ResourceUnavailable);
        }
    }

    /// <summary>The element, if there is one.</summary>
    public static IElement[] Present<T>(T? element)
        where T : struct, IElement => element is { } value ? [value] : [];

    private Task PassAsync(CallUpdate update)
    {
        switch (update.Kind)
        {
            case CallEventKind.UserInformation when update.Message?.Get<UserUser>() is { } data:
                return to.SendUserInformationAsync(data, update.Message.Contains(ElementId.MoreData), from.HungUp);
            case CallEventKind.Information when update.Message?.Get<KeypadFacility>() is { } keys && !from.IsClearing:
                Send([], _ => to.SendInformation(keys));
                break;
            case CallEventKind.Held or CallEventKind.Retrieved:
                var news = update.Kind == CallEventKind.Held ? NotificationDescription.RemoteHold : NotificationDescription.RemoteRetrieval;
                Send([], _ => to.Notify(news));
                break;

            // A component may hold a number whose presentation is not known here.
            case CallEventKind.Notify when update.Message?.Get<NotificationIndicator>() is { Component.IsEmpty: true } notice:
                Send(Present(Privacy.Screen(update.Message.Get<RedirectionNumber>())), elements => to.Notify(notice.Description, elements));
                break;
        }

        return Task.CompletedTask;
    }
}
