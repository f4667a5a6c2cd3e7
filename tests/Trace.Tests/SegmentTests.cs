namespace IsdnStack.Trace.Tests;

/// <summary>A SETUP cut as Q.931 H.2 and Figure H.1 show, in the middle of two elements.</summary>
public class SegmentTests
{
    private static readonly string[] Call =
    [
        "0 > 08 02 00 01 60 00 02 82 05 04 03 80 90",
        "0 > 08 02 00 01 60 00 02 01 05 a3 18 03 a9 83 84 70 05 81 39",
        "0 > 08 02 00 01 60 00 02 00 05 38 37 36",
        "1 < 08 02 80 01 02 18 03 a9 83 84",
        "2 < 08 02 80 01 07",
    ];

    [Test]
    public void The_last_segment_stands_for_the_message_and_all_belong_to_one_call()
    {
        var analysis = Traces.Analyze(Traces.Script(TraceLayer.Q931, Call));

        var call = analysis.Calls.Single();
        Assert.That(analysis.Messages.Take(3).Select(message => message.Name), Is.EqualTo(["SEGMENT", "SEGMENT", "SETUP"]));
        Assert.That(Captions.Details(analysis.Messages[2]), Is.EqualTo("to 9876, channel 4, joined from segments"));
        Assert.That(analysis.Messages.Select(message => message.Call), Is.All.SameAs(call));
        Assert.That((call.Called, call.Outcome), Is.EqualTo(("9876", CallOutcome.Answered)));
        Assert.That(analysis.Findings, Is.Empty);
    }

    [Test]
    public void A_trace_that_starts_among_the_segments_gives_no_finding([Values(1, 2)] int lost) =>
        Assert.That(Traces.Analyze(Traces.Script(TraceLayer.Q931, Call[lost..])).Findings, Is.Empty);

    [Test]
    public void Masking_covers_every_segment()
    {
        var masked = Traces.Analyze(Traces.Script(TraceLayer.Q931, Call)).Messages.Select(Masking.Mask);

        Assert.That(masked.Select(message => $"{Traces.Line(message.Frame)} {message.Called}"), Has.None.Match("39|38|37|36|98"));
    }
}
