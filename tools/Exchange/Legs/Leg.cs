using IsdnStack.Pbx;
using IsdnStack.Q931;

namespace IsdnStack.Exchange;

/// <summary>A call on one trunk, whatever its signalling. Every member may be used from any thread.</summary>
internal abstract class Leg(ExchangeTrunk trunk)
{
    public ExchangeTrunk Trunk => trunk;

    /// <summary>Whether the library has written its record already.</summary>
    public bool IsRecorded { get; init; }

    /// <summary>What its SETUP or IAM asks for, with every digit so far.</summary>
    public abstract Offer Offer { get; }

    /// <summary>What its signalling knows it by, with the name of that in JSON.</summary>
    public abstract (string Name, int Value) Reference { get; }

    public abstract ChannelSet Channels { get; }

    public abstract bool IsAnswered { get; }

    /// <summary>Why it is being cleared; null until it is.</summary>
    public abstract CallEnd? End { get; }

    public bool IsClearing => End is not null;

    public abstract CancellationToken HungUp { get; }

    /// <summary>False where the line has signalling only.</summary>
    public abstract bool HasAudio { get; }

    /// <summary>Null without <see cref="HasAudio"/>.</summary>
    public abstract CallAudio? Audio { get; }

    /// <summary>Gathers an incoming call's number, en bloc or in overlap, and looks it up.</summary>
    /// <param name="router">The number analysis.</param>
    /// <param name="playDialTone">Plays until it is cancelled.</param>
    public abstract Task<Routing> CollectAsync(Router router, Action<CancellationToken> playDialTone);

    /// <summary>What the far end says. The last is always a release, whoever began that.</summary>
    public abstract IAsyncEnumerable<Step> ReadAsync(CancellationToken stop);

    /// <summary>Tells the far end. What does not fit the call's state, as after a hang-up, is dropped.</summary>
    public abstract void Send(Step step);

    /// <summary>The record of a call that is being cleared.</summary>
    public abstract CallRecord Record();
}
