using System.Runtime.CompilerServices;
using IsdnStack.Core;

namespace IsdnStack.Trace;

/// <summary>The columns for a frame's way and name. A trace has few such pairs, so each is laid out once.</summary>
internal sealed class NameColumns
{
    private const int WayWidth = 10;
    private const int Width = 31;
    private const int Slots = 256;

    private readonly string?[] _names = new string?[Slots];
    private readonly byte[] _texts = new byte[Slots * Width];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AppendTo(LineBuilder line, TraceMessage message)
    {
        if (message is not { Frame.Sender: { } sender, PointCodes: null, Name: { } name })
        {
            LayOut(line, message);
            return;
        }

        int slot = (((message.Type ?? 0) << 1) | (sender == Side.User ? 0 : 1)) & (Slots - 1);
        if (ReferenceEquals(_names[slot], name))
            line.Append(_texts.AsSpan(slot * Width, Width - 1)).PadTo(0);
        else
            LayOutAndKeep(line, message, slot);
    }

    private static void LayOut(LineBuilder line, TraceMessage message)
    {
        int start = line.Length;
        line.AppendWay(message).PadTo(start + WayWidth).Append(message.Name ?? "unreadable").PadTo(start + Width);
    }

    private void LayOutAndKeep(LineBuilder line, TraceMessage message, int slot)
    {
        int start = line.Length;
        LayOut(line, message);
        if (line.Length != start + Width || !line.IsPlain)
            return;

        var text = _texts.AsSpan(slot * Width, Width);
        text.Fill((byte)' ');
        line.Text[start..].CopyTo(text);
        _names[slot] = message.Name;
    }
}
