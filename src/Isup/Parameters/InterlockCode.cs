using System.Buffers.Binary;
using IsdnStack.Core;

namespace IsdnStack.Isup;

/// <summary>The identity of a closed user group (IFT-009 7.3.13).</summary>
/// <param name="NetworkIdentity">Four digits that name the network that administers it.</param>
/// <param name="BinaryCode">Its number in that network.</param>
public readonly record struct InterlockCode(string NetworkIdentity, ushort BinaryCode);

internal sealed class InterlockFormat(byte code, string name) : IsupParameter<InterlockCode>(code, name, 4, 4)
{
    private protected override InterlockCode ReadContent(ReadOnlySpan<byte> content) =>
        new(Convert.ToHexString(content[..2]), BinaryPrimitives.ReadUInt16BigEndian(content[2..]));

    private protected override byte[] WriteContent(InterlockCode value) =>
        value.NetworkIdentity is { Length: 4 } digits && digits.All(char.IsAsciiHexDigit)
            ? [.. Convert.FromHexString(digits), (byte)(value.BinaryCode >> 8), (byte)value.BinaryCode]
            : throw new ArgumentException("A closed user group's network identity has four digits.", nameof(value));

    private protected override void DescribeContent(Field parent, ReadOnlySpan<byte> content, int offset)
    {
        var value = ReadContent(content);
        parent.Add(new Field("Network identity", offset, 2) { Text = value.NetworkIdentity });
        parent.Add(new Field("Binary code", offset + 2, 2) { Number = value.BinaryCode });
    }
}
