namespace IsdnStack.Fuzz;

/// <summary>A state machine under a script of frames, requests and time steps, on a simulated clock.</summary>
internal abstract class Machine
{
    /// <summary>A longer pause is cut short, because a link that keeps trying has a deadline each second.</summary>
    private const int MostDeadlinesInAPause = 12;

    protected Instant Now { get; private set; }

    protected abstract Instant NextDeadline { get; }

    protected void Play(ref Script script)
    {
        while (!script.IsDone)
        {
            Step(ref script);
            Settle();
        }
    }

    protected void Wait(TimeSpan pause, int mostDeadlines = MostDeadlinesInAPause)
    {
        var end = Now + pause;
        for (int deadlines = 0; deadlines < mostDeadlines && Now < end; deadlines++)
        {
            var next = Instant.Min(NextDeadline, end);
            Now = next > Now ? next : Now;
            HandleTimeout();
            Settle();
            Require.That(NextDeadline > Now, "a timeout leaves no deadline in the past");
        }
    }

    protected abstract void Step(ref Script script);

    protected abstract void HandleTimeout();

    /// <summary>Takes the events and the frames that are due.</summary>
    protected abstract void Settle();
}
