using IsdnStack.Core;

namespace IsdnStack.Lapd;

/// <summary>The address field of a frame (Q.921 3.3).</summary>
/// <param name="Sapi">The service access point, 0 to 63.</param>
/// <param name="Tei">The terminal endpoint, 0 to 127.</param>
/// <param name="CommandResponseBit">The C/R bit as it stands on the line.</param>
public readonly record struct LapdAddress(int Sapi, int Tei, bool CommandResponseBit)
{
    /// <summary>The SAPI of Q.931 call control.</summary>
    public const int CallControlSapi = 0;

    /// <summary>The SAPI of X.25 packets on the D channel.</summary>
    public const int PacketSapi = 16;

    /// <summary>The SAPI of TEI management.</summary>
    public const int ManagementSapi = 63;

    /// <summary>The lowest TEI that the network assigns; those below are set in the terminal.</summary>
    public const int FirstAutomaticTei = 64;

    /// <summary>The group TEI, which every terminal receives.</summary>
    public const int BroadcastTei = 127;

    /// <summary>The address of a command from <paramref name="sender"/> (3.3.2).</summary>
    public static LapdAddress Command(Side sender, int sapi = CallControlSapi, int tei = 0) => new(sapi, tei, sender == Side.Network);

    /// <summary>The address of a response from <paramref name="sender"/> (3.3.2).</summary>
    public static LapdAddress Response(Side sender, int sapi = CallControlSapi, int tei = 0) => new(sapi, tei, sender == Side.User);
}
