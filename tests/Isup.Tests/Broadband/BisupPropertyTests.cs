using IsdnStack.Isup.Broadband;
using IsdnStack.Tests.Support;

namespace IsdnStack.Isup.Tests.Broadband;

public class BisupPropertyTests
{
    [Test]
    public void Any_well_framed_message_encodes_to_the_octets_that_it_came_from()
    {
        var random = new Random(2763);
        for (int i = 0; i < 3000; i++)
        {
            byte[] octets = Framed(random, [.. Enumerable.Range(0, random.Next(6)).SelectMany(_ => Framed(random, Noise(random, 12)))]);
            Assert.That(BisupMessage.Read(octets)?.ToArray(), Is.EqualTo(octets), Hex.Format(octets));
            AssertSoundTree(octets);
        }
    }

    [Test]
    public void Damaged_content_reads_as_a_stable_value_or_is_reported()
    {
        var random = new Random(2764);
        foreach (var vector in BisupVectors.All)
        {
            for (int i = 0; i < 150; i++)
            {
                byte[] content = Damaged(random, vector.Content);
                string place = $"{vector}: {Hex.Format(content)}";
                byte[]? once = Rewrite(vector, content);
                Assert.That(once is null, Is.EqualTo(vector.Parameter.Check(content) is not null), place);
                if (once is [_, ..])
                    Assert.That(vector.Rewrite(once), Is.EqualTo(once), place);
                AssertSoundTree(BisupVectors.MessageWith(vector.Code, content));
            }
        }
    }

    [Test]
    public void Damaged_framing_is_a_fault_or_another_whole_message()
    {
        var random = new Random(2769);
        int faults = 0;
        for (int i = 0; i < 6000; i++)
        {
            byte[] octets = Damaged(random, random.GetItems([.. BisupVectors.All], 1)[0].Message);
            var fault = BisupMessageView.Read(octets, out var view);
            var copy = BisupMessage.From(view);
            AssertSoundTree(octets);
            if (fault is null)
            {
                Assert.That(copy.ToArray(), Is.EqualTo(octets));
                continue;
            }

            faults++;
            Assert.That(fault.Value.Offset, Is.InRange(0, octets.Length));
            Assert.That(BisupDecoder.Describe(octets).Flatten().Any(field => field.Problem is not null), Hex.Format(octets));
        }

        Assert.That(faults, Is.InRange(1000, 5000), "both outcomes are exercised");
    }

    // The length indicators of Forward GVNS can count more digits than may be sent.
    private static byte[]? Rewrite(BisupVector vector, byte[] content)
    {
        try
        {
            return vector.Rewrite(content);
        }
        catch (ArgumentException error) when (vector.Parameter == BisupParameters.ForwardGvns && error.ParamName == "digits")
        {
            return [];
        }
    }

    private static void AssertSoundTree(byte[] octets)
    {
        const int Offset = 5;
        var outside = BisupDecoder.Describe(octets, Offset).Flatten()
            .FirstOrDefault(field => field.Offset < Offset || field.Offset + field.Length > Offset + octets.Length);
        if (outside is not null)
            Assert.Fail($"{outside.Name} lies outside {Hex.Format(octets)}");
    }

    // Any code, one to three octets of any compatibility information, and the content.
    private static byte[] Framed(Random random, byte[] content)
    {
        byte[] compatibility = [.. Noise(random, 3).Select(octet => (byte)(octet & 0x7F)), (byte)random.Next(0x80, 0x100)];
        return [(byte)random.Next(256), .. BisupVectors.Length(compatibility.Length + content.Length), .. compatibility, .. content];
    }

    private static byte[] Noise(Random random, int below)
    {
        byte[] octets = new byte[random.Next(below)];
        random.NextBytes(octets);
        return octets;
    }

    private static byte[] Damaged(Random random, byte[] octets)
    {
        int at = random.Next(octets.Length);
        return random.Next(5) switch
        {
            0 => octets[..at],
            1 => [.. octets, .. Noise(random, 20)],
            2 => [.. octets[..at], (byte)random.Next(256), .. octets[(at + 1)..]],
            _ => [.. octets[..at], (byte)(octets[at] ^ (1 << random.Next(8))), .. octets[(at + 1)..]],
        };
    }
}
