using System.Globalization;
using IsdnStack.Core;
using IsdnStack.Tests.Support;

namespace IsdnStack.Q931.Tests.Codec;

/// <summary>Every field that both decoders know must have the same values in the same order, and nothing may be malformed.</summary>
public class TsharkAgreementTests
{
    private const int LapdLinkType = 203;
    private const string Malformed = "_ws.malformed";

    // tshark shows only the length of these. They share their layouts with elements that it does read.
    private static readonly ElementKey[] Opaque =
    [
        ElementId.ConnectedAddress, ElementId.RedirectionNumber, ElementId.OriginalCalledNumber, ElementId.ConnectedSubaddress,
        ElementId.RedirectingSubaddress, ElementId.RedirectionSubaddress, ElementKey.GenericDigits,

        // It reads this one as Network-specific facilities, against Figure 4-35.
        ElementId.TransitNetworkSelection,
    ];

    private static readonly string[] V110Fields =
    [
        "Intermediate rate", "Network independent clock on transmission", "Network independent clock on reception",
        "Flow control on transmission", "Flow control on reception",
    ];

    private static readonly string[] V120Fields =
    [
        "Rate adaption header", "Multiple frame establishment", "Mode of operation", "Logical link identifier negotiation",
        "Assignor/assignee", "In-band/out-band negotiation",
    ];

    private static readonly string[] UpperLayerFields =
    [
        "Layer 2 protocol", "Layer 2 user information", "Layer 2 mode", "Window size", "Layer 3 protocol", "Default packet size",
        "Packet window size", "Network layer protocol",
    ];

    [Test]
    public void Generated_messages_with_every_element_read_the_same()
    {
        var generator = new ElementGenerator(seed: 931);
        var messages = Enumerable.Range(0, 120).SelectMany(_ => generator.Everything()).Distinct().Select(MessageWith);

        var compared = AssertAgreement([.. messages, .. Diagnostics()], "-o", "q931.reassembly:FALSE");

        Assert.That(compared, Is.EquivalentTo(TsharkFields.All), "every pair of fields was met");
    }

    [Test]
    public void Every_message_type_has_the_same_name()
    {
        var types = Enum.GetValues<MessageType>().Where(type => type.IsDefined() && (byte)type < 0x80).ToList();
        var rows = Dissect(types.Select(type => Wire.Around([], type).Octets.ToArray()), ["_ws.col.Info"]);

        Assert.That(
            rows.Select(row => row["_ws.col.Info"].Split('|')[^1].Trim().Replace('_', ' ')), Is.EqualTo(types.Select(type => type.Name())));
    }

    [TestCase(true, "QSIG")]
    [TestCase(false, "ETSI")]
    public void The_published_messages_read_the_same(bool isQsig, string dialect)
    {
        var messages = Wire.CorpusMessages(row => (row.Switch == "QSIG") == isQsig);

        Assert.That(AssertAgreement(messages, "-o", $"q932.facility_encoding:Dissect facility as {dialect}"), Is.Not.Empty);
    }

    private static byte[] MessageWith(IElement element) => element is SegmentedMessage
        ? Wire.Around([.. element.ToOctets(), (byte)ElementId.SendingComplete], MessageType.Segment).Octets.ToArray()
        : Wire.Around(element.ToOctets()).Octets.ToArray();

    private static IEnumerable<byte[]> Diagnostics() => new Cause[]
    {
        Cause.TimerExpiry(303, CauseLocation.LocalPublicNetwork),
        new(CauseValue.MessageNotCompatibleWithState) { Diagnostic = new([0x07]) },
        new(CauseValue.CallRejected) { Diagnostic = new([0x86, 0x04]) },
        new(CauseValue.MandatoryElementMissing) { Diagnostic = new([0x04, 0x18]) },
    }.Select(cause => Q931Message.Create(MessageType.Disconnect, new CallReference(93, true, 1), cause).Octets.ToArray());

    private static IReadOnlyList<Dictionary<string, string>> Dissect(
        IEnumerable<byte[]> messages, string[] fields, params string[] options) =>
        Tshark.Dissect(LapdLinkType, messages.Select(message => (byte[])[0x00, 0x01, 0x03, .. message]), fields, options);

