using IsdnStack.Hardware;
using IsdnStack.Pbx;
using IsdnStack.Q931;
using IsdnStack.Q931.Services;
using IsdnStack.Tools;
using Microsoft.Extensions.Time.Testing;

namespace IsdnStack.Fuzz;

/// <summary>A trunk through the public API, with its services. Once it is disposed, no call may be left.</summary>
internal sealed class TrunkMachine : Machine, IDisposable
{
    private readonly FakeTimeProvider _time = new();
    private readonly ManualLine _line = new();
    private readonly FarEnd _far;
    private readonly Trunk _trunk;
    private string? _loggedError;

    private TrunkMachine(Side side, SwitchType type, AccessType access)
    {
        _far = new FarEnd(side.Opposite(), access, hasBackup: false);
        var log = new ErrorLog(error => _loggedError ??= error);
        _trunk = Trunk.Open(
            new() { Side = side, Switch = type, Access = access, IncomingQueueLimit = 2, TimeProvider = _time, Loggers = log }, _line);
        _line.SetAlarms(LineAlarms.None);
        Settle();
    }

    protected override Instant NextDeadline => _far.NextDeadline;

    public static void Run(ReadOnlySpan<byte> input)
    {
        var script = new Script(input);
        using var machine = new TrunkMachine((Side)script.Below(2), (SwitchType)script.Below(6), (AccessType)script.Below(3));
        machine.Play(ref script);
    }

    // With the line down, disposal does not wait for the far end.
    public void Dispose()
    {
        _line.SetAlarms(LineAlarms.Disconnected);
        var calls = _trunk.GetCalls();
        _trunk.Dispose();
        _line.Dispose();
        Require.That(_loggedError is null, $"no error is logged: {_loggedError}");
        Require.That(calls.All(call => call.Ended.IsCompleted), "disposal ends each call");
    }

    protected override void Step(ref Script script)
    {
        try
        {
            switch (script.Below(16))
            {
                case < 8: _far.Act(ref script, Now); break;
                case 8: Wait(script.Pause()); break;
                case 9: _line.SetAlarms(script.Below(4) == 0 ? LineAlarms.Disconnected : LineAlarms.None); break;
                case > 11 when _trunk.GetCalls() is { Count: > 0 } calls: Request(script.Pick(calls), ref script); break;
                default: _trunk.StartCall(new CallRequest("555") { IsOverlap = script.Flag(), CallingName = "A" }); break;
            }
        }
        catch (Exception refusal) when (refusal is CallFailedException or RequestRefusedException)
        {
            // The script does not know the state.
        }
    }

    protected override void HandleTimeout()
    {
        _time.SetUtcNow(_time.Start + (Now - default(Instant)));
        _far.HandleTimeout(Now);
    }

    protected override void Settle()
    {
        int exchanges = 0;
        do
        {
            Require.That(exchanges++ < 500, "an exchange of frames ends");
            while (_line.Sent.TryDequeue(out byte[]? frame))
                _far.Receive(frame, 0, Now);
        }
        while (_far.Transmit((frame, _) => _line.Deliver(frame), Now));
    }

    // None of these continues on the thread pool, whose probes would mix with this thread's.
    private static void Request(Call call, ref Script script) => _ = script.Below(12) switch
    {
        0 => call.Proceed(),
        1 => call.Alert(),
        2 => call.RequestMoreDigits(),
        3 or 4 => call.AnswerAsync(),
        5 => call.HangUpAsync(),
        6 => call.Progress(),
        7 => call.Notify(NotificationDescription.RemoteHold),
        8 => call.DeferRelease(),
        9 => call.SendDigits("1", script.Flag()),
        10 => call.Services.Send(new RawOperation(new RoseCode(3))),
        _ => (object)(call.Called, call.Calling, call.CallingName, call.Connected, call.Bearer, call.Services.Charge,
            call.Services.Diversion),
    };
}
