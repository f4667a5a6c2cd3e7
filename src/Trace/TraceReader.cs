using System.IO.Compression;

namespace IsdnStack.Trace;

/// <summary>Something in the input that could not be read, or that the reader had to assume.</summary>
/// <param name="Position">Where, in words: "line 12" or "byte 4096, after frame 61".</param>
/// <param name="Text">What is wrong, and the remedy.</param>
/// <param name="IsLoss">Whether a message, or a part of one, may be missing from the result because of it.</param>
public sealed record InputProblem(string Position, string Text, bool IsLoss = true)
{
    /// <inheritdoc/>
    public override string ToString() => $"{Position}: {Text}";
}

/// <summary>Settles what a <see cref="TraceReader"/> would otherwise work out from the input.</summary>
public sealed record TraceReaderOptions
{
    /// <summary>The layer at which plain hex and offset dumps start.</summary>
    public TraceLayer? Layer { get; init; }

    /// <summary>Whether frames end in two FCS octets.</summary>
    public bool? HasFcs { get; init; }

    /// <summary>For a log that is still being written: after this long without a line, its last entry is taken to be complete.</summary>
    internal TimeSpan? LongestPause { get; init; }
}

/// <summary>Takes a frame, and says whether more are wanted.</summary>
internal delegate bool FrameHandler(in TraceFrame frame);

/// <summary>Reads a capture, a log or pasted hex, and tells them apart by their content.</summary>
public static class TraceReader
{
    /// <summary>Streams the frames of a trace in bounded memory. Bad input never throws: all that can be read is given.</summary>
    /// <param name="input">The trace, which may be compressed with gzip. The caller closes it.</param>
    /// <param name="onProblem">Told of each part that cannot be read.</param>
    /// <param name="options">What is known about the input.</param>
    public static IEnumerable<TraceFrame> Read(Stream input, Action<InputProblem> onProblem, TraceReaderOptions? options = null)
    {
        var (capture, text) = Open(input, onProblem, options ?? new());
        return text ?? FramesOf(capture!);
    }

    /// <summary>The same without an enumerator's copies of each frame. It stops early if the handler returns false.</summary>
    internal static void Read(Stream input, Action<InputProblem> onProblem, TraceReaderOptions options, FrameHandler onFrame)
    {
        var (capture, text) = Open(input, onProblem, options);
        foreach (var frame in text ?? [])
        {
            if (!onFrame(frame))
                return;
        }

        while (capture is not null && capture.TryRead(out var frame))
        {
            if (!onFrame(frame))
                return;
        }
    }

    private static IEnumerable<TraceFrame> FramesOf(Decapsulator capture)
    {
        while (capture.TryRead(out var frame))
            yield return frame;
    }

    private static (Decapsulator? Capture, IEnumerable<TraceFrame>? Text) Open(
        Stream input, Action<InputProblem> onProblem, TraceReaderOptions options)
    {
        var source = new ByteSource(input, onProblem);
        if (source.Peek(4) is [0x1F, 0x8B, 8, ..])
            source = new ByteSource(new GZipStream(source, CompressionMode.Decompress), onProblem);

        var magic = source.Peek(4);
        CaptureFile? capture = PcapFile.HasMagic(magic) ? new PcapFile(source, onProblem)
            : PcapNgFile.HasMagic(magic) ? new PcapNgFile(source, onProblem)
            : null;
        return capture is null
            ? (null, new TextTrace(options, onProblem).Read(source))
            : (new Decapsulator(capture, options, onProblem), null);
    }
}
