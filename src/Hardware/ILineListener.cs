namespace IsdnStack.Hardware;

/// <summary>Receives what happens on an <see cref="ILine"/>.</summary>
/// <remarks>
/// Calls come one at a time, on threads that many lines share, so they must not block. None comes from inside a call to the line, and
/// the line's members never wait for one to end: a listener may take a lock that it also holds while it calls the line.
/// Disposing is the exception: it may wait about a second for a call that is under way, which then still runs to its end.
/// </remarks>
public interface ILineListener
{
    /// <summary>A listener that ignores everything, for a line whose B channels alone are wanted.</summary>
    static ILineListener None { get; } = new Deaf();

    /// <summary>A frame arrived with a good FCS. The span holds neither flags nor FCS, and is valid only during the call.</summary>
    void OnFrame(ReadOnlySpan<byte> frame);

    /// <summary>No more frames are waiting: the moment to send an acknowledgement that was held back.</summary>
    void OnBatchEnd();

    /// <summary>The send queue has emptied after it refused a frame. A synchronous line calls this each time it empties.</summary>
    void OnSendReady();

    /// <summary>Layer 1 went up or down, or its alarms changed.</summary>
    void OnStatusChanged(LineStatus status);

    private sealed class Deaf : ILineListener
    {
        public void OnFrame(ReadOnlySpan<byte> frame)
        {
        }

        public void OnBatchEnd()
        {
        }

        public void OnSendReady()
        {
        }

        public void OnStatusChanged(LineStatus status)
        {
        }
    }
}
