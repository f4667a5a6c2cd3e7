using IsdnStack.Certify.Config;

namespace IsdnStack.Certify;

/// <summary>
/// What a case works with. Cases are plain blocking code: time passes only in <see cref="WaitFor"/>, on the wire's clock.
/// </summary>
internal sealed class Tester : IDisposable
{
    /// <summary>No case needs this many frames from equipment that behaves.</summary>
    public const int FrameLimit = 2000;

    private const int SettlingRounds = 30;

    /// <summary>How often a wait looks for Ctrl-C and for the end of a command.</summary>
    private static readonly TimeSpan Glance = TimeSpan.FromMilliseconds(100);

    private Instant _timeLimit = Instant.Never;
    private int _frameLimit = FrameLimit;
    private CancellationToken _stopping;

    public Tester(IWire wire, Bench bench, IReadOnlyList<IEquipmentControl> controls)
    {
        (Wire, Bench, Port) = (wire, bench, new Port(wire));
        Link = new TesterLink(Port, bench);
        Requests = new Requests(controls, Port);
        Calls = new CallTable(this);
        Preambles = new Preambles(this);
    }

    public IWire Wire { get; }

    public Bench Bench { get; }

    public Port Port { get; }

    public TesterLink Link { get; }

    public Requests Requests { get; }

    public CallTable Calls { get; }

    public Preambles Preambles { get; }

    public Habits Habits { get; } = new();

    public Instant Now => Wire.Now;

    /// <summary>Whether a reset or loss of the data link, unless the case brings it about, ends the case.</summary>
    public bool GuardsLink { get; set; }

    public bool IsBabbling => Port.Transcript.FramesReceived > _frameLimit;

    /// <summary>Sets how much time and how many frames the next stage may take.</summary>
    public void Allow(TimeSpan time, int frames, CancellationToken stopping) =>
        (_timeLimit, _frameLimit, _stopping) = (Now + time, Port.Transcript.FramesReceived + frames, stopping);

    /// <summary>Serves the line until the condition holds, or false once the time is up.</summary>
    public bool WaitFor(Func<bool> condition, Instant until)
    {
        for (bool isLate = false; !condition();)
        {
            CheckLimits();
            if (isLate)
                return false;

            if (Port.Receive(Instant.Min(Instant.Min(until, Link.Deadline), Now + Glance)) is var (frame, at))
            {
                Link.Handle(frame, at);
                isLate = at > until;
                continue;
            }

            if (Link.Deadline <= Now)
                Link.HandleTimeout();
            isLate = Now >= until;
        }

        return true;
    }

    /// <summary>Lets time pass. Messages wait for the next expectation.</summary>
    public void Wait(TimeSpan time) => WaitFor(() => false, Now + time);

    public void Ask(EquipmentAction action) => Extend(Requests.Start(action));

    /// <summary>Time that the equipment may take to act does not count against the case's limit.</summary>
    public void Extend(TimeSpan time) => _timeLimit += time;

    public TestCall Reach(Phase phase) => Preambles.Reach(phase);

    /// <summary>Runs steps that only lead up to the test: if one fails, the case is inconclusive.</summary>
    public T Prepare<T>(Func<T> steps)
    {
        var stage = Port.Transcript.Stage;
        Port.Transcript.Stage = Stage.Preamble;
        var result = steps();
        Port.Transcript.Stage = stage;
        return result;
    }

    public void Prepare(Action steps) => Prepare(() =>
    {
        steps();
        return true;
    });

    /// <summary>Establishes the data link, whatever state it is in, and makes sure that the equipment agrees.</summary>
    public void Connect()
    {
        GuardsLink = false;
        Link.Establish();
        WaitFor(() => !Link.IsEstablishing, Instant.Never);
        if (!IsLinkAlive())
            throw Fail("an established data link", WhyNoLink());
    }

    /// <summary>Equipment often restarts its channels one by one when the link comes up. The case waits for its silence.</summary>
    public void Settle()
    {
        Idle(TimeSpan.Zero);
        for (int round = 0; round < SettlingRounds && Link.IsFresh; round++)
        {
            int received = Link.ReceiveState;
            Idle(Bench.Statement.Quiet);
            Link.IsFresh = Link.ReceiveState != received;
        }

        Link.IsFresh = false;
    }

