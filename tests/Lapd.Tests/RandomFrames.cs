namespace IsdnStack.Lapd.Tests;

internal static class RandomFrames
{
    /// <summary>Random octets, mostly steered to addresses and control fields that a link acts on.</summary>
    public static byte[] Plausible(Random random)
    {
        var frame = new byte[random.Next(50) == 0 ? random.Next(300) : random.Next(3, 10)];
        random.NextBytes(frame);
        byte[][] choices =
        [
            [0x00, 0x02, 0x40, 0x42, 0xFC, 0xFE],
            [0x01, 0x01, 0x81, 0x83, 0xFF],
            [0x00, 0x02, 0x01, 0x05, 0x09, 0x03, 0x03, 0x7F, 0x73, 0x53, 0x0F, 0x1F, 0x87, 0xAF],
            [0x00, 0x01, 0x02, 0x03, 0x0F, 0x0F],
            [0x00], [0x00], [1, 2, 3, 4, 5, 6, 7], [0x81, 0x82, 0x83, 0xFF],
        ];
        for (int at = 0; at < Math.Min(frame.Length, choices.Length); at++)
        {
            if (random.Next(20) > 0)
                frame[at] = choices[at][random.Next(choices[at].Length)];
        }

        return frame;
    }
}
