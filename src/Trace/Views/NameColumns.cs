using System.Runtime.CompilerServices;

namespace IsdnStack.Trace;

/// <summary>The columns for a frame's way and name. A trace has few such pairs, so each is laid out once.</summary>
internal sealed class NameColumns
{
    private const int WayWidth = 10;
    private const int Width = 31;

    private readonly Kept[] _kept = new Kept[256];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AppendTo(LineBuilder line, TraceMessage message)
    {
        if (message is not { Frame.Sender: { } sender, PointCodes: null, Name: { } name })
        {
            LayOut(line, message);
            return;
        }

        ref var kept = ref _kept[(byte)((message.Type.GetValueOrDefault() << 1) | (int)sender)];
        if (ReferenceEquals(kept.Name, name))
        {
            ((ReadOnlySpan<byte>)kept.Text).CopyTo(line.Room(Width + 1));
            line.Advance(Width);
        }
        else
        {
            LayOutAndKeep(line, message, ref kept);
        }
    }

    private static void LayOut(LineBuilder line, TraceMessage message)
    {
        int start = line.Length;
        line.AppendWay(message).PadTo(start + WayWidth).Append(message.Name ?? "unreadable").PadTo(start + Width);
    }

    private static void LayOutAndKeep(LineBuilder line, TraceMessage message, ref Kept kept)
    {
        int start = line.Length;
        LayOut(line, message);
        if (line.Length != start + Width || !line.IsPlain)
            return;

        kept.Name = message.Name;
        ((Span<byte>)kept.Text).Fill((byte)' ');
        line.Text[start..].CopyTo(kept.Text);
    }

    private struct Kept
    {
        public string? Name;
        public PaddedText Text;
    }

    [InlineArray(Width + 1)]
    private struct PaddedText
    {
        private byte _first;
    }
}
