using System.Text;
using System.Text.Json;

namespace IsdnStack.Trace;

/// <summary>Where a view writes. It escapes control characters, and prints either text or JSON.</summary>
internal interface ITraceOutput
{
    bool IsJson { get; }

    /// <summary>Whether emphasis shows.</summary>
    bool HasColour => false;

    void Text(string line, Emphasis emphasis = Emphasis.None);

    /// <summary>Lines of printable ASCII, each with its line feed, for an output that can do without the strings.</summary>
    void PlainLines(ReadOnlySpan<byte> lines)
    {
        foreach (string line in Encoding.ASCII.GetString(lines[..^1]).Split('\n'))
            Text(line);
    }

    /// <summary>One object, whose properties the callback writes.</summary>
    void Json(Action<Utf8JsonWriter> writeProperties);
}

/// <summary>Shows what a <see cref="TraceAnalyzer"/> reports, or passes it on to another view.</summary>
internal abstract class TraceView
{
    /// <summary>The message's octets are valid only during the call.</summary>
    public virtual void Show(TraceMessage message)
    {
    }

    public virtual void Show(Finding finding)
    {
    }

    public virtual void Show(TraceCall endedCall)
    {
    }

    public virtual void Finish()
    {
    }

    public void Follow(TraceAnalyzer analyzer)
    {
        analyzer.MessageRead += Show;
        analyzer.Found += Show;
        analyzer.CallEnded += Show;
    }
}

/// <summary>Feeds several views, and masks what they see if asked to.</summary>
internal sealed class ViewGroup(TraceView[] views, bool masks) : TraceView
{
    public override void Show(TraceMessage message)
    {
        message = masks ? Masking.Mask(message) : message;
        foreach (var view in views)
            view.Show(message);
    }

    public override void Show(Finding finding)
    {
        foreach (var view in views)
            view.Show(finding);
    }

    public override void Show(TraceCall endedCall)
    {
        if (masks)
            (endedCall.Calling, endedCall.Called) = (Masking.Mask(endedCall.Calling), Masking.Mask(endedCall.Called));
        foreach (var view in views)
            view.Show(endedCall);
    }

    public override void Finish()
    {
        foreach (var view in views)
            view.Finish();
    }
}
