using IsdnStack.Core;
using IsdnStack.Tests.Support;

namespace IsdnStack.Q931.Tests.Codec;

/// <summary>Seeded properties. A failure prints the octets that caused it.</summary>
public class CodecPropertyTests
{
    private static readonly MessageType[] Types = Enum.GetValues<MessageType>();

    [Test]
    public void Every_element_comes_back_from_a_message_that_holds_them_all()
    {
        for (int seed = 0; seed < 300; seed++)
        {
            var elements = new ElementGenerator(seed).Everything().Where(element => element is not RepeatIndicator).ToArray();
            new Random(seed).Shuffle(elements);
            var message = Q931Message.Create(MessageType.Setup, Wire.Call, elements);
            var faults = MessageValidator.Check(message.View, Side.User, isSymmetric: true).Faults;

            Assert.That(elements.Where(element => !element.Equals(message.Get(element.GetType()))), Is.Empty, $"seed {seed}");
            Assert.That(faults, Is.EqualTo(ElementFaults.Unexpected | ElementFaults.ComprehensionRequired), $"seed {seed}");
        }
    }

    [Test]
    public void Whatever_is_read_as_valid_can_be_written_and_reads_the_same_again()
    {
        var random = new Random(1);
        int valid = 0;
        for (int seed = 0; seed < 600; seed++)
        {
            foreach (var original in new ElementGenerator(seed).Everything().Where(element => !element.Key.IsSingleOctet))
            {
                byte[] content = Damage(random, Wire.Around(original.ToOctets()).RawElements[0].Content.Span.ToArray());
                byte[] octets = new RawElement(original.Key, content).ToOctets();
                if (Wire.Around(octets).Get(original.GetType()) is not { } read || read.ToOctets() is [.., 0] and { Length: <= 3 })
                    continue;

                valid++;
                if (!read.Equals(Wire.Around(read.ToOctets()).Get(original.GetType())))
                    Assert.Fail($"{Hex.Format(octets)} was written back as {Hex.Format(read.ToOctets())}");
            }
        }

        Assert.That(valid, Is.GreaterThan(15_000));
    }

    [Test]
    public void Unknown_elements_of_any_codeset_survive_a_set_in_stable_order()
    {
        var random = new Random(2);
        var set = new ElementSet();
        for (int round = 0; round < 2000; round++)
        {
            var elements = RawElements(random);
            set.Clear();
            elements.ForEach(element => set.Add(element));
            if (elements.Count != 0 && elements[random.Next(elements.Count)].Key is var removed)
                Assert.That(set.Remove(removed) && elements.RemoveAll(element => element.Key == removed) > 0);

            Assert.That(set.ToList(), Is.EqualTo(InWireOrder(elements)));
            Assert.That(Hex.Format(new ElementSet().AddEncoded(set.Octets).Octets), Is.EqualTo(Hex.Format(set.Octets)));
        }
    }

    [Test]
    public void Merging_gives_the_first_run_and_what_only_the_second_has()
    {
        var random = new Random(3);
        for (int round = 0; round < 2000; round++)
        {
            var (own, other) = (RawElements(random), RawElements(random));
            var writer = new MessageWriter(new byte[400]);
            writer.WriteMerged(SetOf(own).Octets, SetOf(other).Octets);

            var expected = SetOf([.. own, .. other.Where(element => !own.Exists(rival => rival.Key == element.Key))]);
            Assert.That(Hex.Format(writer.Octets), Is.EqualTo(Hex.Format(expected.Octets)));
        }
    }

    [Test]
    public void Any_octets_are_read_checked_merged_and_described_without_an_exception()
    {
        var random = new Random(4);
        for (int round = 0; round < 400; round++)
        {
            var elements = new ElementGenerator(round).Everything();
            for (int variant = 0; variant < 50; variant++)
            {
                byte[] body = [.. random.GetItems(elements, random.Next(5)).SelectMany(element => element.ToOctets())];
                byte[] octets = [0x08, 0x02, 0x00, 0x01, (byte)Types[random.Next(Types.Length)], .. body];
                if (variant == 0)
                    random.NextBytes(octets.AsSpan(5));
                Exercise(Damage(random, Damage(random, octets)));
            }
        }
    }

