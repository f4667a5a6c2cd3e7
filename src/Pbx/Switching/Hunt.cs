using IsdnStack.Core;
using IsdnStack.Q931;

namespace IsdnStack.Pbx;

/// <summary>One call's way through a trunk group.</summary>
/// <param name="group">The group.</param>
/// <param name="start">Sends the SETUP on a trunk, or throws <see cref="CallFailedException"/>.</param>
internal sealed class Hunt(TrunkGroup group, Func<Trunk, Call> start)
{
    private readonly IEnumerator<Trunk> _order = group.NextOrder().GetEnumerator();
    private CallFailedException? _refusal;
    private int _glareRetries;

    /// <exception cref="CallFailedException">No trunk could send a SETUP.</exception>
    public Call First() => OnNextTrunk() ?? throw _refusal!;

    /// <summary>The attempt that replaces one which was cleared before it alerted; null if that failure stands.</summary>
    public Call? After(Call failed)
    {
        var end = failed.End!.Value;
        var next = end.Reason == EndReason.LostGlare && _glareRetries++ < group.GlareRetries ? TryOn(failed.Trunk) : null;
        if (next is null && BlamesRoute(end))
            next = OnNextTrunk();
        if (next is not null)
            failed.Abandon();
        return next;
    }

    private bool BlamesRoute(CallEnd end) =>
        end.Reason == EndReason.Remote ? group.FailoverCauses.Contains(end.Cause) : end.Reason != EndReason.Local;

    private Call? OnNextTrunk()
    {
        _glareRetries = 0;
        while (_order.MoveNext())
        {
            if (TryOn(_order.Current) is { } call)
                return call;
        }

        return null;
    }

    private Call? TryOn(Trunk trunk)
    {
        try
        {
            return start(trunk);
        }
        catch (CallFailedException refusal)
        {
            // "All channels are busy" tells the caller that trying again may help, so it wins over a trunk that is down.
            _refusal = _refusal?.Cause == CauseValue.NoChannelAvailable ? _refusal : refusal;
        }
        catch (ObjectDisposedException closed)
        {
            _refusal ??= CallFailedException.NotSent(RequestResult.LinkDown, CauseValue.DestinationOutOfOrder, closed.Message);
        }

        return null;
    }
}
