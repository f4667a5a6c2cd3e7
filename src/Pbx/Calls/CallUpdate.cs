using IsdnStack.Core;
using IsdnStack.Q931;

namespace IsdnStack.Pbx;

/// <summary>Something that happened to a call.</summary>
public readonly record struct CallUpdate
{
    private readonly CauseValue _cause;

    /// <summary>What happened. <see cref="CallEventKind.Ended"/> comes once, and last.</summary>
    public CallEventKind Kind { get; internal init; }

    /// <summary>The time since <see cref="Call.StartTime"/>.</summary>
    public TimeSpan Elapsed { get; internal init; }

    /// <summary>The call's channels after it.</summary>
    public ChannelSet Channels { get; internal init; }

    /// <summary>The message that brought it, for its elements; null if a timer or a request did.</summary>
    public Q931Message? Message { get; internal init; }

    /// <summary>The cause of a clearing, a rejection, a STATUS or an error.</summary>
    public CauseValue? Cause
    {
        get => _cause == 0 ? null : _cause;
        internal init => _cause = value ?? 0;
    }

    /// <summary>Whether the message says that the B channel carries tones or an announcement.</summary>
    public bool IsInBand { get; internal init; }
}
