namespace IsdnStack.Hardware;

/// <summary>Why a frame decoder stopped.</summary>
internal enum FrameResult
{
    NeedMore,
    Frame,
    BadFcs,
    BadLength,
    Aborted,
}
