using static IsdnStack.Q931.MessageType;

namespace IsdnStack.Q931.Tests.Procedures;

/// <summary>Every state by every message and every timer, on both sides. The expectations are from clauses 5 and 9.</summary>
public class StateTableTests
{
    private const string Maintenance = "RESTART";

    /// <summary>What each state sends when nothing more happens, up to the end of the call (tables 9-1 and 9-2).</summary>
    private static readonly Dictionary<string, (int Second, string Message)[]> Timelines = new()
    {
        ["U0"] = [],
        ["U1"] = [(4, "SETUP"), (8, "RELEASE COMPLETE #102")], // T303
        ["U2"] = Cleared(30, 102), // T304
        ["U3"] = Cleared(40, 102), // T310
        ["U4"] = Cleared(180, 102), // T301
        ["U6"] = [],
        ["U7"] = [],
        ["U8"] = Cleared(4, 102), // T313
        ["U9"] = [],
        ["U10"] = [],
        ["U11"] = Released(30, " #16"), // T305
        ["U12"] = Released(60, ""), // Our own guard: twice T306.
        ["U19"] = [(4, "RELEASE"), (8, Maintenance)], // T308
        ["U25"] = [(15, "CALL PROCEEDING")], // T302
        ["U15b"] = [], // T319 only returns to the active state.
        ["U17b"] = [(4, "RELEASE #102"), (8, "RELEASE #102")], // T318
        ["U10b"] = [],
        ["N0"] = [],
        ["N1"] = [],
        ["N2"] = [(15, "CALL PROCEEDING")], // T302
        ["N3"] = [],
        ["N4"] = [],
        ["N6"] = [(4, "SETUP"), .. Cleared(8, 102)], // T303
        ["N7"] = Cleared(180, 102), // T301
        ["N9"] = Cleared(10, 102), // T310
        ["N10"] = [],
        ["N11"] = Released(60, ""),
        ["N12"] = Released(30, " #16"), // T305
        ["N19"] = [(4, "RELEASE"), (8, Maintenance)], // T308
        ["N25"] = Cleared(20, 102), // T304
        ["N10b"] = [],
    };

    /// <summary>Each message with its mandatory elements, and a channel or cause where it may be the first of its kind.</summary>
    private static readonly Dictionary<MessageType, string> Bodies = new()
    {
        [Alerting] = Bench.Channel1,
        [CallProceeding] = Bench.Channel1,
        [Connect] = Bench.Channel1,
        [ConnectAcknowledge] = "",
        [Progress] = "1e 02 82 84",
        [Setup] = $"{Bench.Speech} {Bench.Channel1}",
        [SetupAcknowledge] = Bench.Channel1,
        [Resume] = "",
        [ResumeAcknowledge] = "18 01 89",
        [ResumeReject] = "08 02 82 d5",
        [Suspend] = "",
        [SuspendAcknowledge] = "",
        [SuspendReject] = "08 02 82 d4",
        [UserInformation] = "7e 02 04 41",
        [Disconnect] = Bench.Normal,
        [Release] = Bench.Normal,
        [ReleaseComplete] = Bench.Normal,
        [Restart] = "79 01 87",
        [RestartAcknowledge] = "79 01 87",
        [CongestionControl] = "b0 08 02 80 9f",
        [Information] = "",
        [Notify] = "27 01 80",
        [Status] = "08 02 80 9e 14 01 00",
        [StatusEnquiry] = "",
        [(MessageType)0x7A] = "",
    };

    /// <summary>
    /// The cells in which a message is acted on: the states, the message, the reply and the next state, where "=" stays.
    /// Every other cell is an error of 5.8.3.2 or 5.8.4.
    /// </summary>
    private static readonly (string States, MessageType Message, string Reply, string Next)[] Transitions =
    [
        ("U0", Setup, "", "U6"), // 5.2.1
        ("N0", Setup, "", "N1"), // 5.1.1
        ("U1", SetupAcknowledge, "", "U2"), // 5.1.3
        ("U1 U2", CallProceeding, "", "U3"), // 5.1.5
        ("U1 U2 U3", Alerting, "", "U4"), // 5.1.7, D.1.2
        ("U1 U2 U3 U4", Connect, "CONNECT ACKNOWLEDGE", "U10"), // 5.1.8
        ("N6", SetupAcknowledge, "", "N25"), // 5.2.4
        ("N6 N25", CallProceeding, "", "N9"), // 5.2.5.2
        ("N6 N25 N9", Alerting, "", "N7"),
        ("N6 N25 N9 N7", Connect, "CONNECT ACKNOWLEDGE", "N10"), // 5.2.8
        ("U8", ConnectAcknowledge, "", "U10"),
        ("N10 N10b", ConnectAcknowledge, "", "="), // 5.1.8
        ("U2 U3", Progress, "", "no timer"), // 5.1.6
        ("U4 N25 N9 N7", Progress, "", "="), // 5.1.6, 5.2.6
        ("U25 N2", Information, "", "restarted"), // 5.1.3, 5.2.4
        ("U2 U3 U4 U7 U8 U9 U10 U10b U11 U12 U15b U19 N3 N4 N7 N9 N10 N10b N11 N12 N19 N25", Information, "", "="), // 5
        ("U2 U3 U4 U7 U8 U9 U10 U10b U11 U15b U25 N2 N3 N4 N7 N9 N10 N10b N12 N25", Notify, "", "="), // 5.9, annex L
        ("U4 U7 U8 U10 U10b U11 U15b N4 N7 N10 N10b N12", UserInformation, "", "="), // 7.3
        ("U4 U7 U8 U10 U10b U11 U15b N4 N7 N10 N10b N12", CongestionControl, "", "="), // 7.4
        ("U1 U2 U3 U4 U6 U7 U8 U9 U10 U10b U11 U15b U25", Disconnect, "RELEASE", "U19"), // 5.3.4.2, 5.3.5
        ("U17b", Disconnect, "RELEASE", "U19 without a channel"),
        ("N1 N2 N3 N4 N6 N7 N9 N10 N10b N12 N25", Disconnect, "RELEASE", "N19"), // 5.3.3, 5.3.5
        ("U19", Release, "", "U0"), // 5.3.5
        ("N19", Release, "", "N0"),
        ("N10b", Suspend, "SUSPEND ACKNOWLEDGE", "N0"), // 5.6.2
        ("U15b", SuspendAcknowledge, "", "U0"),
        ("U15b", SuspendReject, "", "U10"), // 5.6.3
        ("U17b", ResumeAcknowledge, "", "U10"), // 5.6.4
        ("U17b", ResumeReject, "", "U0"), // 5.6.5
        ("N10b", Resume, "", "="), // Like SETUP, 5.8.3.2 e)
    ];

