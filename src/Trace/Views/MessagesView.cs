using System.Runtime.CompilerServices;
using System.Text;
using IsdnStack.Core;

namespace IsdnStack.Trace;

/// <summary>A line for each frame, followed by its fields if asked, with the findings between the lines.</summary>
internal sealed class MessagesView(ITraceOutput output, bool showsFields) : TraceView
{
    private const int OctetsInRow = 8;
    private const int BlockLength = 16 * 1024;
    private const string Indent = "        ";

    private readonly LineBuilder _lines = new();
    private readonly StampColumns _stamps = new();
    private readonly NameColumns _names = new();
    private readonly bool _isJson = output.IsJson;
    private readonly bool _isBare = !output.IsJson && !output.HasColour && !showsFields;
    private long _lastFrame;

    /// <summary>Whether lines may wait, until there is a block of them or <see cref="Flush"/> is called.</summary>
    public bool HoldsLines { get; set; }

    public override void Show(TraceMessage message)
    {
        _lastFrame = message.Frame.Number;
        if (_isJson)
        {
            ShowJson(message);
            return;
        }

        int start = _lines.Length;
        AppendLine(message);
        if (!_isBare || !_lines.IsPlain || message.HasProblems)
        {
            ShowAlone(message, start);
            return;
        }

        _lines.EndLine();
        if (!HoldsLines || _lines.Length >= BlockLength)
            Flush();
    }

    public override void Show(Finding finding)
    {
        Flush();
        output.Text(finding.Frame == _lastFrame ? $"{Indent}! {finding}" : $"{Indent}! Frame {finding.Frame}: {finding}", Emphasis.Warning);
    }

    public override void Finish() => Flush();

    public void Flush()
    {
        if (_lines.Length > 0)
            output.PlainLines(_lines.Text);
        _lines.Clear();
    }

    private void ShowAlone(TraceMessage message, int start)
    {
        string line = Encoding.UTF8.GetString(_lines.Text[start..]);
        _lines.Clear(kept: start);
        Flush();
        output.Text(line, message.IsMalformed ? Emphasis.Bad : message.IsRoutine ? Emphasis.Muted : Emphasis.None);
        if (showsFields)
            ShowFields(message);
        else if (message.HasProblems)
            ShowProblems(message);
    }

    private void ShowJson(TraceMessage message) => output.Json(json =>
    {
        TraceJson.WriteMessage(json, message);
        if (showsFields)
            TraceJson.WriteFields(json, message.Describe());
    });

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AppendLine(TraceMessage message)
    {
        ref readonly var frame = ref message.Frame;
        var line = _lines;
        _stamps.AppendTo(line, frame.Number, frame.UtcTicks == 0 ? 0 : frame.ClockTicks);
        if (frame.Link is not null)
            line.Append(frame.Link).Append("  "u8);

        int start = line.Length;
        _names.AppendTo(line, message);
        if (message.Cic is { } cic)
            line.Append("CIC "u8).Append(cic);
        else if (message.CallReference == 0)
            line.Append("global"u8);
        else if (message.CallReference is { } reference)
            line.Append("ref "u8).Append(reference);
        line.PadTo(start + 42).AppendDetails(message);
    }

    // The finding that follows a malformed message gives its first problem.
    private void ShowProblems(TraceMessage message)
    {
        foreach (string problem in message.Problems.Skip(message.IsMalformed && !message.IsRetransmission ? 1 : 0))
            output.Text($"{Indent}- {problem}", Emphasis.Warning);
    }

    private void ShowFields(TraceMessage message)
    {
        foreach (var layer in message.Describe())
            ShowField(layer, message.Frame.Octets.Span, depth: 0);
        output.Text("");
    }

    private void ShowField(Field field, ReadOnlySpan<byte> frame, int depth)
    {
        var octets = FieldText.OwnOctets(field, frame);
        string first = FieldText.Hex(octets[..Math.Min(OctetsInRow, octets.Length)]), indent = new(' ', 2 * depth);
        output.Text($"{Indent}{field.Offset,3}  {first,-23}  {FieldText.Bits(field, frame),-9}  "
            + $"{indent}{field.Name}{FieldText.Value(field, ": ")}");
        for (int i = OctetsInRow; i < octets.Length; i += OctetsInRow)
            output.Text($"{Indent}{field.Offset + i,3}  {FieldText.Hex(octets[i..Math.Min(i + OctetsInRow, octets.Length)])}");
        if (field.Problem is not null)
            output.Text($"{Indent}{"",41}{indent}! {field.Problem}", Emphasis.Bad);
        foreach (var child in field.Children)
            ShowField(child, frame, depth + 1);
    }
}
