namespace IsdnStack.Core;

/// <summary>Turns a <see cref="TimeProvider"/>, real or simulated, into the instants that the protocol cores take.</summary>
/// <param name="provider">The source of time. Its present moment becomes the origin.</param>
public sealed class MonotonicClock(TimeProvider provider)
{
    private readonly long _origin = provider.GetTimestamp();

    /// <summary>The time since this clock was made.</summary>
    public Instant Now => new(provider.GetElapsedTime(_origin).Ticks);
}
