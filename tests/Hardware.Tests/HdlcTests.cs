using System.Text;
using IsdnStack.Tests.Support;

namespace IsdnStack.Hardware.Tests;

public sealed class HdlcTests
{
    private const string Flag = "01111110";

    /// <summary>SABME with its FCS, 00 01 7f 64 54, in the order of the line.</summary>
    private const string Sabme = "00000000" + "10000000" + "111110110" + "00100110" + "00101010";

    [Test]
    public void The_FCS_has_the_catalogued_check_value() => Assert.That(Fcs.Compute("123456789"u8), Is.EqualTo(0x906E));

    [Test]
    public void SABME_is_coded_as_the_DAHDI_driver_codes_it() =>
        Assert.That(Hex.Format(Encode([[0x00, 0x01, 0x7F]])), Does.StartWith("7e 00 80 fb 13 15 3f 3f"));

    [TestCase("osmocom")]
    [TestCase("spandsp")]
    [Platform("Linux")]
    public void Frames_cross_both_ways_with(string library)
    {
        var random = new Random(1);
        byte[][] frames = [.. Enumerable.Range(3, 300).Select(length => RandomOctets(random, length))];
        string[] hex = Array.ConvertAll(frames, Convert.ToHexStringLower);

        Assert.That(Peer("decode", [Convert.ToHexString([.. Pack(Flag + Flag), .. Encode(frames)])]), Is.EqualTo(hex));
        Assert.That(Decode(Convert.FromHexString(Peer("encode", hex).Single()), 160), Is.EqualTo(hex));

        string[] Peer(string mode, string[] input) =>
            Command.Run(Peers.PathOf("hdlcpeer"), [library, mode], string.Join('\n', input) + "\n").EnsureSuccess().Lines;
    }

    [Test]
    public void Frames_survive_any_cutting_of_the_stream()
    {
        var random = new Random(2);
        for (int i = 0; i < 2000; i++)
        {
            byte[][] frames = [.. Enumerable.Range(0, 3).Select(_ => RandomOctets(random, random.Next(1, 300)))];
            Assert.That(Decode(Encode(frames, random.Next(1, 200)), random.Next(1, 200)),
                Is.EqualTo(frames.Select(Convert.ToHexStringLower)));
        }
    }

    [Test]
    public void Noise_never_costs_the_frame_that_follows()
    {
        var random = new Random(3);
        for (int i = 0; i < 2000; i++)
        {
            byte[] noise = RandomOctets(random, random.Next(1, 2000));
            Assert.That(Decode([.. noise, .. Encode([[0x00, 0x01, 0x7F]])], random.Next(1, 40))[^1], Is.EqualTo("00017f"));
        }
    }

    [TestCase(Flag + Sabme + Flag + Sabme + Flag, "00017f 00017f", TestName = "One flag between frames")]
    [TestCase(Flag + "1111110" + Sabme + Flag + "1111110", "00017f", TestName = "Flags that share a zero")]
    [TestCase(Flag + "1111111111111111111" + Flag + Sabme + Flag, "00017f", TestName = "Ones as idle fill")]
    [TestCase(Sabme + Flag, "", TestName = "No opening flag")]
    [TestCase(Flag + "0000000010000000" + "1111111" + Flag + Sabme + Flag, "Aborted 00017f", TestName = "Seven ones abort")]
    [TestCase(Flag + "00000000" + "11111111111110" + Sabme + Flag, "Aborted", TestName = "The end of thirteen ones is no flag")]
    [TestCase(Flag + "1" + Sabme + Flag, "BadLength", TestName = "Not whole octets")]
    [TestCase(Flag + "0000000000000000" + Flag, "BadLength", TestName = "An FCS alone")]
    [TestCase(Flag + "00000000" + Sabme + Flag, "BadFcs", TestName = "A wrong FCS")]
    public void The_receiver_follows_Q921_clause_2(string bits, string expected)
    {
        foreach (int cut in new[] { 1, 3, 100 })
        {
            for (int shift = 0; shift < 8; shift++)
                Assert.That(string.Join(' ', Decode(Pack(new string('0', shift) + bits), cut)), Is.EqualTo(expected));
        }
    }

    [Test]
    public void The_longest_frame_passes_and_a_longer_one_is_reported_once()
    {
        byte[] longest = [.. Enumerable.Repeat((byte)0xFF, Lines.MaxFrameLength)];
        Assert.That(Decode([0x7E, .. new byte[5000], .. Encode([longest])], 160),
            Is.EqualTo(new[] { "BadLength", Convert.ToHexStringLower(longest) }));
    }

    [Test]
    public void Coding_allocates_nothing()
    {
        var (encoder, decoder, frame, timeslot) = (new HdlcEncoder(), new HdlcDecoder(), new byte[100], new byte[160]);
        int Cross()
        {
            int frames = 0;
            for (int i = 0; i < 100; i++, encoder.AddFrame(frame))
            {
                ReadOnlySpan<byte> octets = timeslot.AsSpan(0, encoder.Read(timeslot));
                while (decoder.Decode(ref octets) == FrameResult.Frame)
                    frames++;
            }

            return frames;
        }

        Cross();
        long before = GC.GetAllocatedBytesForCurrentThread();
        int crossed = Cross();
        long allocated = GC.GetAllocatedBytesForCurrentThread() - before;
        Assert.That((crossed, allocated), Is.EqualTo((100, 0L)));
    }

    /// <summary>Half the time they are rich in ones, where a coder has most to decide.</summary>
    private static byte[] RandomOctets(Random random, int length)
    {
        var octets = new byte[length];
        if (random.Next(2) == 0)
            random.NextBytes(octets);
        else
            random.GetItems<byte>([0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0x7E, 0xF8, 0x1F, 0x3E], octets);
        return octets;
    }

    private static byte[] Pack(string bits) => [.. new StringBuilder(bits).Append('1', 8).ToString().Chunk(8).SkipLast(1)
        .Select(octet => Convert.ToByte(new string(octet), 2))];

    private static byte[] Encode(byte[][] frames, int cut = 160)
    {
        var (encoder, buffer) = (new HdlcEncoder(), new byte[cut]);
        List<byte> stream = [];
        for (int i = 0; i < frames.Length + 3; i++)
        {
            while (!encoder.IsEmpty)
                stream.AddRange(buffer.AsSpan(0, encoder.Read(buffer)));
            if (i < frames.Length)
                encoder.AddFrame(frames[i]);
            else
                encoder.AddFlag();
        }

        return [.. stream];
    }

    private static List<string> Decode(byte[] stream, int cut)
    {
        var decoder = new HdlcDecoder();
        List<string> results = [];
        foreach (byte[] chunk in stream.Chunk(cut))
        {
            ReadOnlySpan<byte> octets = chunk;
            while (decoder.Decode(ref octets) is not FrameResult.NeedMore and var result)
                results.Add(result == FrameResult.Frame ? Convert.ToHexStringLower(decoder.Frame) : result.ToString());
        }

        return results;
    }
}