    [Test]
    public void Every_element_survives_every_content_of_one_octet_and_many_of_two()
    {
        foreach (var key in Wire.TypeByKey.Keys.Where(key => !key.IsSingleOctet))
        {
            for (int first = 0; first < 256; first++)
            {
                Exercise(Wire.Around(new RawElement(key, new([(byte)first])).ToOctets()).Octets.ToArray());
                Exercise(Wire.Around(new RawElement(key, new([(byte)first, (byte)(first * 37)])).ToOctets()).Octets.ToArray());
            }
        }
    }

    private static void Exercise(byte[] octets)
    {
        try
        {
            var root = Q931Decoder.Describe(octets);
            if (root.Children.Sum(field => field.Length) != octets.Length || !IsNested(root))
                throw new InvalidOperationException("The fields do not cover the octets.");
            if (!MessageView.TryParse(octets, out var message))
                return;

            var result = MessageValidator.Check(message, Side.Network);
            if (result.Faults != result.Findings().Aggregate(ElementFaults.None, (all, finding) => all | finding.Fault))
                throw new InvalidOperationException("The quick check and the full one disagree.");
            foreach (var element in message.Elements)
            {
                if (result.TryGet(element.Key, out var content) && content.IsEmpty)
                    throw new InvalidOperationException($"{element.Key} is usable, but has no content.");
            }

            result.ToCause(CauseLocation.User)?.ToOctets();
            new MessageWriter(new byte[64]).WriteMerged(message.Body, octets);
            new ElementSet().AddEncoded(message.Body).Remove(ElementId.Cause);
        }
        catch (Exception exception) when (exception is not AssertionException)
        {
            Assert.Fail($"{Hex.Format(octets)}: {exception}");
        }
    }

    private static bool IsNested(Field parent) => parent.Children.All(child =>
        child.Length > 0 && child.Offset >= parent.Offset
        && child.Offset + child.Length <= parent.Offset + parent.Length && IsNested(child));

    private static byte[] Damage(Random random, byte[] octets)
    {
        int at = random.Next(octets.Length);
        return octets.Length == 0 ? octets : random.Next(5) switch
        {
            0 => octets[..at],
            1 => [.. octets[..at], (byte)random.Next(256), .. octets[at..]],
            2 => [.. octets[..at], (byte)random.Next(256), .. octets[(at + 1)..]],
            3 => [.. octets[..at], (byte)(octets[at] ^ 0x80), .. octets[(at + 1)..]],
            _ => [.. octets[..at], (byte)(octets[at] ^ (1 << random.Next(8))), .. octets[(at + 1)..]],
        };
    }

    private static List<RawElement> RawElements(Random random) => [.. Enumerable.Range(0, random.Next(10)).Select(_ =>
    {
        byte codeset = random.GetItems<byte>([0, 0, 0, 4, 6, 7], 1)[0];
        var key = new ElementKey(codeset, (ElementId)random.GetItems<byte>([0, 3, 0x5A, 0x7F, 0x80, 0xA5], 1)[0]);
        return new RawElement(key, key.IsSingleOctet ? [(byte)key.Id] : random.GetItems<byte>([0x00, 0x96, 0xD2, 0xFF], random.Next(4)));
    })];

    private static List<RawElement> InWireOrder(List<RawElement> elements) =>
        [.. elements.OrderBy(element => (element.Key.Codeset, !element.Key.IsSingleOctet, element.Key.Id))];

    private static ElementSet SetOf(List<RawElement> elements) => elements.Aggregate(new ElementSet(), (set, element) => set.Add(element));
}
