using System.Formats.Asn1;

namespace IsdnStack.Q931.Services;

internal delegate T ReadValue<out T>(BerNode node, string label, Reading reading);

/// <summary>
/// Writes a value; <paramref name="tag"/>, if given, replaces its own. A value that has no coding is an ArgumentException.
/// </summary>
internal delegate void WriteValue<in T>(AsnWriter writer, T value, string label, Asn1Tag? tag);

/// <summary>An ASN.1 type tied to a .NET type: the one description that serves reading, writing and display.</summary>
internal sealed record Syntax<T>(Func<BerNode, bool> Accepts, ReadValue<T> Read, WriteValue<T> Write)
{
    /// <summary>Whether a choice may write a value with this syntax.</summary>
    public Func<T, bool> Fits { get; init; } = _ => true;

    /// <summary>Gives the value of an argument or result that may be left out; null if it may not.</summary>
    public Func<T>? WhenAbsent { get; init; }

    public Syntax<T> When(Func<T, bool> fits) => this with { Fits = fits };

    /// <summary>Names a value whose place does not, such as a whole argument.</summary>
    public Syntax<T> Labelled(string label) => this with { Read = (node, _, reading) => Read(node, label, reading) };

    /// <summary>Adds to the label what the choice of this alternative means.</summary>
    public Syntax<T> Noted(string note) => this with { Read = (node, label, reading) => Read(node, $"{label} ({note})", reading) };

    public Syntax<T> Implicit(int number, TagClass tagClass = TagClass.ContextSpecific)
    {
        var tag = new Asn1Tag(tagClass, number);
        return this with { Accepts = node => node.Has(tag), Write = (writer, value, label, _) => Write(writer, value, label, tag) };
    }

    public Syntax<T> Explicit(int number)
    {
        var tag = new Asn1Tag(TagClass.ContextSpecific, number);
        return this with
        {
            Accepts = node => node.Has(tag),
            Read = (node, label, reading) => ReadChecked(node.Children is [var only] ? only : null, label, reading),
            Write = (writer, value, label, _) =>
            {
                using (writer.PushSequence(tag))
                    Write(writer, value, label, null);
            },
        };
    }

    /// <summary>The same coding for another .NET type. <paramref name="read"/> sees only values that were read without a problem.</summary>
    public Syntax<TOther> Map<TOther>(Func<T, TOther> read, Func<TOther, T> write) => new(
        Accepts,
        (node, label, reading) => Read(node, label, reading) is var value && reading.Problem is null ? read(value) : default!,
        (writer, value, label, tag) => Write(writer, write(value), label, tag))
    {
        WhenAbsent = WhenAbsent is null ? null : () => read(WhenAbsent()),
    };

    /// <summary>Takes a value as mistyped unless it passes a test.</summary>
    public Syntax<T> Where(Func<T, bool> isValid, string fault) => this with
    {
        Read = (node, label, reading) =>
            Read(node, label, reading) is var value && (reading.Problem is not null || isValid(value))
                ? value
                : reading.Fail<T>($"{label} {fault}"),
    };

    /// <summary>This syntax as the alternative of a choice that codes one subtype.</summary>
    public Syntax<TBase> As<TBase>() =>
        Map(value => (TBase)(object)value!, value => (T)(object)value!).When(value => value is T specific && Fits(specific));

    /// <summary>Reads a value that must be there and must have this type.</summary>
    public T ReadChecked(BerNode? node, string label, Reading reading) => node switch
    {
        null => WhenAbsent is null ? reading.Fail<T>($"{label} is missing") : WhenAbsent(),
        _ when !Accepts(node) => reading.Fail<T>($"{label} was expected, but the tag is {Words.Of(node.Tag)}"),
        _ => Read(node, label, reading),
    };
}