    /// <summary>Polls the equipment. If it answers, the link is guarded from here on.</summary>
    public bool IsLinkAlive()
    {
        GuardsLink = false;
        if (Link.IsUp)
        {
            Link.Poll();
            WaitFor(() => !Link.IsPolling, Instant.Never);
        }

        Link.Interruption = null;
        return GuardsLink = Link.IsUp;
    }

    /// <summary>Whether the equipment is known to have the timer: it is mandatory, declared, or has been seen at work.</summary>
    public bool Has(TimerId timer) => Bench.MustHave(timer) || Habits.SeenTimers.Contains(timer);

    /// <summary>Waits for what a timer's expiry brings, and checks the time against the tolerance.</summary>
    public T Measure<T>(TimerId timer, Instant start, string what, Func<string, Instant, T?> listen, Func<T, Instant> timeOf)
        where T : class
    {
        var window = Bench.WindowOf(timer);
        string words = $"{what}, when {timer} expires ({window})";
        var reaction = listen(words, start + window.Most);
        if (reaction is null && !Has(timer))
            throw Lacks(timer, $"nothing happened in {window.Most.InSeconds()}");
        if (reaction is null)
            throw Fail(words, $"nothing in {window.Most.InSeconds()}");

        var elapsed = timeOf(reaction) - start;
        Habits.SeenTimers.Add(timer);
        Check(words, $"{reaction} after {elapsed.InSeconds()}", window.Contains(elapsed));
        return reaction;
    }

    /// <summary>The equipment does without an optional timer: this case and the timer's others are skipped.</summary>
    public VerdictException Lacks(TimerId timer, string evidence)
    {
        string reason = Habits.MissingTimers[timer] = $"The equipment does without {timer}, which is optional: {evidence}.";
        Remark(reason);
        return new VerdictException(Verdict.Skipped, reason);
    }

    public void Check(string expected, string observed, bool holds)
    {
        if (!holds)
            throw Fail(expected, observed);
        Pass(expected, observed);
    }

    public void Pass(string expected, string observed) => Port.Transcript.Check(expected, observed, passed: true);

    public VerdictException Fail(string expected, string observed)
    {
        Port.Transcript.Check(expected, observed, passed: false);
        string reason = $"{expected}; observed {observed}".TrimEnd('.');
        if (Wire.Trouble is { } trouble)
            return new VerdictException(Verdict.Inconclusive, $"Layer 1 is down: {trouble}");
        return Port.Transcript.Stage == Stage.Test
            ? new VerdictException(Verdict.Fail, $"Expected {reason}.")
            : new VerdictException(Verdict.Inconclusive, $"The preamble expected {reason}.");
    }

    /// <summary>Silence is the equipment's fault only if it is certain that it was told to act.</summary>
    public VerdictException FailBySilence(string expected, string observed)
    {
        var failure = Fail(expected, observed);
        return Requests.IsInDoubt
            ? new VerdictException(Verdict.Inconclusive, $"{failure.Message} It may not have been told to act.")
            : failure;
    }

    public void Remark(string text)
    {
        if (!Port.Transcript.Remarks.Contains(text))
            Port.Transcript.Remarks.Add(text);
    }

    public void Dispose() => Requests.Dispose();

    /// <summary>Lets time pass and judges nothing.</summary>
    private void Idle(TimeSpan time)
    {
        for (var until = Now + time; Calls.Next(until) is not null;)
            continue;
    }

    private string WhyNoLink()
    {
        var heard = Port.Transcript.Steps.OfType<FrameStep>().Where(step => step.Direction == Trace.TraceDirection.Received).ToList();
        return heard.Count == 0 ? "no frame at all"
            : heard.Exists(step => Frame.Read(step.Octets, Bench.TesterSide, Now) is { Kind: Lapd.FrameKind.Sabme, IsCommand: true })
                ? "SABME from the tester's own side. Change --side, or remove the loop from the line"
                : "frames, but no UA";
    }

    private void CheckLimits()
    {
        _stopping.ThrowIfCancellationRequested();
        Requests.Check();
        if (IsBabbling)
            throw Fail("an end to the equipment's frames", $"more than {_frameLimit} of them");
        if (Now > _timeLimit)
            throw Fail("the case to end within its time limit", $"no end after {Port.Transcript.Elapsed.InSeconds()}");
        if (GuardsLink && Link.Interruption is { } interruption)
            throw Fail("the data link to stay up", interruption);
    }
}
