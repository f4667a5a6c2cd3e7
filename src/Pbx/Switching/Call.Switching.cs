using System.Runtime.CompilerServices;
using IsdnStack.Core;
using IsdnStack.Q931;
using IsdnStack.Q931.Services;

namespace IsdnStack.Pbx;

// What a bridge needs of its legs. Nothing here holds two trunks' locks at once.
public sealed partial class Call
{
    private bool _isBridged;

    /// <summary>The last onward leg of a bridged call.</summary>
    internal Call? Onward { get; private set; }

    internal int OnwardAttempts { get; private set; }

    /// <summary>Whether a bridge made it, so that it appears in its caller's record.</summary>
    internal bool IsOnward { get; set; }

    /// <summary>The channels, without the lock, for a record that another trunk makes under its own.</summary>
    internal ChannelSet LastChannels => _channels;

    /// <summary>The advice of charge, likewise.</summary>
    internal Charge? LastCharge => _link?.Charge;

    internal long UpdateCount => Read(static call => call.Journal.Count);

    /// <summary>The updates from a place on. Unlike <see cref="Updates"/>, it does not make the call wait for announcements.</summary>
    internal IAsyncEnumerable<CallUpdate> UpdatesFrom(long position, CancellationToken cancellationToken) =>
        Journal.ReadAsync(cancellationToken, position);

    /// <summary>
    /// The updates from a place on, until clearing has begun and those before it are read. Our own clearing brings no update.
    /// </summary>
    internal async IAsyncEnumerable<CallUpdate> UpdatesUntilCleared(long position, [EnumeratorCancellation] CancellationToken stop)
    {
        var hangUp = WaitForHangUpAsync(CancellationToken.None);
        var updates = Journal.ReadAsync(stop, position).GetAsyncEnumerator(stop);
        for (; !_isClearing || position < UpdateCount; position++)
        {
            var next = updates.MoveNextAsync().AsTask();
            await Task.WhenAny(next, hangUp).ConfigureAwait(false);
            if ((!next.IsCompleted && position >= UpdateCount) || !await next.ConfigureAwait(false))
                yield break;
            yield return updates.Current;
        }
    }

    /// <summary>Sends CALL PROCEEDING unless the call has got that far. False if it is being cleared.</summary>
    internal bool ProceedOnce()
    {
        using (Trunk.Loop.Enter())
            return IsIncoming && !_hasWholeNumber ? Proceed() : !_isClearing;
    }

    internal void EnterBridge()
    {
        using (Trunk.Loop.Enter())
        {
            if (_isBridged || (!IsIncoming && !_isAnswered && !_isClearing))
                throw new InvalidOperationException($"The {this} {(_isBridged ? "is in a bridge already" : "has not been answered")}.");

            _isBridged = true;
            ProceedOnce();
            DeferRelease();
        }
    }

    /// <summary>The deferred RELEASE is sent now, or as soon as the caller hangs up outside any bridge.</summary>
    internal void LeaveBridge()
    {
        using (Trunk.Loop.Enter())
        {
            _isBridged = false;
            _ = ReleaseAfterHangUpAsync();
        }
    }

    internal void NoteOnward(Call onward)
    {
        // A leg that was talked on and is now replaced, as by a transfer, would otherwise be in no record.
        if (Onward is { IsAnswered: true } earlier)
            earlier.Trunk.Accounts.Record(earlier);
        (Onward, OnwardAttempts) = (onward, OnwardAttempts + 1);
    }

    internal void SetConnectedName(PartyName? name)
    {
        if (IsIncoming)
            ConnectedName = name;
    }

    internal void HangUpUnlessAnswered()
    {
        using (Trunk.Loop.Enter())
        {
            if (!_isAnswered)
                _ = HangUpAsync(CauseValue.NoAnswer);
        }
    }

    private async Task ReleaseAfterHangUpAsync()
    {
        await WaitForHangUpAsync().ConfigureAwait(false);
        using (Trunk.Loop.Enter())
        {
            if (!_isBridged && _end.Reason == EndReason.Remote)
                Abandon();
        }
    }
}
