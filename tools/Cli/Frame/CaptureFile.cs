using IsdnStack.Pbx;
using IsdnStack.Trace;

namespace IsdnStack.Cli;

/// <summary>The file that --pcap names, fed by a trunk's frame tap.</summary>
internal sealed class CaptureFile(PcapWriter writer) : IDisposable
{
    public FrameTap Tap => (frame, isSent, _) => writer.Write(frame, isSent ? TraceDirection.Sent : TraceDirection.Received);

    /// <summary>Null without --pcap.</summary>
    public static CaptureFile? Open(LineSettings settings, CaptureLinkType linkType)
    {
        var options = new PcapWriterOptions
        {
            LinkType = linkType,
            LocalSide = settings.Side,
            OnError = _ => Output.Note("The capture has stopped; calls go on."),
        };
        return OutputFiles.Open(settings.Pcap, path => new CaptureFile(new PcapWriter(path, options)));
    }

    /// <exception cref="IOException">The capture is incomplete.</exception>
    public void Close()
    {
        Dispose();
        if (writer.Error is { } error)
            throw error;
        if (writer.DroppedFrames > 0)
            Output.Note($"The capture lacks {writer.DroppedFrames} frames, because the disk was too slow.");
    }

    public void Dispose() => writer.Dispose();
}
