using System.Formats.Asn1;
using System.Globalization;
using System.Text;

namespace IsdnStack.Q931.Services;

/// <summary>ASN.1's own types. Ranges and sizes are enforced on writing; reading takes whatever can be understood.</summary>
internal static class Asn
{
    public static Syntax<bool> Boolean { get; } = Scalar(
        Asn1Tag.Boolean, number => number != 0, value => value ? "yes" : "no", (writer, value, _, tag) => writer.WriteBoolean(value, tag));

    public static Syntax<int> Integer(int least, int most) => Scalar(
        Asn1Tag.Integer,
        number => number,
        value => Words.Of(value),
        (writer, value, label, tag) => writer.WriteInteger(Checked(value, least, most, label, ""), tag));

    public static Syntax<T> Enumerated<T>()
        where T : struct, Enum => Scalar(
        Asn1Tag.Enumerated,
        number => (T)Enum.ToObject(typeof(T), number),
        value => Words.Of(value),
        (writer, value, _, tag) => writer.WriteEnumeratedValue(value, tag));

    /// <summary>An ENUMERATED of small numbers, for which no .NET enum is wanted.</summary>
    public static Syntax<int> Enumeration(Func<int, string?> show) => Scalar(
        Asn1Tag.Enumerated,
        number => number,
        show,
        (writer, value, _, tag) => WritePrimitive(writer, tag ?? Asn1Tag.Enumerated, [(byte)value]));

    /// <summary>An ENUMERATED of two values, 0 and 1.</summary>
    public static Syntax<bool> Either(string whenFalse, string whenTrue) =>
        Enumeration(number => number == 0 ? whenFalse : whenTrue).Map(number => number != 0, value => value ? 1 : 0);

    /// <summary>A NULL that stands for <paramref name="value"/>.</summary>
    public static Syntax<T> Null<T>(T value, string meaning) => new(
        node => node.Has(Asn1Tag.Null),
        (node, label, reading) =>
        {
            reading.Show(label, node, meaning);
            return value;
        },
        (writer, _, _, tag) => writer.WriteNull(tag))
    {
        Fits = other => EqualityComparer<T>.Default.Equals(other, value),
    };

    /// <summary>No argument or result. If one comes all the same, it is passed over.</summary>
    public static Syntax<T> Nothing<T>(T value) => new(
        _ => true,
        (node, label, reading) =>
        {
            reading.ShowUnknown(node, label);
            return value;
        },
        (_, _, _, _) => { })
    {
        WhenAbsent = () => value,
    };

    /// <summary>QSIG's empty argument or result: a NULL, or a manufacturer's extension in its place.</summary>
    public static Syntax<T> Dummy<T>(T value) => Nothing(value) with { Write = (writer, _, _, _) => writer.WriteNull() };

    /// <summary>An OCTET STRING. All of them in these services hold something about a person.</summary>
    public static Syntax<byte[]> Octets(int most, Func<byte[], string>? show = null) => new(
        node => node.Has(Asn1Tag.PrimitiveOctetString),
        (node, label, reading) =>
        {
            byte[] octets = node.AsOctets();
            reading.ShowPersonal(label, node, (show ?? Convert.ToHexStringLower)(octets));
            return octets;
        },
        (writer, value, label, tag) =>
        {
            Checked(value.Length, 1, most, label, " octets long");
            writer.WriteOctetString(value, tag);
        });

    /// <summary>A string of IA5 characters. A NumericString may hold * and # here, as it does on real lines.</summary>
    public static Syntax<string> Text(UniversalTagNumber type, int least, int most, bool isPersonal = false) => new(
        node => node.Has(new Asn1Tag(type)),
        (node, label, reading) =>
        {
            string text = Encoding.Latin1.GetString(node.AsOctets());
            if (isPersonal)
                reading.ShowPersonal(label, node, text);
            else
                reading.Show(label, node, text);
            return text;
        },
        (writer, value, label, tag) =>
        {
            Checked(value.Length, least, most, label, " characters long");
            if (!Ascii.IsValid(value))
                throw new ArgumentException($"{label} must hold ASCII characters only.");
            WritePrimitive(writer, tag ?? new Asn1Tag(type), Encoding.ASCII.GetBytes(value));
        });

    /// <summary>
    /// A SEQUENCE. While reading damaged data the members are placeholders, so <paramref name="build"/> must only store them.
    /// </summary>
    public static Syntax<T> Sequence<T>(Func<Members<T>, T> build) => new(
        node => node.Has(Asn1Tag.Sequence),
        (node, label, reading) => reading.Within(label, node, () =>
        {
            var members = new Members<T>(node.Children, reading);
            var value = node.Tag.IsConstructed ? build(members) : reading.Fail<T>($"{label} is not constructed");
            foreach (var extension in members.Rest)
                reading.ShowUnknown(extension, "Extension");
            return value;
        }),
        (writer, value, _, tag) =>
        {
            using (writer.PushSequence(tag))
                build(new Members<T>(writer, value));
        });

    /// <summary>A SEQUENCE OF, or a SET OF.</summary>
    public static Syntax<IReadOnlyList<T>> ListOf<T>(string itemLabel, Syntax<T> item, int least, int most, bool isSet = false) => new(
        node => node.Has(isSet ? Asn1Tag.SetOf : Asn1Tag.Sequence),
        (node, label, reading) => reading.Within(label, node, () => node.Tag.IsConstructed
            ? node.Children.Select(child => item.ReadChecked(child, itemLabel, reading)).ToArray()
            : reading.Fail<T[]>($"{label} is not constructed")),
        (writer, values, label, tag) =>
        {
            Checked(values.Count, least, most, label, " items long");
            using var scope = isSet ? writer.PushSetOf(tag) : writer.PushSequence(tag);
            foreach (var value in values)
                item.Write(writer, value, itemLabel, null);
        });

    /// <summary>A CHOICE: read by its tag, written with the first alternative that fits the value.</summary>
    public static Syntax<T> Choice<T>(params Syntax<T>[] alternatives) => new(
        node => alternatives.Any(alternative => alternative.Accepts(node)),
        (node, label, reading) => alternatives.First(alternative => alternative.Accepts(node)).Read(node, label, reading),
        (writer, value, label, _) =>
        {
            var chosen = alternatives.FirstOrDefault(alternative => alternative.Fits(value))
                ?? throw new ArgumentException($"{label} has no coding for the value given.");
            chosen.Write(writer, value, label, null);
        });

    private static Syntax<T> Scalar<T>(Asn1Tag tag, Func<int, T> convert, Func<T, string?> show, WriteValue<T> write) => new(
        node => node.Has(tag),
        (node, label, reading) =>
        {
            if (node.AsInteger() is not { } number)
                return reading.Fail<T>($"{label} is not a number of 1 to 4 octets");
            var value = convert(number);
            reading.Show(label, node, show(value), number);
            return value;
        },
        write);

    private static int Checked(int value, int least, int most, string label, string unit) => value >= least && value <= most
        ? value
        : throw new ArgumentException(
            string.Create(CultureInfo.InvariantCulture, $"{label} must be {least} to {most}{unit}, not {value}."));

    // AsnWriter refuses a universal tag on content that it has not checked, so the tag is put on afterwards.
    private static void WritePrimitive(AsnWriter writer, Asn1Tag tag, ReadOnlySpan<byte> content)
    {
        var inner = new AsnWriter(AsnEncodingRules.BER);
        inner.WriteOctetString(content);
        byte[] encoded = inner.Encode();
        tag.Encode(encoded.AsSpan(0, 1));
        writer.WriteEncodedValue(encoded);
    }
}
