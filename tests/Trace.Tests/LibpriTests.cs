using IsdnStack.Core;
using IsdnStack.Q931;

namespace IsdnStack.Trace.Tests;

[TestFixture("euroisdn", SwitchType.EuroIsdn)]
[TestFixture("qsig", SwitchType.Qsig)]
[TestFixture("ni2", SwitchType.Ni2)]
[TestFixture("dms100", SwitchType.Dms100)]
[TestFixture("4ess", SwitchType.Att4Ess)]
[TestFixture("5ess", SwitchType.Lucent5Ess)]
public class LibpriTests(string switchName, SwitchType switchType)
{
    [Test]
    public async Task The_debug_log_gives_the_messages_of_the_capture()
    {
        var run = await LibpriRun.Of(switchName);
        string[] captured = Traces.Messages(Traces.Read(run.NetworkCapture).Clean().Frames);

        Assert.That(captured, Has.Length.GreaterThanOrEqualTo(20));
        Assert.That(Traces.Read(run.NetworkLog).Clean().Lines, Is.EqualTo(captured));
    }

    [Test]
    public async Task The_intense_log_gives_the_frames_of_the_capture()
    {
        var run = await LibpriRun.Of(switchName);

        // libpri turns its log on only after it has sent the first SABME.
        Assert.That(Traces.Read(run.UserLog).Clean().Lines, Is.EqualTo(Traces.Read(run.UserCapture).Clean().Lines[1..]));
    }

    [Test]
    public async Task Both_logs_survive_loggers_terminals_and_mail()
    {
        var run = await LibpriRun.Of(switchName);
        foreach (string log in new[] { run.NetworkLog, Mangling.Prefix(run.UserLog, "PRI Span: 1 ") })
        {
            string[] expected = Traces.Read(log).Lines;
            foreach (var (name, mangle) in Mangling.All)
            {
                var reading = Traces.Read(mangle(log));
                Assert.That(reading.Problems, Is.Empty, name);
                Assert.That(reading.Lines, Is.EqualTo(expected), name);
            }
        }
    }

    [Test]
    public async Task Normal_calls_give_no_finding_and_a_row_each([Values] bool isSwitchGiven)
    {
        var run = await LibpriRun.Of(switchName);
        foreach (var reading in new[] { Traces.Read(run.UserCapture), Traces.Read(run.NetworkCapture), Traces.Read(run.UserLog),
            Traces.Read(run.NetworkLog) })
        {
            var analysis = Traces.Analyze(reading.Frames, isSwitchGiven ? switchType : null);

            Assert.That(analysis.Findings, Is.Empty);
            Assert.That(
                analysis.Calls.Select(call =>
                    (call.Calling, call.Called, call.CallerSide, call.Outcome, call.IsClearedByCaller, call.Cause)),
                Is.EqualTo([
                    ("5550001", "5551231", (Side?)Side.User, CallOutcome.Answered, (bool?)true, (CauseValue?)CauseValue.NormalClearing),
                    ("5550002", "5551232", Side.Network, CallOutcome.Answered, true, CauseValue.NormalClearing)]));
        }
    }

    [Test]
    public async Task No_part_of_the_trace_and_neither_direction_alone_gives_a_finding()
    {
        var run = await LibpriRun.Of(switchName);
        foreach (var whole in new[] { Traces.Read(run.UserCapture).Frames, Traces.Read(run.NetworkLog).Frames })
        {
            foreach (var frames in PartialTraces.Of(whole))
                Assert.That(Traces.Analyze(frames).Findings, Is.Empty, () => string.Join('\n', frames.Select(Traces.Line)));
        }
    }
}
