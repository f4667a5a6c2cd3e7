using IsdnStack.Core;

namespace IsdnStack.Isup;

internal enum CompatibilityAction
{
    ReleaseCall,
    DiscardMessage,
    DiscardParameter,
}

/// <summary>ITU ISUP's list of parameter codes, each followed by instructions for a receiver that does not know it.</summary>
internal sealed class ParameterCompatibilityFormat(byte code, string name) : OctetsFormat(code, name, 2)
{
    private static readonly BitField DiscardBit = BitField.Flag("Discard parameter", 0, 0x10);
    private static readonly BitField FallbackBits =
        BitField.Coded("Pass on not possible", 0, 0x60, "release call", "discard message", "discard parameter");

    private static readonly BitField[] Fields = [.. MessageCompatibility.Fields[..^1], DiscardBit, FallbackBits];

    /// <summary>What an end node does with an unknown parameter. Without instructions it discards the parameter and says so.</summary>
    public static (CompatibilityAction Action, bool Notify) InstructionFor(byte parameter, ReadOnlySpan<byte> content)
    {
        for (int at = 0; at + 1 < content.Length; at = NextEntry(content, at))
        {
            if (content[at] == parameter)
                return (ActionOf(content[at + 1]), MessageCompatibility.NotifyBit.IsSet(content[at + 1]));
        }

        return (CompatibilityAction.DiscardParameter, true);
    }

    private protected override void DescribeContent(Field parent, ReadOnlySpan<byte> content, int offset)
    {
        for (int at = 0; at + 1 < content.Length; at = NextEntry(content, at))
        {
            var entry = parent.Add(new Field("Upgraded parameter", offset + at, NextEntry(content, at) - at) { Number = content[at] });
            BitField.Describe(Fields, entry, content[(at + 1)..], offset + at + 1);
        }
    }

    private static CompatibilityAction ActionOf(byte bits) =>
        MessageCompatibility.ReleaseBit.IsSet(bits) ? CompatibilityAction.ReleaseCall
        : MessageCompatibility.DiscardBit.IsSet(bits) ? CompatibilityAction.DiscardMessage
        : DiscardBit.IsSet(bits) ? CompatibilityAction.DiscardParameter
        : (CompatibilityAction)(FallbackBits.Get(bits) % 3);

    private static int NextEntry(ReadOnlySpan<byte> content, int at) => ExtendedOctets.End(content, at + 1);
}
