namespace IsdnStack.Q931;

/// <summary>The call that a message belongs to (4.3). The default value is the dummy call reference.</summary>
/// <param name="Value">The number, without the flag.</param>
/// <param name="Flag">False in a message from the side that chose the value, true in a message to it.</param>
/// <param name="Length">Octets on the line: 2 on a primary rate interface, 1 on a basic one, 0 for the dummy.</param>
public readonly record struct CallReference(int Value, bool Flag, int Length = 2)
{
    /// <summary>The reference of a message that belongs to no call.</summary>
    public static CallReference Dummy => default;

    /// <summary>Whether the message belongs to no call.</summary>
    public bool IsDummy => Length == 0;

    /// <summary>Whether the message concerns every call on the data link.</summary>
    public bool IsGlobal => Value == 0 && Length != 0;

    /// <summary>The reference that an answer to this one carries.</summary>
    public CallReference Reply() => this with { Flag = !Flag && !IsDummy };
}
