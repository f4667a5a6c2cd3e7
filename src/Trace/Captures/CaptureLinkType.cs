namespace IsdnStack.Trace;

/// <summary>The kinds of pcap file that can be written. The values are tcpdump's link types.</summary>
public enum CaptureLinkType
{
    /// <summary>MTP2 signal units with their direction.</summary>
    Mtp2 = 139,

    /// <summary>MTP3 messages.</summary>
    Mtp3 = 141,

    /// <summary>LAPD frames with their direction and the local side.</summary>
    Lapd = 177,

    /// <summary>LAPD frames alone.</summary>
    LapdWithoutDirection = 203,
}
