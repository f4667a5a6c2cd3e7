using System.Formats.Asn1;

namespace IsdnStack.Q931.Services;

/// <summary>
/// Walks the members of a SEQUENCE in wire order. Reading, each call gives the next member. Writing, each call takes its member from
/// the source object, writes it and gives it back. So one expression describes both directions.
/// </summary>
internal sealed class Members<TOwner>
{
    private readonly IReadOnlyList<BerNode> _nodes = [];
    private readonly Reading? _reading;
    private readonly AsnWriter? _writer;
    private readonly TOwner _source = default!;
    private int _position;

    public Members(IReadOnlyList<BerNode> nodes, Reading reading) => (_nodes, _reading) = (nodes, reading);

    public Members(AsnWriter writer, TOwner source) => (_writer, _source) = (writer, source);

    /// <summary>What the description left unread: manufacturers' extensions and members of later editions.</summary>
    public IEnumerable<BerNode> Rest => _nodes.Skip(_position);

    private BerNode? Next => _position < _nodes.Count ? _nodes[_position] : null;

    public T Required<T>(string label, Syntax<T> syntax, Func<TOwner, T?> get)
    {
        if (_reading is null)
            return Write(label, syntax, get(_source) ?? throw new ArgumentException($"{label} is required."));

        var node = Next;
        _position++;
        return syntax.ReadChecked(node, label, _reading);
    }

    public T? Optional<T>(string label, Syntax<T> syntax, Func<TOwner, T?> get)
        where T : class
    {
        if (_reading is null)
            return get(_source) is { } value ? Write(label, syntax, value) : null;
        return IsNext(syntax) ? syntax.Read(_nodes[_position++], label, _reading) : null;
    }

    public T? Optional<T>(string label, Syntax<T> syntax, Func<TOwner, T?> get)
        where T : struct
    {
        if (_reading is null)
            return get(_source) is { } value ? Write(label, syntax, value) : null;
        return IsNext(syntax) ? syntax.Read(_nodes[_position++], label, _reading) : null;
    }

    /// <summary>A member whose DEFAULT is the .NET default, and which is then left out.</summary>
    public T Defaulted<T>(string label, Syntax<T> syntax, Func<TOwner, T> get)
        where T : struct =>
        Optional(label, syntax, owner => get(owner).Equals(default(T)) ? null : get(owner)) ?? default;

    private bool IsNext<T>(Syntax<T> syntax) => Next is { } node && syntax.Accepts(node);

    private T Write<T>(string label, Syntax<T> syntax, T value)
    {
        syntax.Write(_writer!, value, label, null);
        return value;
    }
}
