using IsdnStack.Certify.Config;
using IsdnStack.Lapd;
using IsdnStack.Trace;

namespace IsdnStack.Certify;

/// <summary>One case of a scenario file, built line by line.</summary>
internal sealed class Script
{
    private const string ReferenceMark = "{ref}";
    private const int MaxSteps = 500;

    private static readonly Dictionary<string, Side> Sides = new() { ["network"] = Side.Network, ["user"] = Side.User };
    private static readonly Dictionary<string,
        TraceDirection> Ways = new() { ["sent"] = TraceDirection.Sent, ["received"] = TraceDirection.Received };
    private static readonly Dictionary<string, ActionKind> Actions = Enum.GetValues<ActionKind>().ToDictionary(EnumWords.SnakeCase);

    private static readonly Dictionary<string, FrameKind> Kinds = Enum.GetValues<FrameKind>()
        .Where(kind => kind != FrameKind.Undefined).ToDictionary(kind => kind.Abbreviation().ToLowerInvariant());

    private readonly Dictionary<string, Action<Words>> _statements;
    private readonly List<(SourceLine Where, Action<Performance> Perform)> _steps = [];
    private readonly List<Action<TestCase>> _needs = [];
    private readonly Bench _bench;
    private SourceLine _line;
    private string _purpose = "";
    private string _clause = "Scenario";
    private TimeSpan _waits;
    private bool _hasCheck;
    private bool _needsSurvey;

    public Script(string id, SourceLine where, Bench bench)
    {
        (Id, Where, _bench) = (id, where, bench);
        _statements = new()
        {
            ["purpose"] = words => _purpose = words.TakeRest("a sentence"),
            ["clause"] = words => _clause = words.TakeRest("Q.931 5.2.1"),
            ["side"] = words => OnlyAs(words.Take("a side", Sides)),
            ["call"] = words => SwitchTo(words.Take("a name").ToLowerInvariant()),
            ["reach"] = Reach,
            ["send"] = Send,
            ["expect"] = Expect,
            ["allow"] = words => Allow(MessageWords.ToExpect(words)),
            ["state"] = words => ExpectState((CallState)Words.Integer(words.Take("10").TrimStart('u', 'U', 'n', 'N'), 0, 63)),
            ["wait"] = words => Wait(Waiting(words.TakeTime())),
            ["ask"] = Ask,
            ["drop"] = Drop,
            ["corrupt"] = Corrupt,
        };
    }

    public string Id { get; }

    public SourceLine Where { get; }

    public void Add(Words words, SourceLine line)
    {
        _line = line;
        words.Take("a statement", _statements)(words);
        words.End();
    }

    public TestCase Finish()
    {
        if (!_hasCheck)
            throw Where.Mistake($"The case '{Id}' checks nothing.", "Add an 'expect' or a 'state' line.");

        string purpose = _purpose.Length > 0 ? _purpose : $"The scenario at {Path.GetFileName(Where.File)}:{Where.Number}.";
        var testCase = new TestCase(Id, _clause, purpose, Perform) { NeedsSurvey = _needsSurvey, FixedWaits = _waits }.Messy();
        _needs.ForEach(need => need(testCase));
        return testCase;
    }

    private void Perform(Tester tester)
    {
        var performance = new Performance(tester);
        foreach (var (where, perform) in _steps)
        {
            try
            {
                perform(performance);
            }
            catch (VerdictException ending)
            {
                throw new VerdictException(ending.Verdict, $"{Path.GetFileName(where.File)}:{where.Number}: {ending.Message}");
            }
        }

        // Whatever the scenario has done to the data link, the cleanup establishes it afresh.
        tester.Link.TakeOver();
    }

    private void Step(Action<Performance> perform) => _steps.Add(_steps.Count < MaxSteps
        ? (_line, perform)
        : throw new FormatException($"The case has more than {MaxSteps} steps. Split it with another 'case' line."));

    private void Check(Action<Performance> perform)
    {
        _hasCheck = true;
        Step(perform);
    }

    private TimeSpan Waiting(TimeSpan time)
    {
        _waits += time;
        return time;
    }

    private void OnlyAs(Side side) => _needs.Add(testCase => testCase.Unless(tester =>
        tester.Bench.TesterSide == side ? null : $"The scenario needs --side {side.SnakeCase()}."));

    private void SwitchTo(string name) => Step(performance => performance.Current = name);

    private void Allow(Expected[] optional) => Step(performance => performance.Allow(optional));

    private void ExpectState(CallState state) => Check(performance => performance.ExpectState(state));

    private void Wait(TimeSpan time) => Step(performance => performance.Tester.Wait(time));

