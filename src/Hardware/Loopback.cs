namespace IsdnStack.Hardware;

/// <summary>A test loop on a whole span.</summary>
public enum Loopback
{
    /// <summary>No loop.</summary>
    None,

    /// <summary>What we send comes back to us.</summary>
    Local,

    /// <summary>What the far end sends goes back to it.</summary>
    Remote,
}
