using System.Formats.Asn1;
using IsdnStack.Core;

namespace IsdnStack.Q931.Services;

/// <summary>One pass over a BER value: it keeps the first problem and, for display, fills a field tree.</summary>
/// <param name="parent">Where fields go; null when only the value is wanted.</param>
/// <param name="origin">The offset in the frame of the octets that the nodes were read from.</param>
internal sealed class Reading(Field? parent = null, int origin = 0)
{
    private Field? _parent = parent;

    public string? Problem { get; private set; }

    /// <summary>Notes a problem. The value returned is a placeholder that nothing may look into.</summary>
    public T Fail<T>(string problem)
    {
        Problem ??= problem;
        return default!;
    }

    public Field? Show(string label, BerNode node, string? text, long? number = null) =>
        _parent?.Add(new Field(label, origin + node.Offset, node.End - node.Offset) { Text = text, Number = number });

    /// <summary>Covers the content alone, so that masking it leaves the BER structure whole.</summary>
    public void ShowPersonal(string label, BerNode node, string text)
    {
        if (node.Tag.IsConstructed)
            ShowUnknown(node, label);
        else
            _parent?.Add(new Field(label, origin + node.ContentOffset, node.Content.Length) { Text = text, IsPersonal = true });
    }

    /// <summary>Reads the parts of a constructed value under a field of their own.</summary>
    public T Within<T>(string label, BerNode node, Func<T> read)
    {
        var outer = _parent;
        _parent = Show(label, node, null);
        var value = read();
        _parent = outer;
        return value;
    }

    /// <summary>Shows a value whose syntax is not known. Anything that could hold a name or a number counts as personal.</summary>
    public void ShowUnknown(BerNode node, string? label = null)
    {
        if (_parent is null)
            return;

        label ??= Words.Of(node.Tag);
        if (node.Tag.IsConstructed)
        {
            var parts = new Reading(Show(label, node, null), origin);
            foreach (var child in node.Children)
                parts.ShowUnknown(child);
        }
        else if (PlainText(node) is { } text)
        {
            Show(label, node, text);
        }
        else
        {
            ShowPersonal(label, node, Convert.ToHexStringLower(node.Content));
        }
    }

    private static string? PlainText(BerNode node) => node switch
    {
        { Content.IsEmpty: true } => "empty",
        _ when node.Has(Asn1Tag.ObjectIdentifier) => node.AsObjectIdentifier(),
        _ when node.Has(Asn1Tag.Integer) || node.Has(Asn1Tag.Enumerated) || node.Has(Asn1Tag.Boolean) => Words.Of(node.AsInteger()),
        _ => null,
    };
}
