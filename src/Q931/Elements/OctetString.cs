namespace IsdnStack.Q931;

/// <summary>Immutable octets that compare by value. The default is empty.</summary>
public readonly struct OctetString : IEquatable<OctetString>
{
    private readonly byte[]? _octets;

    /// <summary>Copies the octets.</summary>
    public OctetString(ReadOnlySpan<byte> octets) => _octets = octets.IsEmpty ? null : octets.ToArray();

    /// <summary>The octets.</summary>
    public ReadOnlySpan<byte> Span => _octets;

    /// <summary>The number of octets.</summary>
    public int Length => Span.Length;

    /// <summary>Whether there are none.</summary>
    public bool IsEmpty => _octets is null;

    /// <summary>Copies the octets.</summary>
    public static implicit operator OctetString(byte[]? octets) => new(octets);

    /// <summary>Copies the octets.</summary>
    public static implicit operator OctetString(ReadOnlySpan<byte> octets) => new(octets);

    /// <summary>Whether both hold the same octets.</summary>
    public static bool operator ==(OctetString left, OctetString right) => left.Equals(right);

    /// <summary>Whether they hold different octets.</summary>
    public static bool operator !=(OctetString left, OctetString right) => !left.Equals(right);

    /// <inheritdoc/>
    public bool Equals(OctetString other) => Span.SequenceEqual(other.Span);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is OctetString other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode()
    {
        var hash = default(HashCode);
        hash.AddBytes(Span);
        return hash.ToHashCode();
    }

    /// <summary>The octets in hexadecimal.</summary>
    public override string ToString() => Convert.ToHexStringLower(Span);
}
