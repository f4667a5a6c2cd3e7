namespace IsdnStack.Trace;

/// <summary>Only what went wrong.</summary>
internal sealed class FindingsView(ITraceOutput output) : TraceView
{
    private bool _hasAny;

    public override void Show(Finding finding)
    {
        _hasAny = true;
        output.Json(json => TraceJson.WriteFinding(json, finding));
        string?[] place =
            [$"Frame {finding.Frame}", Captions.Time(finding.Time), finding.Link, finding.Call is { } call ? $"call {call.Id}" : null];
        output.Text($"{string.Join(", ", place.Where(part => !string.IsNullOrEmpty(part)))}: {finding}");
    }

    public override void Finish()
    {
        if (!_hasAny)
            output.Text("No findings.", Emphasis.Good);
    }
}
