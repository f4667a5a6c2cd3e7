namespace IsdnStack.Hardware;

/// <summary>Carries a <see cref="PacketLine"/>'s packets to and from one peer. No call blocks or throws.</summary>
internal interface IPacketLink : IDisposable
{
    int Subaddress { get; }

    /// <summary>The samples of each timeslot in a packet.</summary>
    int Samples { get; }

    /// <summary>How many packets may be sent at a time while the D channel is quiet, to save waking up for each.</summary>
    int QuietBurst { get; }

    /// <summary>Why the link cannot be used at all; null if it can.</summary>
    string? Fault { get; }

    /// <summary>Takes the next packet, which is valid until the next call. It is empty if it came from a stranger.</summary>
    bool TryReceive(out ReadOnlySpan<byte> packet);

    void Send(ReadOnlySpan<byte> packet);
}
