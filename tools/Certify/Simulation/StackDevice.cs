using System.Collections.Immutable;
using IsdnStack.Hardware;
using IsdnStack.Lapd;
using IsdnStack.Pbx;

namespace IsdnStack.Certify;

/// <summary>
/// This project's own stack as the equipment under test, with the smallest application on top. It is set up as the statement says,
/// does each action when asked, and echoes on active calls. Nothing else in the tester refers to the stack.
/// </summary>
internal sealed class StackDevice : ISimulatedDevice
{
    private const byte Idle = 0xFF;

    private readonly Bench _bench;
    private readonly SignallingStack _stack;
    private readonly Dictionary<CallId, string> _dialled = [];
    private readonly byte[] _frame = new byte[Lines.MaxFrameLength];

    public StackDevice(Bench bench)
    {
        _bench = bench;
        var (statement, link) = (bench.Statement, new LapdOptions());
        var profile = SwitchProfile.For(bench.Switch);
        var channels = bench.Channels.Aggregate(0u, (mask, channel) => mask | (1u << bench.TimeslotOf(channel)));
        _stack = new SignallingStack(
            new CallControlOptions
            {
                Side = bench.EquipmentSide,
                Profile = profile with { Timers = TimersOf(statement, profile.Timers), ChannelNumbering = statement.Numbering },
                Span = bench.Span,
                Interfaces = [new ChannelSet(channels)],
                MaxFrameOctets = statement.N201,
                MinimumDigits = statement.EquipmentNumber.Length,
            },
            link with
            {
                T200 = statement.Timers.GetValueOrDefault(TimerId.T200)?.Least ?? link.T200,
                T203 = statement.Timers.GetValueOrDefault(TimerId.T203)?.Least ?? link.T203,
                N200 = statement.N200,
                K = statement.Window,
            });
        _stack.Start(default);
    }

    /// <summary>Whether it answers every call without being asked.</summary>
    public bool AnswersByItself { get; init; }

    public Instant NextDeadline => _stack.NextDeadline;

    private CallControl Calls => _stack.Calls;

    /// <summary>What the stack claims: every option and every optional timer.</summary>
    public static Statement Claims(Side role)
    {
        TimerId[] claimed = [TimerId.T203, TimerId.T303, TimerId.T304, TimerId.T310, TimerId.T313, TimerId.T316];
        var statement = new Statement { Name = "IsdnStack, on a simulated line and clock", UnassignedNumber = "5559999" };
        return statement with
        {
            Capabilities = Enum.GetValues<Capability>().Where(each => each != Capability.UserStateNumbers)
                .ToImmutableDictionary(each => each, each => each != Capability.VideoCalls),
            Timers = statement.Timers
                .AddRange(claimed.Select(timer =>
                    KeyValuePair.Create(timer, (TimeRange?)TimeRange.Exactly(TimerTable.Default(timer, role)!.Value.Least))))
                .Add(TimerId.T301, TimeRange.Exactly(TimeSpan.FromMinutes(3)))
                .Add(TimerId.T309, TimeRange.Exactly(TimeSpan.FromSeconds(30))),
        };
    }

    public void Receive(byte[] frame, Instant now)
    {
        _stack.HandleFrame(frame, now);
        HandleEvents(now);
    }

    public void HandleTimeout(Instant now)
    {
        _stack.HandleTimeout(now);
        HandleEvents(now);
    }

    public byte[]? Poll(Instant now) => _stack.PollTransmit(_frame, now) is > 0 and int length ? _frame[..length] : null;

    public byte[] Hear(int timeslot, byte[] octets) =>
        Calls.GetCalls().Any(call => call.State == CallState.Active && call.Channels.Contains(timeslot))
            ? octets
            : [.. octets.Select(_ => Idle)];

    /// <summary>Does what the tester asks; false if the stack refuses.</summary>
    public bool Act(EquipmentAction action, Instant now)
    {
        var call = Calls.GetCalls().Where(each => each.Reference == action.CallReference)
            .OrderByDescending(each => each.Channels.Contains(_bench.TimeslotOf(action.Channel))).FirstOrDefault().Id;
        var cause = new Cause((CauseValue)action.Cause, Calls.Location);
        var result = action.Kind switch
        {
            ActionKind.Dial or ActionKind.Seize => Dial(action.Number, now),
            ActionKind.Digits => Calls.SendInformation(call, now, Ie.Called(action.Number)),
            ActionKind.Proceed => Calls.Proceed(call, now),
            ActionKind.Alert => Calls.Alert(call, now),
            ActionKind.Answer => Calls.Answer(call, now),
            ActionKind.Reject or ActionKind.Hangup => Calls.Clear(call, cause, now),
            ActionKind.Announce => Calls.Clear(call, cause, now, Ie.Progress(8)),
            ActionKind.Restart => Calls.Restart(RestartScope.Channels, ChannelSet.Of(_bench.TimeslotOf(action.Channel)), now),
            _ => Calls.EnquireStatus(call, now),
        };
        HandleEvents(now);
        return result == RequestResult.Accepted;
    }

    private static Q931Timers TimersOf(Statement statement, Q931Timers timers)
    {
        foreach (var (timer, value) in statement.Timers)
        {
            if (Enum.TryParse(timer.ToString(), out Q931Timer own))
                timers = timers.With(own, value?.Least ?? Timeout.InfiniteTimeSpan);
        }

        return timers;
    }

    private RequestResult Dial(string number, Instant now) => Calls.Setup(
        [.. Ie.Speech(_bench.Span), .. Ie.Calling(_bench.Statement.EquipmentNumber), .. number.Length > 0 ? Ie.Called(number) : []],
        new SetupOptions { IsOverlap = number.Length == 0 }, now, out _);

    private void HandleEvents(Instant now)
    {
        while (Calls.TryPollEvent(out var raised))
        {
            if (raised.Kind == CallEventKind.Ended)
                _dialled.Remove(raised.Call);
            else if (raised.Kind is CallEventKind.Offered or CallEventKind.Information or CallEventKind.NumberComplete)
                Route(raised.Call, raised.Kind, new Message(raised.Message.ToArray(), now), raised.IsNumberComplete, now);
        }
    }

    private void Route(CallId call, CallEventKind kind, Message message, bool isComplete, Instant now)
    {
        if (kind != CallEventKind.Offered && !_dialled.ContainsKey(call))
            return;

        string number = _dialled[call] = _dialled.GetValueOrDefault(call) + message.Called;
        bool isShort = number.Length < _bench.Statement.EquipmentNumber.Length;
        if (number == _bench.Statement.UnassignedNumber)
            Refuse(call, 1, now);
        else if (message.Find(ElementId.BearerCapability) is [0x98, ..])
            Refuse(call, _bench.IsUser ? 88 : 65, now);
        else if (isShort && isComplete)
            Refuse(call, 28, now);
        else if (isShort && kind == CallEventKind.Offered)
            Calls.RequestMoreDigits(call, now);
        else if (AnswersByItself && !isShort)
            Calls.Answer(call, now);
    }

    private void Refuse(CallId call, int cause, Instant now) => Calls.Clear(call, new Cause((CauseValue)cause, Calls.Location), now);
}
