namespace IsdnStack.Trace;

/// <summary>
/// A file that another program is still writing. Reading waits for more, and ends only on request or when the file starts again.
/// </summary>
internal sealed class GrowingFile(string path, CancellationToken stopping)
    : FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0)
{
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(50);

    /// <summary>Whether the file has been emptied or replaced by a shorter one, as a restarted writer does.</summary>
    public bool HasRestarted { get; private set; }

    public override int Read(byte[] buffer, int offset, int count)
    {
        int read;
        while ((read = base.Read(buffer, offset, count)) == 0 && CanSeek)
        {
            HasRestarted = new FileInfo(Name) is { Exists: true } file && (file.LinkTarget is null ? file.Length : Length) < Position;
            if (HasRestarted || stopping.WaitHandle.WaitOne(PollInterval))
                break;
        }

        return read;
    }
}
