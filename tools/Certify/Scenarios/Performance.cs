using IsdnStack.Certify.Config;
using IsdnStack.Lapd;
using IsdnStack.Trace;

namespace IsdnStack.Certify;

/// <summary>One run of a scenario: its named calls, and what its steps do.</summary>
internal sealed class Performance(Tester tester)
{
    private const string GlobalName = "global";

    private readonly Dictionary<string, TestCall> _calls = [];

    /// <summary>The first step of the transcript that "expect frame" has not yet passed.</summary>
    private int _cursor = tester.Port.Transcript.Steps.Count;

    public Tester Tester => tester;

    /// <summary>The name of the call that the next steps apply to.</summary>
    public string Current { get; set; } = "";

    private TestCall Call => Current == GlobalName ? tester.Calls.Global : CallOr(() => tester.Calls.New());

    public void Reach(Phase phase) => Keep(tester.Reach(phase));

    public void Send(MessageType type, Func<TestCall, Draft> build)
    {
        var call = type switch
        {
            MessageType.Restart => tester.Calls.Global,
            MessageType.RestartAcknowledge => tester.Calls.EquipmentGlobal,
            _ => Call,
        };
        var draft = build(call);
        if (type == MessageType.Setup && new Message(call.OctetsOf(draft), default).Channels is [var channel])
            call.Channel = channel;
        Mark();
        call.Send(draft);
    }

    /// <summary>Sends the parts with the call reference between them.</summary>
    public void SendRaw(byte[][] parts)
    {
        byte[] reference = Call.OctetsOf(Drafts.Information)[1..4];
        Mark();
        Call.Inject([.. parts.SelectMany((part, index) => index == 0 ? part : [.. reference, .. part])]);
    }

    public void SendFrame(byte[] frame)
    {
        Meddle();
        tester.Port.Send(frame);
    }

    public void Tamper(Tampering tampering, int count)
    {
        Meddle();
        for (int each = 0; each < count; each++)
            tester.Port.Plan(tampering);
    }

    public void Ask(ActionKind kind, string? number, int cause)
    {
        var call = kind is ActionKind.Dial or ActionKind.Seize ? Keep(tester.Calls.Awaited()) : Call;
        Mark();
        call.Ask(kind, number ?? (kind is ActionKind.Dial or ActionKind.Digits ? tester.Bench.Statement.TesterNumber : ""), cause);
    }

    public void Allow(Expected[] optional) => CallFor(optional).Allow(optional);

    public void Expect(Expected[] reactions, TimeRange? window)
    {
        var (call, start) = (CallFor(reactions), tester.Now);
        call.AdvancesFreely = reactions.Any(reaction => Reply.Acceptance.Types.Contains(reaction.Types[0]));
        var message = call.Expect(window?.Most ?? tester.Bench.Statement.Response, reactions);
        CheckNotEarly(window, message.At - start);
    }

    public void ExpectNothing(TimeSpan? during)
    {
        Call.AdvancesFreely = false;
        Call.ExpectNothing(during ?? tester.Bench.Statement.Quiet);
    }

    public void ExpectState(CallState state)
    {
        Call.AdvancesFreely = true;
        var reported = Call.Enquire();
        tester.Check($"state {(int)state} ({state.Name()})", $"state {(int)reported} ({reported.Name()})", reported == state);
    }

    /// <summary>Looks among the frames that the data link has handled, and passes over those of other kinds.</summary>
    public void ExpectFrame(FrameKind kind, bool? pollFinal, TimeRange? window)
    {
        var (start, limit) = (tester.Now, window?.Most ?? tester.Bench.Statement.Response);
        string words = $"the frame {kind.Abbreviation()}{(pollFinal is { } bit ? $" with P/F={(bit ? 1 : 0)}" : "")}";
        tester.GuardsLink = false;
        Frame? found = null;
        if (!tester.WaitFor(() => (found = NextFrame(kind, pollFinal)) is not null, start + limit))
            throw tester.Fail(words, $"none in {limit.InSeconds()}");
        tester.Pass(words, $"{found}");
        CheckNotEarly(window, found!.At - start);
    }

    private Frame? NextFrame(FrameKind kind, bool? pollFinal)
    {
        var transcript = tester.Port.Transcript;
        while (_cursor < transcript.Steps.Count)
        {
            if (transcript.Steps[_cursor++] is FrameStep { Direction: TraceDirection.Received } step
                && Frame.Read(step.Octets, tester.Bench.EquipmentSide, transcript.Start + step.At) is { } frame
                && frame.Kind == kind && frame.PollFinal == (pollFinal ?? frame.PollFinal))
            {
                return frame;
            }
        }

        return null;
    }

    private void CheckNotEarly(TimeRange? window, TimeSpan elapsed)
    {
        if (window is { Least.Ticks: > 0 } range)
            tester.Check($"it to come after {range}", $"it after {elapsed.InSeconds()}", elapsed >= range.Least);
    }

    /// <summary>Frames that came before the scenario's last doing cannot be the reaction to it.</summary>
    private void Mark() => _cursor = tester.Port.Transcript.Steps.Count;

    /// <summary>A scenario that interferes with frames judges the data link itself.</summary>
    private void Meddle()
    {
        Mark();
        tester.GuardsLink = false;
    }

    private TestCall CallFor(Expected[] reactions) => reactions[0].Types[0] switch
    {
        MessageType.Restart => tester.Calls.EquipmentGlobal,
        MessageType.RestartAcknowledge => tester.Calls.Global,
        MessageType.Setup => CallOr(tester.Calls.Awaited),
        _ => Call,
    };

    private TestCall CallOr(Func<TestCall> create) => _calls.GetValueOrDefault(Current) ?? Keep(create());

    private TestCall Keep(TestCall call)
    {
        call.WithholdsAcknowledgement = true;
        return _calls[Current] = call;
    }
}
