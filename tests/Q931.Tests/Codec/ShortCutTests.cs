using IsdnStack.Core;
using IsdnStack.Tests.Support;

namespace IsdnStack.Q931.Tests.Codec;

/// <summary>Each short cut for a usual element against the element's full description, which tshark checks.</summary>
public class ShortCutTests
{
    [Test]
    public void A_channel_identification_of_three_octets_reads_as_it_does_for_display()
    {
        int shortCuts = 0;
        foreach (byte[] content in from first in Octets()
                                   from last in Octets()
                                   from middle in new byte[] { 0x83, 0x03, 0x93, 0x86 }
                                   select new[] { first, middle, last })
        {
            if (!ChannelIdentification.TryReadPrimary(content, out _))
                continue;

            shortCuts++;
            var field = Wire.Describe($"{Wire.Setup} {Wire.Speech} 18 03 {Hex.Format(content)}").Children[^1];
            Assert.That(ChannelIdentification.TryRead(content, out var id));
            Assert.That((id.ToString(), field.Problems()), Is.EqualTo((field.Text, "")));
            Assert.That(id.ToOctets()[2..], Is.EqualTo(content));
        }

        Assert.That(shortCuts, Is.EqualTo(2 * 32));
    }

    [Test]
    public void One_channel_is_written_as_the_element_writes_it([Range(1, 31, 10)] int channel, [Values] bool isExclusive)
    {
        var writer = new MessageWriter(new byte[8]);
        writer.WritePrimaryChannel(channel, isExclusive);
        Assert.That(writer.Octets.ToArray(), Is.EqualTo(ChannelIdentification.Primary(channel, isExclusive).ToOctets()));
    }

    [Test]
    public void The_value_of_any_valid_cause_is_that_of_the_whole_element()
    {
        byte[][] endings = [[], [0x91], [0x11], [0x91, 0x05]];
        int plain = 0;
        foreach (byte[] content in from first in Octets()
                                   from second in Octets()
                                   from ending in endings
                                   select (byte[])[first, second, .. ending])
        {
            if (!Cause.TryRead(content, out var cause))
                continue;

            byte[] written = new byte[Cause.PlainLength];
            bool isPlain = cause.TryWritePlain(written);
            plain += isPlain ? 1 : 0;
            if (Cause.ValueOf(content) != (cause.Value, cause.Location) || (isPlain && !written.SequenceEqual(cause.ToOctets())))
                Assert.Fail(Hex.Format(content));
        }

        Assert.That(plain, Is.GreaterThanOrEqualTo(16 * 128));
    }

    [Test]
    public void The_digits_of_a_number_start_where_the_element_finds_them()
    {
        // The element drops a NUL, with or without its parity bit.
        var seconds = Octets().Where(octet => (octet & 0x7F) != 0);
        foreach (byte[] content in from first in Octets() from second in seconds select new byte[] { first, second, 0x31, 0x32 })
        {
            if (!CallingPartyNumber.TryRead(content, out var number) || NumberDigits.Of(content).Length != number.Digits.Length)
                Assert.Fail(Hex.Format(content));
        }
    }

    // 5.8.5.2, 5.8.7.2: an empty, invalid or overlong occurrence is passed over.
    [TestCase("08 02 82 91 08 02 80 90", "82 91")]
    [TestCase("08 00 08 02 80 90", "80 90")]
    [TestCase("08 01 82 08 02 80 90", "80 90")]
    [TestCase("08 20 8291 000000000000000000000000000000 000000000000000000000000000000 08 02 80 90", "80 90")]
    [TestCase("9e 08 02 82 91 08 02 80 90", "80 90")]
    public void The_first_usable_occurrence_is_the_one_that_is_given(string elements, string expected)
    {
        Assert.That(Wire.Check($"08 02 0001 4d {elements}").TryGet(ElementId.Cause, out var content));
        Assert.That(Hex.Format(content), Is.EqualTo(expected));
    }

    private static IEnumerable<byte> Octets() => Enumerable.Range(0, 256).Select(value => (byte)value);
}
