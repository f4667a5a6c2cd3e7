namespace IsdnStack.Core;

/// <summary>The kind of digital line, which fixes its channels.</summary>
public enum SpanType
{
    /// <summary>2048 kbit/s: B channels 1-15 and 17-31, D channel 16.</summary>
    E1,

    /// <summary>1544 kbit/s: B channels 1-23, D channel 24.</summary>
    T1,
}
