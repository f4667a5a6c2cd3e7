using System.IO.Pipes;

namespace IsdnStack.Certify.Tests;

internal sealed class ControlTests
{
    private static readonly EquipmentAction Hangup = new(ActionKind.Hangup, Number: "*1#", Channel: 17, Cause: 21, CallReference: 300);

    [Test]
    public async Task A_command_gets_the_action_in_its_environment()
    {
        using var folder = new TempFolder();

        var failure = await Perform($"env | grep -E '^ISDN_(ACTION|NUMBER|CHANNEL|CAUSE|CALL_REF)=' | sort >{folder.PathOf("env")}");

        Assert.That(failure, Is.Null);
        Assert.That(File.ReadAllLines(folder.PathOf("env")),
            Is.EquivalentTo(new[] { "ISDN_ACTION=hangup", "ISDN_CALL_REF=300", "ISDN_CAUSE=21", "ISDN_CHANNEL=17", "ISDN_NUMBER=*1#" }));
    }

    [TestCase("exit 77", Verdict.Skipped, "has no 'hangup' action")]
    [TestCase("exit 3", Verdict.Inconclusive, "ended with status 3")]
    [TestCase("head -c 1000000 /dev/zero; no-such-program", Verdict.Inconclusive, "ended with status 127")]
    public async Task A_command_that_fails_gives_its_reason(string command, Verdict verdict, string reason)
    {
        var failure = await Perform(command);

        Assert.That(failure?.Verdict, Is.EqualTo(verdict));
        Assert.That(failure?.Reason, Does.Contain(reason));
    }

    [Test]
    public async Task A_command_that_hangs_is_ended_with_its_case()
    {
        using var caseEnded = new CancellationTokenSource();
        var running = Perform("sleep 1000", caseEnded.Token);

        await caseEnded.CancelAsync();

        Assert.That((await running.WaitAsync(TimeSpan.FromMinutes(1)))?.Verdict, Is.EqualTo(Verdict.Inconclusive));
    }

    [Test]
    public void No_text_from_the_equipment_is_passed_to_an_action()
    {
        List<EquipmentAction> asked = [];
        string hostile = Hex.Format(Ie.Called("$(touch x);`id`"));
        var lab = Lab.For() with
        {
            Wrap = device => new FaultyDevice(device) { Output = FaultyDevice.Bodies("(05 .*) 70 .*", $"$1 {hostile}") },
            OnAction = asked.Add,
        };

        var result = lab.Run("user.clearing.hangup.u4").Single();

        Assert.That(result.Steps.OfType<CheckStep>().Select(check => check.Observed), Has.Some.Contain("$(touch x)"));
        Assert.That(asked.Select(action => (action.Kind, action.Number)),
            Is.EqualTo(new[] { (ActionKind.Dial, "5550100"), (ActionKind.Hangup, "") }));
    }

    [Test]
    public void Silence_after_a_command_that_succeeded_is_a_failure()
    {
        var result = (Lab.For() with { Controls = [new DirectControl(_ => true)] }).Run("user.outgoing.setup.valid").Single();

        Assert.That((result.Verdict, result.Reason), Is.EqualTo((Verdict.Fail, "Expected SETUP; observed nothing in 3 s.")));
    }

    [Test]
    public void An_operator_who_does_nothing_makes_the_case_inconclusive()
    {
        using var desk = new Desk();

        var result = (Lab.For() with { Controls = [desk.Operator] }).Run("user.outgoing.setup.valid").Single();

        Assert.That(result.Verdict, Is.EqualTo(Verdict.Inconclusive));
        Assert.That(desk.Prompts.Single(), Does.Contain("Make the equipment call 5550100."));
    }

    [TestCase("s", false)]
    [TestCase(" N ", true)]
    [TestCase(null, true)]
    public async Task The_operator_may_skip_one_case_or_all_that_need_the_action(string? typed, bool isLasting)
    {
        using var desk = new Desk();
        var answer = desk.Operator.PerformAsync(Hangup, CancellationToken.None);

        desk.Type(typed);

        Assert.That(await answer.WaitAsync(TimeSpan.FromMinutes(1)),
            Has.Property("Verdict").EqualTo(Verdict.Skipped).And.Property("IsLasting").EqualTo(isLasting));
    }

    private static Task<ActionFailure?> Perform(string command, CancellationToken caseEnded = default) =>
        new CommandControl(CommandControl.ForEveryAction(command), TimeSpan.Zero).PerformAsync(Hangup, caseEnded);

    private sealed class Desk : IDisposable
    {
        private readonly AnonymousPipeServerStream _keys = new(PipeDirection.Out);

        public Desk() =>
            Operator = new(new StreamReader(new AnonymousPipeClientStream(PipeDirection.In, _keys.ClientSafePipeHandle)), Prompts.Add);

        public OperatorControl Operator { get; }

        public List<string> Prompts { get; } = [];

        /// <summary>Types a line, or ends the input.</summary>
        public void Type(string? line)
        {
            if (line is null)
                _keys.Dispose();
            else
                _keys.Write(Ie.Ia5($"{line}\n"));
        }

        public void Dispose() => _keys.Dispose();
    }
}
