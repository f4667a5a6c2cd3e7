using System.Formats.Asn1;
using System.Globalization;

namespace IsdnStack.Q931.Services;

/// <summary>The value that names an operation or an error: local (an integer) or global (an object identifier).</summary>
public readonly record struct RoseCode
{
    /// <summary>A local value.</summary>
    public RoseCode(int local) => Local = local;

    /// <summary>A global value, such as "0.4.0.369.1.4".</summary>
    public RoseCode(string global) => Global = global;

    /// <summary>The integer of a local value; 0 for a global one.</summary>
    public int Local { get; }

    /// <summary>The object identifier of a global value; null for a local one.</summary>
    public string? Global { get; }

    /// <inheritdoc/>
    public override string ToString() => Global ?? Local.ToString(CultureInfo.InvariantCulture);

    internal static RoseCode? Read(BerNode node)
    {
        if (node.Has(Asn1Tag.Integer))
            return node.AsInteger() is { } local ? new RoseCode(local) : null;
        return node.Has(Asn1Tag.ObjectIdentifier) && node.AsObjectIdentifier() is { } global ? new RoseCode(global) : null;
    }

    internal void Write(AsnWriter writer)
    {
        if (Global is null)
            writer.WriteInteger(Local);
        else
            writer.WriteObjectIdentifier(Global);
    }
}