    private void Reach(Words words)
    {
        var states = Enum.GetValues<Side>().SelectMany(role => Phases.OfCall(role).Select(phase => (Phase: phase, Role: role)));
        var (phase, role) = words.Take("a state that a call can rest in", states.ToDictionary(each => each.Phase.Id(each.Role)));
        _needsSurvey = true;
        _needs.Add(testCase => testCase.Unless(_ => _bench.Role == role ? null : $"{phase.Words(role)} is a state of the other side.")
            .Needs(phase));
        Step(performance => performance.Reach(phase));
    }

    private void Send(Words words)
    {
        if (words.Skip("frame"))
        {
            byte[] frame = Words.Octets(words.TakeRest("02 01 7f"));
            Step(performance => performance.SendFrame(frame));
        }
        else if (words.Skip("raw"))
        {
            string text = words.TakeRest($"08 {ReferenceMark} 75");
            Words.Octets(text.Replace(ReferenceMark, "000000", StringComparison.OrdinalIgnoreCase));
            byte[][] parts = [.. text.ToLowerInvariant().Split(ReferenceMark, StringSplitOptions.TrimEntries)
                .Select(part => part.Length > 0 ? Words.Octets(part) : [])];
            Step(performance => performance.SendRaw(parts));
        }
        else
        {
            var (type, build) = MessageWords.ToSend(words, _bench);
            Step(performance => performance.Send(type, build));
        }
    }

    private void Expect(Words words)
    {
        if (words.Skip("nothing"))
        {
            TimeSpan? during = words.Skip("for") ? Waiting(words.TakeTime()) : null;
            Check(performance => performance.ExpectNothing(during));
        }
        else if (words.Skip("frame"))
        {
            var kind = words.Take("a kind of frame", Kinds);
            bool? bit = Fields(words, ("pf", 0, 1)).TryGetValue("pf", out int value) ? value == 1 : null;
            var window = Window(words);
            Check(performance => performance.ExpectFrame(kind, bit, window));
        }
        else
        {
            var (reactions, window) = (MessageWords.ToExpect(words), Window(words));
            Check(performance => performance.Expect(reactions, window));
        }
    }

    private TimeRange? Window(Words words)
    {
        if (words.Skip("within"))
            return new TimeRange(TimeSpan.Zero, Waiting(words.TakeTime()));
        if (!words.Skip("between"))
            return null;

        var least = words.TakeTime();
        return words.Skip("and") && words.TakeTime() is var most && most >= least
            ? new TimeRange(least, Waiting(most))
            : throw new FormatException("The times are not a range. Write it as: between 3s and 5s.");
    }

    private void Ask(Words words)
    {
        var kind = words.Take("an action", Actions);
        string? number = kind is ActionKind.Dial or ActionKind.Digits && !words.IsEmpty
            ? StatementFile.Digits(words.Take("a number"))
            : null;
        int cause = Fields(words, ("cause", 1, 127)).GetValueOrDefault("cause", kind == ActionKind.Reject ? 21 : 16);
        _needs.Add(testCase => testCase.Needs(kind));
        Step(performance => performance.Ask(kind, number, cause));
    }

    private void Drop(Words words)
    {
        var tampering = Target(words);
        int count = Fields(words, ("count", 1, 100)).GetValueOrDefault("count", 1);
        Step(performance => performance.Tamper(tampering, count));
    }

    private void Corrupt(Words words)
    {
        var target = Target(words);
        var fields = Fields(words, ("octet", 1, 1000), ("bit", 1, 8), ("count", 1, 100));
        var tampering = fields.TryGetValue("octet", out int octet)
            ? target with { Offset = octet - 1, Mask = (byte)(fields.TryGetValue("bit", out int bit) ? 1 << (bit - 1) : 0xFF) }
            : throw new FormatException("The line does not say which octet. Add octet=5, counted from 1.");
        Step(performance => performance.Tamper(tampering, fields.GetValueOrDefault("count", 1)));
    }

    private static Tampering Target(Words words) => new(
        words.Take("a direction", Ways),
        words.IsEmpty || words.Next.Contains('=', StringComparison.Ordinal) ? null : words.Take("a kind of frame", Kinds));

    private static Dictionary<string, int> Fields(Words words, params (string Name, int Least, int Most)[] fields)
    {
        var readers = fields.ToDictionary(
            field => field.Name, field =>
                new Func<string, (string Name, int Value)>(text => (field.Name, Words.Integer(text, field.Least, field.Most))));
        return words.TakeFields(readers).DistinctBy(field => field.Name).ToDictionary();
    }
}