    private static HashSet<TsharkFields> AssertAgreement(List<byte[]> messages, params string[] options)
    {
        var trees = messages.ConvertAll(message => Q931Decoder.Describe(message));
        var shown = messages.Zip(trees, AsTsharkExpects).ToList();
        var rows = Dissect(shown, [Malformed, .. TsharkFields.All.SelectMany(pair => pair.Theirs)], options);
        Assert.That(rows, Has.Count.EqualTo(messages.Count));

        List<string> differences = [];
        HashSet<TsharkFields> compared = [];
        for (int i = 0; i < rows.Count; i++)
        {
            string label = Convert.ToHexString(messages[i]);
            if (rows[i][Malformed] != "")
                differences.Add($"{label}: malformed");
            var fields = Comparable(trees[i], growth: shown[i].Length - messages[i].Length);
            var own = trees[i].Flatten().ToLookup(field => field.Name);
            foreach (var pair in TsharkFields.All.Where(pair => !IsMisread(pair, own)))
            {
                var theirs = pair.Theirs.SelectMany(name => rows[i][name].Split(',', StringSplitOptions.RemoveEmptyEntries));
                var ours = fields.Where(field => field.Names.ContainsAny(pair.Ours)).SelectMany(field => field.Values).ToList();
                if (ours.Count != 0)
                    compared.Add(pair);
                if (!Arrange(pair, theirs.Select(Decimal)).SequenceEqual(Arrange(pair, ours)))
                    differences.Add($"{label}: {pair.Theirs[0]} is {string.Join(',', theirs)}, and ours {string.Join(',', ours)}");
            }
        }

        Assert.That(string.Join('\n', differences.DistinctBy(line => line.Split(' ')[1])), Is.Empty);
        return compared;
    }

    // Lengths come from three dissectors, so their order is lost; a date is one string of octets.
    private static IEnumerable<string> Arrange(TsharkFields pair, IEnumerable<string> values) => pair.Ours[0] switch
    {
        TsharkFields.Length => values.Order(StringComparer.Ordinal),
        "Year" => [string.Concat(values)],
        _ => values,
    };

    private static string Decimal(string value) => value switch
    {
        ['0', 'x', ..] => Convert.ToInt64(value, 16).ToString(CultureInfo.InvariantCulture),
        "False" => "0",
        "True" => "1",
        _ => value,
    };

    private static List<(string[] Names, string[] Values)> Comparable(Field root, int growth)
    {
        List<(string[], string[])> fields = [];
        var opaque = Opaque.Select(key => key.ToString());
        foreach (var element in root.Children)
        {
            if (element.Length > 1 && element.Name is not ("Call reference" or "Segment"))
                fields.Add(([TsharkFields.Length], [$"{element.Length - 2 + growth}"]));
            foreach (var field in opaque.Contains(element.Name) ? [] : element.Flatten())
                fields.Add(([field.Name, $"{element.Name}/{field.Name}"], Values(field)));
        }

        return fields;
    }

    private static string[] Values(Field field) => field.Name switch
    {
        "Call reference value" => [field.Number!.Value.ToString($"x{2 * field.Length}", CultureInfo.InvariantCulture)],
        "Year" or "Month" or "Day" or "Hour" or "Minute" or "Second" => [$"{field.Number:x2}"],
        "Slot map" => [.. Enumerable.Range(0, field.Length).Reverse().Select(octet => $"{(field.Number >> (8 * octet)) & 0xFF}")],
        "Timer" => [field.Text![1..]],
        _ => [field.Number?.ToString(CultureInfo.InvariantCulture) ?? field.Text ?? ""],
    };

    /// <summary>
    /// Against Figure 4-11, tshark expects both forms of octet 5b in a row, and does not step past octet 5c.
    /// So it is shown octet 5b twice, and octet 5d in the place of 5c.
    /// </summary>
    private static byte[] AsTsharkExpects(byte[] message, Field root)
    {
        if ((root.Find(V110Fields[0]) ?? root.Find(V120Fields[0])) is not { Offset: var at })
            return message;

        int next = root.Find("Modem type")?.Offset ?? at + 1;
        byte[] shown = [.. message[..at], (byte)(message[at] & 0x7F), message[at], .. message[next..]];
        if (next != at + 1)
            shown[at + 2] &= 0x7F;
        shown[root.Children.Last(element => element.Offset < at).Offset + 1] += (byte)(shown.Length - message.Length);
        return shown;
    }

    /// <summary>Where tshark departs from the figures of clause 4. Other messages cover each of these fields.</summary>
    private static bool IsMisread(TsharkFields pair, ILookup<string, Field> ours) => pair.Ours[0] switch
    {
        var name when V110Fields.Contains(name) => ours.Contains(V120Fields[0]),
        var name when V120Fields.Contains(name) => ours.Contains(V110Fields[0]),
        "Stop bits" or "Data bits" or "Parity" => ours.Contains("Modem type"),
        var name when UpperLayerFields.Contains(name) && ours.Contains("Parity") && !ours.Contains("Modem type") => true,

        // It takes a user's own octet 7a for a packet size.
        "Default packet size" => ours.Contains("Layer 3 user information"),

        // It takes bit 6 of the restart states for part of the coding standard.
        "Coding standard" or "State" => ours["State"].Any(state => state.Number > 31),
        _ => pair.Theirs[0].StartsWith("q931.netid", StringComparison.Ordinal) && ours.Contains("Transit network selection"),
    };
}
