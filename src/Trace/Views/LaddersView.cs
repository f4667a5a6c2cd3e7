namespace IsdnStack.Trace;

/// <summary>A ladder for each call, in the order of their start as far as <paramref name="window"/> ended calls may wait.</summary>
internal sealed class LaddersView(ITraceOutput output, int window) : StoryView
{
    private readonly PriorityQueue<Story, long> _waiting = new();

    public override void Finish()
    {
        base.Finish();
        while (_waiting.TryDequeue(out var story, out _))
            Print(story);
    }

    protected override void Show(Story story)
    {
        _waiting.Enqueue(story, story.Call?.Id ?? long.MaxValue);
        if (_waiting.Count > window)
            Print(_waiting.Dequeue());
    }

    private void Print(Story story)
    {
        if (output.IsJson)
        {
            output.Json(json =>
            {
                if (story.Call is { } call)
                    TraceJson.WriteCall(json, call);
                else
                    json.Objects("findings"u8, story.Findings, TraceJson.WriteFinding);
                json.Objects("messages"u8, story.Messages, TraceJson.WriteMessage);
            });
            return;
        }

        output.Text(story.Title, Emphasis.Good);
        foreach (string line in new Ladder(story.Messages, new()).Lines())
            output.Text(line);
        if (story.Omission is { } omission)
            output.Text(omission, Emphasis.Muted);
        foreach (var finding in story.Findings)
            output.Text($"! Frame {finding.Frame}: {finding}", Emphasis.Warning);
        output.Text("");
    }
}
