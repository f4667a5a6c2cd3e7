namespace IsdnStack.Core;

/// <summary>An end of the user-network interface.</summary>
public enum Side
{
    /// <summary>The customer's equipment: a PBX, gateway or terminal (TE, CPE).</summary>
    User,

    /// <summary>The exchange (NT).</summary>
    Network,
}

/// <summary>Helpers for <see cref="Side"/>.</summary>
public static class SideExtensions
{
    /// <summary>The other end of the interface.</summary>
    public static Side Opposite(this Side side) => side == Side.User ? Side.Network : Side.User;
}
