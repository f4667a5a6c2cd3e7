using System.Runtime.CompilerServices;

namespace IsdnStack.Lapd;

/// <summary>A received message for layer 3, in place in its frame, with the link that it came on.</summary>
public readonly ref struct LapdPayload
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal LapdPayload(scoped in LapdFrame frame)
    {
        Message = frame.Information;
        Sapi = frame.Sapi;
        Tei = frame.Tei;
        IsUnacknowledged = frame.Kind == FrameKind.UnnumberedInformation;
    }

    /// <summary>The message; empty if the frame brought none.</summary>
    public ReadOnlySpan<byte> Message { get; }

    /// <summary>The service access point.</summary>
    public int Sapi { get; }

    /// <summary>The terminal endpoint; 127 for a broadcast.</summary>
    public int Tei { get; }

    /// <summary>Whether it came in a UI frame (DL-UNIT DATA) rather than an I frame (DL-DATA).</summary>
    public bool IsUnacknowledged { get; }

    /// <summary>Whether the frame brought nothing for layer 3.</summary>
    public bool IsEmpty => Message.IsEmpty;
}
