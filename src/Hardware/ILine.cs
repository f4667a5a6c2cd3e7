using IsdnStack.Core;

namespace IsdnStack.Hardware;

/// <summary>Layer 1 of a span: a signalling channel that carries frames, B channels that carry octets, and alarms.</summary>
/// <remarks>Every member may be called from any thread, also from inside the listener. A line that loses its device reopens it.</remarks>
public interface ILine : IDisposable
{
    /// <summary>The line's name, such as <c>dahdi:1</c>.</summary>
    string Name { get; }

    /// <summary>E1 or T1; null if the line cannot tell, as on a socket.</summary>
    SpanType? Span { get; }

    /// <summary>The companding law that the device is configured for; null if it has none.</summary>
    CompandingLaw? Law { get; }

    /// <summary>Whether frames leave at 64 kbit/s with flags between them. If not, they leave as fast as they are sent.</summary>
    bool IsSynchronous { get; }

    /// <summary>The numbers that <see cref="OpenChannel"/> accepts. Empty on a line that carries signalling only.</summary>
    IReadOnlyList<int> BChannels { get; }

    /// <summary>The debounced state of layer 1. It says nothing about the data link above.</summary>
    LineStatus Status { get; }

    /// <summary>The counts since the line was opened.</summary>
    LineCounters Counters { get; }

    /// <summary>The frames that <see cref="TrySend"/> has accepted and the device has not yet taken.</summary>
    int QueuedFrames { get; }

    /// <summary>Starts the line, once. The listener's first call is <see cref="ILineListener.OnStatusChanged"/>.</summary>
    void Start(ILineListener listener);

    /// <summary>Copies a frame, given without flags or FCS, to the send queue. Never blocks. A line that is down loses it.</summary>
    /// <returns>False if the queue is full; <see cref="ILineListener.OnSendReady"/> follows.</returns>
    /// <exception cref="ArgumentException">The frame is empty or longer than <see cref="Lines.MaxFrameLength"/>.</exception>
    /// <exception cref="InvalidOperationException">The line was opened to receive only.</exception>
    bool TrySend(ReadOnlySpan<byte> frame);

    /// <summary>Opens a B channel, or several as one n x 64 kbit/s stream whose octets take the channels in turn.</summary>
    /// <exception cref="LineException">The line has no such channel, or it is in use.</exception>
    BChannel OpenChannel(params ReadOnlySpan<int> numbers);

    /// <summary>Loops the whole span, or ends the loop.</summary>
    /// <exception cref="LineException">The device cannot make this loop.</exception>
    void SetLoopback(Loopback mode);
}
