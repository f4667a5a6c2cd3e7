namespace IsdnStack.Trace;

/// <summary>The messages of one call, or those of a link that belong to no call.</summary>
internal sealed class Story(TraceCall? call, string? link)
{
    private const int MaxMessages = 500;

    private readonly List<Finding> _linkFindings = [];
    private long _omitted;

    public TraceCall? Call => call;

    public List<TraceMessage> Messages { get; } = [];

    public IReadOnlyList<Finding> Findings => call?.Findings ?? _linkFindings;

    public string Title => call is not null ? Captions.Title(call) : link is null ? "Outside calls" : $"Outside calls on {link}";

    public string? Omission => _omitted > 0 ? $"{_omitted} later messages are left out; the messages view shows them all." : null;

    /// <summary>Returns whether the message was kept.</summary>
    public bool Add(TraceMessage message, bool hasRoom)
    {
        bool isKept = hasRoom && _omitted == 0 && Messages.Count < MaxMessages;
        if (isKept)
            Messages.Add(message.Copy());
        else
            _omitted++;
        return isKept;
    }

    public void Add(Finding finding)
    {
        if (_linkFindings.Count < MaxMessages)
            _linkFindings.Add(finding);
    }
}

/// <summary>Gathers each call's messages, for the views that draw ladders.</summary>
internal abstract class StoryView : TraceView
{
    private const int MaxLinks = 64;
    private const int MaxHeldMessages = 100_000;

    private readonly Dictionary<TraceCall, Story> _calls = [];
    private readonly Dictionary<string, Story> _links = [];
    private int _held;

    public override void Show(TraceMessage message)
    {
        if (message.IsRoutine)
            return;

        var story = message.Call is not { } call ? StoryOf(message.Frame.Link)
            : _calls.TryGetValue(call, out var open) ? open
            : _calls[call] = new Story(call, call.Link);
        _held += story.Add(message, _held < MaxHeldMessages) ? 1 : 0;
    }

    public override void Show(Finding finding)
    {
        if (finding.Call is null)
            StoryOf(finding.Link).Add(finding);
    }

    public override void Show(TraceCall endedCall)
    {
        if (!_calls.Remove(endedCall, out var story))
            return;
        _held -= story.Messages.Count;
        Show(story);
    }

    public override void Finish()
    {
        foreach (var story in _links.Values)
            Show(story);
    }

    protected abstract void Show(Story story);

    private Story StoryOf(string? link)
    {
        link = link is not null && (_links.Count < MaxLinks || _links.ContainsKey(link)) ? link : null;
        return _links.TryGetValue(link ?? "", out var story) ? story : _links[link ?? ""] = new Story(null, link);
    }
}
