using IsdnStack.Lapd;
using IsdnStack.Pbx;
using IsdnStack.Q931;

namespace IsdnStack.Fuzz;

/// <summary>LAPD with call control, on each side, switch type and layout. At the end every call is cleared, and must then go.</summary>
internal sealed class StackMachine : Machine
{
    private static readonly byte[][] Setups = Script.Hex(
        "04038090a3 70028131", "04038090a3", "040488988283", "04028890 040488988283", "04039190a5 04038090a3", "040488c0c2e6", "0402a880");

    private static readonly byte[] Long = [0x1C, 200, .. new byte[200], 0x1C, 200, .. new byte[200]];

    private readonly SignallingStack _stack;
    private readonly FarEnd _far;
    private readonly List<CallId> _calls = [];
    private readonly byte[] _frame = new byte[LapdFrame.MaxHeaderLength + 260];

    private StackMachine(CallControlOptions options)
    {
        _stack = new SignallingStack(options, new LapdOptions { T203 = TimeSpan.FromDays(1), QueueLimit = 16 }, new Random(1));
        _far = new FarEnd(options.Side.Opposite(), options.Access, options.BackupInterface is not null);
        _stack.Start(Now);
        Settle();
    }

    protected override Instant NextDeadline => Instant.Min(_stack.NextDeadline, _far.NextDeadline);

    private CallControl Control => _stack.Calls;

    public static void Run(ReadOnlySpan<byte> input)
    {
        var script = new Script(input);
        var machine = new StackMachine(Options(ref script));
        machine.Play(ref script);
        machine.Finish();
    }

    protected override void Step(ref Script script)
    {
        switch (script.Below(16))
        {
            case < 7: _far.Act(ref script, Now); break;
            case < 9: Wait(script.Pause()); break;
            case 9: _stack.HandleFrame(script.Octets(6), Now); break;
            case 10: Maintain(ref script); break;
            case > 12 when _calls.Count > 0: Request(script.Pick(_calls), ref script); break;
            default: Begin(ref script); break;
        }
    }

    protected override void HandleTimeout()
    {
        _stack.HandleTimeout(Now);
        _far.HandleTimeout(Now);
    }

    protected override void Settle()
    {
        int exchanges = 0;
        do
        {
            Require.That(exchanges++ < 500, "an exchange of frames ends");
            TakeEvents();
            for (int dChannel = 0; dChannel < _stack.DChannels.Count; dChannel++)
            {
                while (_stack.PollTransmit(_frame, Now, dChannel) is > 0 and var length)
                    _far.Receive(_frame.AsSpan(0, length), dChannel, Now);
            }
        }
        while (_far.Transmit((frame, dChannel) => _stack.HandleFrame(frame, Now, dChannel), Now));
    }

    private static CallControlOptions Options(ref Script script)
    {
        var (profile, layout, bits) = (SwitchProfile.For((SwitchType)script.Below(6)), script.Below(5), script.Next());
        var all = ChannelSet.All(profile.Span);
        return new()
        {
            Side = (Side)(bits & 1),
            Profile = profile,
            Access = layout switch { 3 => AccessType.BasicPointToPoint, 4 => AccessType.BasicMultipoint, _ => AccessType.PrimaryRate },
            Interfaces = layout switch { 1 => [new ChannelSet(0b110)], 2 => [all, all with { Interface = 1 }], _ => [] },
            BackupInterface = layout == 2 ? 1 : null,
            SendsSegments = (bits & 2) != 0,
            DefersRestartAcknowledge = (bits & 4) != 0,
            GrantsHold = (bits & 8) == 0,
            MaxCalls = (bits & 16) != 0 ? 2 : null,
            EarlyConnection = (EarlyConnection)((bits >> 5) % 3),
        };
    }

    private void TakeEvents()
    {
        while (Control.TryPollEvent(out var raised))
        {
            bool isInPlace = _calls.Contains(raised.Call) != (raised.Kind == CallEventKind.Offered);
            Require.That(raised.Call.IsNone || isInPlace, "a call's events lie between its start and end");
            if (raised.Kind == CallEventKind.Offered)
                _calls.Add(raised.Call);
            else if (raised.Kind == CallEventKind.Ended)
                _calls.Remove(raised.Call);
        }
    }

    private void Begin(ref Script script)
    {
        int bits = script.Next();
        var options = new SetupOptions
        {
            IsOverlap = (bits & 1) != 0,
            UsesDChannel = (bits & 14) == 14,
            Channels = (bits & 16) != 0 ? new ChannelSet(0b10) : default,
            Preference = bits >= 0xC0 ? (ChannelPreference)(bits % 3) : null,
        };
        CallId id;
        var result = (bits & 15) switch
        {
            2 => Control.Resume([0x41], Now, out id),
            4 => Control.Register(default, Now, out id),
            _ => Control.Setup(script.Pick(Setups), options, Now, out id),
        };
        if (result == RequestResult.Accepted)
            _calls.Add(id);
    }

    private void Request(CallId id, ref Script script)
    {
        int request = script.Next();
        byte[] elements = request < 0x80 ? [] : request < 0xF0 ? script.Pick(FarEnd.Elements) : Long;
        _ = (request % 18) switch
        {
            0 => Control.RequestMoreDigits(id, Now, elements),
            1 => Control.Proceed(id, Now, elements),
            2 => Control.Alert(id, Now, elements),
            3 => Control.Progress(id, Now, elements),
            4 or 5 => Control.Answer(id, Now, elements),
            6 => Control.Clear(id, new Cause(CauseValue.UserBusy), Now, elements),
            7 => Control.SendInformation(id, Now, elements),
            8 => Control.Notify(id, Now, elements),
            9 => Control.SendFacility(id, Now, elements),
            10 => Control.SendUserInformation(id, Now, elements),
            11 => request < 0x40 ? Control.SetVirtualCalls(id, script.Flag(), Now) : Control.SetReceiverReady(id, script.Flag(), Now),
            12 => Control.EnquireStatus(id, Now),
            13 => Control.Hold(id, Now, elements),
            14 => Control.Retrieve(id, Now, elements),
            15 => Control.Suspend(id, [0x41], Now),
            16 => Control.DeferRelease(id),
            _ => Control.Ignore(id, Now),
        };
    }

    private void Maintain(ref Script script)
    {
        var (request, channels) = (script.Below(8), new ChannelSet((uint)script.Below(8), script.Below(2)));
        switch (request)
        {
            case < 3: Control.Restart((RestartScope)Enum.GetValues<RestartScope>().GetValue(request)!, channels, Now); break;
            case < 6: Control.SetServiceStatus(channels, (ServiceStatus)(request - 3), Now); break;
            case 6: Control.CompleteRestart(Now); break;
            default: Control.SetInterfaceAlarm(0, channels.IsEmpty); break;
        }
    }

    private void Finish()
    {
        for (int round = 0; Control.CallCount > 0 || _calls.Count > 0; round++)
        {
            Require.That(round < 400, "each call ends once it is cleared");
            Array.ForEach([.. _calls], id => Control.Clear(id, new Cause(CauseValue.NormalClearing), Now));
            Settle();
            Wait(TimeSpan.FromMinutes(1), mostDeadlines: 4);
        }

        var states = Control.Options.EffectiveInterfaces
            .SelectMany(span => span.Numbers.Select(number => Control.GetChannelState(number, span.Interface)));
        Require.That(!states.Contains(ChannelState.Busy), "no channel sticks");
    }
}
