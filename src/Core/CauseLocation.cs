namespace IsdnStack.Core;

/// <summary>Where a cause or a progress indication arose (Q.850).</summary>
public enum CauseLocation : byte
{
    /// <summary>User.</summary>
    User = 0,

    /// <summary>Private network serving the local user.</summary>
    LocalPrivateNetwork = 1,

    /// <summary>Public network serving the local user.</summary>
    LocalPublicNetwork = 2,

    /// <summary>Transit network.</summary>
    TransitNetwork = 3,

    /// <summary>Public network serving the remote user.</summary>
    RemotePublicNetwork = 4,

    /// <summary>Private network serving the remote user.</summary>
    RemotePrivateNetwork = 5,

    /// <summary>International network.</summary>
    InternationalNetwork = 7,

    /// <summary>Network beyond interworking point.</summary>
    BeyondInterworkingPoint = 10,
}
