namespace IsdnStack.Trace;

/// <summary>An I or UI frame that a log gave in words, without its content. It waits for the message, which may come next.</summary>
internal sealed class EmptyFrame
{
    private TraceFrame? _frame;

    public void Hold(TraceFrame header) => _frame = header;

    /// <summary>Adds the frame with the message in it, unless the message states another direction or link.</summary>
    public bool TryFill(TraceFrame message, TextOutput output)
    {
        if (_frame is not { } frame || (message.Link ?? frame.Link) != frame.Link
            || (message.Direction != TraceDirection.Unknown && message.Direction != frame.Direction))
        {
            Flush(output);
            return false;
        }

        _frame = null;
        output.Add(frame with { Octets = (byte[])[.. frame.Octets.Span, .. message.Octets.Span], IsPartial = message.IsPartial });
        return true;
    }

    /// <summary>Adds the frame as its header alone.</summary>
    public void Flush(TextOutput output)
    {
        if (_frame is not { } frame)
            return;

        _frame = null;
        output.NoteOnce(frame.Line, "The log gives this frame without its content; turn on Q.931 debugging too to see the messages.");
        output.Add(frame with { IsPartial = true });
    }
}