    private static IEnumerable<string> StateNames => Timelines.Keys;

    [TestCaseSource(nameof(StateNames))]
    public void Left_alone_a_state_runs_its_timers(string state) =>
        Assert.That(UpToMaintenance(States.At(state).Wait(400)), Is.EqualTo(Timeline(state, elapsed: 0)));

    [TestCaseSource(nameof(StateNames))]
    public void Every_message_gets_its_reply_and_leads_to_its_state_and_timer(string state)
    {
        using (Assert.EnterMultipleScope())
        {
            foreach (var (message, body) in Bodies)
            {
                // A second passes first, to tell a timer that runs on from one that starts again.
                var bench = States.At(state);
                bench.Wait(1);
                bench.Receive(message, body);

                var (reply, next) = Expected(state, message);
                string nextState = next is "=" or "no timer" or "restarted" ? state : next.Split(' ')[0];
                string timeline = next switch
                {
                    "no timer" => "",
                    "U19 without a channel" => "4: RELEASE",
                    _ => Timeline(nextState, elapsed: next == "=" ? 1 : 0),
                };
                string observed = $"{bench.Sent()} > {state[0]}{bench.State} > {UpToMaintenance(bench.Wait(400))}";
                Assert.That(observed, Is.EqualTo($"{reply} > {nextState.TrimEnd('b')} > {timeline}"), $"{message} in {state}");
            }
        }
    }

    private static (string Reply, string Next) Expected(string state, MessageType message)
    {
        foreach (var transition in Transitions.Where(row => row.Message == message && row.States.Split(' ').Contains(state)))
            return (transition.Reply, transition.Next);

        string number = state[1..].TrimEnd('b'), idle = $"{state[0]}0";
        return message switch
        {
            StatusEnquiry => ($"STATUS #30 state {number}", "="), // 5.8.10
            ReleaseComplete or Status => ("", idle), // 5.8.3.2 c), 5.8.4; 5.8.11 c) for the null state that this STATUS reports
            _ when number == "0" => ("RELEASE COMPLETE #81", "="), // 5.8.3.2 a), b)
            Setup => ("", "="), // 5.8.3.2 e)
            Release => ("RELEASE COMPLETE", idle), // 5.3, 5.8.4
            _ => ($"STATUS #{(IsImplemented(state, message) ? 101 : 97)} state {number}", "="), // 5.8.4
        };
    }

    // 5.6 is for basic access, and each of its messages goes one way.
    private static bool IsImplemented(string state, MessageType message) => message switch
    {
        Suspend or Resume => state[0] == 'N' && state.EndsWith('b'),
        SuspendAcknowledge or SuspendReject or ResumeAcknowledge or ResumeReject => state[0] == 'U' && state.EndsWith('b'),
        _ => Enum.IsDefined(message),
    };

    private static (int, string)[] Cleared(int second, int cause) =>
        [(second, $"DISCONNECT #{cause}"), .. Released(second + 30, $" #{cause}")];

    private static (int, string)[] Released(int second, string cause) =>
        [(second, $"RELEASE{cause}"), (second + 4, $"RELEASE{cause}"), (second + 8, Maintenance)];

    private static string Timeline(string state, int elapsed) =>
        string.Join(", ", Timelines[state].Select(entry => $"{entry.Second - elapsed}: {entry.Message}"));

    private static string UpToMaintenance(string timeline) =>
        timeline.IndexOf(Maintenance, StringComparison.Ordinal) is >= 0 and var index ? timeline[..(index + Maintenance.Length)] : timeline;
}
