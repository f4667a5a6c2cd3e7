namespace IsdnStack.Q931.Services;

/// <summary>A party's name. Text from the line is not yet safe to print: see <see cref="Core.SafeText"/>.</summary>
/// <param name="Text">The name; empty if it is withheld or not available. What goes beyond 50 octets is not sent.</param>
/// <param name="Presentation">Whether it may be shown.</param>
public sealed record PartyName(string Text, Presentation Presentation = Presentation.Allowed)
{
    /// <summary>A name that may be shown.</summary>
    public static implicit operator PartyName(string text) => new(text);
}

/// <summary>Whose name it is.</summary>
public enum NameRole
{
    /// <summary>The caller's.</summary>
    Calling,

    /// <summary>The name of the party being alerted.</summary>
    Called,

    /// <summary>The name of the party who answered.</summary>
    Connected,

    /// <summary>The name of the party who is busy.</summary>
    Busy,
}

/// <summary>QSIG and NI-2: callingName, calledName, connectedName or busyName.</summary>
/// <param name="Role">Whose name it is.</param>
/// <param name="Name">The name.</param>
public sealed record NameIdentification(NameRole Role, PartyName Name) : Operation;

/// <summary>NI-2: the caller's name is being looked up and will come in a later FACILITY.</summary>
public sealed record InformationFollowing : Operation;
