using System.Text;
using IsdnStack.Core;

namespace IsdnStack.Trace;

/// <summary>A line for each frame, followed by its fields if asked, with the findings between the lines.</summary>
internal sealed class MessagesView(ITraceOutput output, bool showsFields) : TraceView
{
    private const int OctetsInRow = 8;
    private const string Indent = "        ";

    private readonly StringBuilder _line = new();
    private long _lastFrame;

    public override void Show(TraceMessage message)
    {
        _lastFrame = message.Frame.Number;
        if (output.IsJson)
        {
            ShowJson(message);
            return;
        }

        output.Text(Line(message), message.IsMalformed ? Emphasis.Bad : message.IsRoutine ? Emphasis.Muted : Emphasis.None);
        if (showsFields)
        {
            foreach (var layer in message.Describe())
                ShowField(layer, message.Frame.Octets.Span, depth: 0);
            output.Text("");
            return;
        }

        // The finding that follows a malformed message gives its first problem.
        for (int i = message.IsMalformed && !message.IsRetransmission ? 1 : 0; i < message.Problems.Count; i++)
            output.Text($"{Indent}- {message.Problems[i]}", Emphasis.Warning);
    }

    public override void Show(Finding finding) =>
        output.Text(finding.Frame == _lastFrame ? $"{Indent}! {finding}" : $"{Indent}! Frame {finding.Frame}: {finding}", Emphasis.Warning);

    private static StringBuilder PadTo(StringBuilder line, int column) => line.Append(' ', Math.Max(1, column - line.Length));

    private void ShowJson(TraceMessage message) => output.Json(json =>
    {
        TraceJson.WriteMessage(json, message);
        if (showsFields)
            TraceJson.WriteFields(json, message.Describe());
    });

    private string Line(TraceMessage message)
    {
        var frame = message.Frame;
        PadTo(_line.Clear().Append(frame.Number), Indent.Length);
        if (frame.Time is { } time)
            _line.AppendTime(time).Append("  ");
        if (frame.Link is not null)
            _line.Append(frame.Link).Append("  ");

        int start = _line.Length;
        PadTo(_line.Append(Captions.Way(message)), start + 10);
        PadTo(_line.Append(message.Name ?? "unreadable"), start + 31);
        if (message.Cic is { } cic)
            _line.Append("CIC ").Append(cic);
        else if (message.CallReference is { } reference)
            _ = reference == 0 ? _line.Append("global") : _line.Append("ref ").Append(reference);
        PadTo(_line, start + 42).AppendDetails(message);

        int length = _line.Length;
        while (_line[length - 1] == ' ')
            length--;
        return _line.ToString(0, length);
    }

    private void ShowField(Field field, ReadOnlySpan<byte> frame, int depth)
    {
        var octets = FieldText.OwnOctets(field, frame);
        string first = FieldText.Hex(octets[..Math.Min(OctetsInRow, octets.Length)]), indent = new(' ', 2 * depth);
        output.Text($"{Indent}{field.Offset,3}  {first,-23}  {FieldText.Bits(field, frame),-9}  {indent}{field.Name}{FieldText.Value(field, ": ")}");
        for (int i = OctetsInRow; i < octets.Length; i += OctetsInRow)
            output.Text($"{Indent}{field.Offset + i,3}  {FieldText.Hex(octets[i..Math.Min(i + OctetsInRow, octets.Length)])}");
        if (field.Problem is not null)
            output.Text($"{Indent}{"",41}{indent}! {field.Problem}", Emphasis.Bad);
        foreach (var child in field.Children)
            ShowField(child, frame, depth + 1);
    }
}
