using IsdnStack.Hardware;

namespace IsdnStack.Pbx;

/// <summary>Brings what happens on one of a trunk's lines into its loop.</summary>
internal sealed class SpanListener(TrunkLoop loop, LinkWatch watch, TrunkSpan span) : ILineListener
{
    public void OnFrame(ReadOnlySpan<byte> frame)
    {
        if (span.DChannel is { } dChannel)
            loop.Receive(frame, dChannel);
    }

    public void OnBatchEnd() => loop.Enter().Dispose();

    // Nothing is held back for the line, so there is nothing to send when it has room.
    public void OnSendReady()
    {
    }

    // An alarm keeps new calls off the span but leaves the link alone: LAPD may well outlast it.
    public void OnStatusChanged(LineStatus status)
    {
        using (loop.Enter())
        {
            if (loop.IsClosed)
                return;

            loop.Stack.Calls.SetInterfaceAlarm(span.Channels.Interface, !status.IsUp);
            if (status.IsUp && span.DChannel is not null)
                loop.Stack.Start(loop.Now);
            watch.OnLineChanged(span, status);
        }
    }
}
