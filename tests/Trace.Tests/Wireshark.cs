using System.Buffers.Binary;
using IsdnStack.Tests.Support;

namespace IsdnStack.Trace.Tests;

/// <summary>Has Wireshark's own tools write the captures that the readers are tested on.</summary>
internal static class Wireshark
{
    /// <summary>Runs text2pcap on packets that are a quarter of a second apart, each perhaps marked "I" or "O" for its direction.</summary>
    public static string Write(string path, IEnumerable<string> packets, params string[] options)
    {
        string text = string.Concat(packets.Select((packet, i) =>
            $"{(packet[1] == ' ' ? packet[..2] : "")}{Traces.Start.AddSeconds(i / 4.0):yyyy-MM-ddTHH:mm:ss.ffffff}Z\n000000 "
                + $"{(packet[1] == ' ' ? packet[2..] : packet)}\n"));
        Command.Run(Prerequisite.Program("text2pcap"), ["-q", "-t", "ISO", .. options, "-", path], text).EnsureSuccess();
        return path;
    }

    /// <summary>
    /// The same for a link type with a header of its own, which text2pcap would make up: editcap rewrites the given ones.
    /// </summary>
    public static string WriteWithHeaders(string path, IEnumerable<string> packets, byte linkType, string format)
    {
        byte[] draft = File.ReadAllBytes(Write(path + ".draft", packets, "-F", "pcap", "-l", "147"));
        draft[20] = linkType;
        File.WriteAllBytes(path + ".draft", draft);
        Run("editcap", "-F", format, path + ".draft", path);
        return path;
    }

    public static void Run(string tool, params string[] arguments) => Command.Run(Prerequisite.Program(tool), arguments).EnsureSuccess();

    /// <summary>The file as a big-endian machine would have written it, since the tools write only their host's order.</summary>
    public static byte[] ToBigEndian(byte[] original)
    {
        byte[] file = [.. original];
        int at = 0;
        int Swap(params int[] widths)
        {
            int value = 0;
            foreach (int width in widths)
            {
                value = width == 2
                    ? BinaryPrimitives.ReadUInt16LittleEndian(file.AsSpan(at))
                    : BinaryPrimitives.ReadInt32LittleEndian(file.AsSpan(at));
                Array.Reverse(file, at, width);
                at += width;
            }

            return value;
        }

        // The kept length is the last of these words; the original length and the packet follow.
        void SwapPacket(int words, int alignment)
        {
            int kept = Swap([.. Enumerable.Repeat(4, words)]);
            Swap(4);
            at += (kept + alignment - 1) / alignment * alignment;
        }

        bool isClassic = file[0] != 0x0A;
        for (Swap(isClassic ? [4, 2, 2, 4, 4, 4, 4] : []); isClassic && at < file.Length;)
            SwapPacket(3, alignment: 1);

        while (at < file.Length)
        {
            int start = at, type = Swap(4), end = start + Swap(4) - 4;
            if (type == 6)
                SwapPacket(4, alignment: 4);
            else
                Swap(type == 1 ? [2, 2, 4] : [4, 2, 2, 8]);

            while (at < end)
            {
                int code = Swap(2), length = Swap(2);
                if (type == 6 && code == 2)
                    Swap(4);
                else
                    at += (length + 3) & ~3;
            }

            Swap(4);
        }

        return file;
    }
}
