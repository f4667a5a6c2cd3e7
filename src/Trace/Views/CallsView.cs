using System.Text;

namespace IsdnStack.Trace;

/// <summary>
/// A table of calls. They are printed in the order of their start, as far as <paramref name="window"/> ended calls may wait.
/// </summary>
internal sealed class CallsView(ITraceOutput output, int window) : TraceView
{
    public static readonly string[] Headers =
        ["Call", "Start", "Ref", "From", "To", "Channel", "Outcome", "Set-up", "Answer", "Duration", "Cleared by", "Cause", "Link"];

    // Negative widths align to the right.
    private static readonly int[] Widths = [-5, 12, -5, 13, 13, 7, 9, -7, -7, -9, 16, 28, 0];

    private readonly PriorityQueue<TraceCall, long> _waiting = new();
    private readonly StringBuilder _row = new();
    private bool _hasHeader;

    public static string[] Cells(TraceCall call) =>
    [
        $"{call.Id}", Captions.Time(call.Start), $"{call.CallReference ?? call.Cic}", call.Calling ?? "", call.Called ?? "",
        Captions.Channels(call), Captions.Word(call.Outcome), Captions.Seconds(call.SetupTime), Captions.Seconds(call.AnswerTime),
        Captions.Seconds(call.Duration), Captions.ClearedBy(call), Captions.Cause(call.Cause), call.Link ?? "",
    ];

    public override void Show(TraceCall endedCall)
    {
        _waiting.Enqueue(endedCall, endedCall.Id);
        if (_waiting.Count > window)
            Print(_waiting.Dequeue());
    }

    public override void Finish()
    {
        while (_waiting.TryDequeue(out var call, out _))
            Print(call);
        if (!_hasHeader)
            output.Text("No calls.");
    }

    private string Row(string[] cells)
    {
        _row.Clear();
        for (int i = 0; i < cells.Length; i++)
        {
            int padding = Math.Max(Math.Abs(Widths[i]) - cells[i].Length, 0);
            _row.Append(' ', Widths[i] < 0 ? padding : 0).Append(cells[i]).Append(' ', (Widths[i] < 0 ? 0 : padding) + 2);
        }

        return _row.ToString().TrimEnd();
    }

    private void Print(TraceCall call)
    {
        if (output.IsJson)
        {
            output.Json(json => TraceJson.WriteCall(json, call));
            return;
        }

        if (!_hasHeader)
            output.Text(Row(call.Link is null ? Headers[..^1] : Headers));
        _hasHeader = true;
        output.Text(Row(Cells(call)), call.Findings.Count > 0 ? Emphasis.Warning : Emphasis.None);
    }
}
