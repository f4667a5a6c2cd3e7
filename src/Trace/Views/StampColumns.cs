using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace IsdnStack.Trace;

/// <summary>
/// The columns for a frame's number and time. From one frame to the next, mostly just the last three digits of each change.
/// </summary>
internal sealed class StampColumns
{
    private const int NumberWidth = 8;
    private const int TimeWidth = 14;
    private const int LargestUsualNumber = 9_999_999;

    private readonly Digits _digits = Digits.Shared;

    // The last thousand and its column, with a gap for three more digits.
    private long _thousand = -1000;
    private ulong _thousandText;
    private int _gap;

    // The last second and its "hh:mm:ss".
    private long _second = -TimeSpan.TicksPerSecond;
    private ulong _secondText;

    /// <param name="line">Takes the columns.</param>
    /// <param name="number">The frame's number.</param>
    /// <param name="ticks">Its time, or 0 for a line without that column.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AppendTo(LineBuilder line, long number, long ticks)
    {
        if (number is < 1000 or > LargestUsualNumber || ticks == 0)
        {
            AppendUnusual(line, number, ticks);
            return;
        }

        if ((ulong)(number - _thousand) >= 1000)
            SetThousand(number);
        var room = line.Room(NumberWidth + TimeWidth);
        BinaryPrimitives.WriteUInt64LittleEndian(room, _thousandText | ((ulong)_digits.Three((int)(number - _thousand)) << _gap));
        WriteTime(room[NumberWidth..], ticks);
        line.Advance(room.Length);
    }

    private void AppendUnusual(LineBuilder line, long number, long ticks)
    {
        int start = line.Length;
        line.Append(number).PadTo(start + NumberWidth);
        if (ticks == 0)
            return;

        WriteTime(line.Room(TimeWidth), ticks);
        line.Advance(TimeWidth);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void WriteTime(Span<byte> room, long ticks)
    {
        if ((ulong)(ticks - _second) >= TimeSpan.TicksPerSecond)
            SetSecond(ticks);

        uint milliseconds = (uint)(ticks - _second) / (uint)TimeSpan.TicksPerMillisecond;
        BinaryPrimitives.WriteUInt64LittleEndian(room, _secondText);
        BinaryPrimitives.WriteUInt32LittleEndian(room[8..], '.' | (_digits.Three((int)milliseconds) << 8));
    }

    private void SetThousand(long number)
    {
        Span<byte> text = [.. "        "u8];
        (number / 1000).TryFormat(text, out int length, provider: null);
        text.Slice(length, 3).Clear();
        (_thousand, _thousandText, _gap) = (number / 1000 * 1000, BinaryPrimitives.ReadUInt64LittleEndian(text), 8 * length);
    }

    private void SetSecond(long ticks)
    {
        long seconds = ticks / TimeSpan.TicksPerSecond;
        _second = seconds * TimeSpan.TicksPerSecond;
        _secondText =
            Two(seconds / 3600 % 24) | ((ulong)':' << 16) | (Two(seconds / 60 % 60) << 24) | ((ulong)':' << 40) | (Two(seconds % 60) << 48);
    }

    private ulong Two(long value) => _digits.Three((int)value) >> 8;
}
