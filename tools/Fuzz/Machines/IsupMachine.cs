using IsdnStack.Isup;

namespace IsdnStack.Fuzz;

/// <summary>The ISUP procedures in both profiles. At the end every call is released, and must then go.</summary>
internal sealed class IsupMachine(Ss7Options options) : Machine
{
    private static readonly int[] Circuits = [1, 2, 3];

    /// <summary>From the type on. Those that end in a pointer of 1 take optional parameters.</summary>
    private static readonly byte[][] Received = Script.Hex(
        "01 00 2001 0a 00 02 06 04 0310 21f3", "01 04 2001 0a 00 02 05 03 8310 01", "01 08 2001 09 00 02 05 03 8310 01",
        "06 1614 01", "07 1614 01", "09 01", "2c 01 01", "0c 02 04 02 8090", "10 01", "0d 00 01", "0d 01 01", "0e 00 01", "0e 01 01",
        "05 01", "05 00", "11", "12", "13", "14", "15", "16", "2e", "03 0100 01", "04 0300 01", "2f 02 04 02 80e1", "38 01", "41 01",
        "42 01", "17 01 01 02", "29 01 02 02 01", "18 00 01 02 02 03", "18 01 01 02 02 03", "19 00 01 02 02 03", "19 01 01 02 02 03",
        "1a 00 01 02 02 03", "1a 01 01 02 02 03", "1b 00 01 02 02 03", "2a 01 01 02",
        "02 02 04 02 80 0f", "2b 02 03 01 02 03 0c 0d 04", "fc 01", "fd 01");

    private static readonly Func<IsupMessage>[] Requests =
    [
        () => IsupMessages.AddressComplete(), IsupMessages.Answer, () => IsupMessages.Release(), () => IsupMessages.Suspend(),
        () => IsupMessages.Resume(), () => IsupMessages.SubsequentAddress("4F"), () => IsupMessages.CallProgress(ProgressEvent.Alerting),
        () => new IsupMessage(IsupMessageType.Continuity).Set(IsupParameters.Continuity, ContinuityResult.Successful),
        () => new IsupMessage(IsupMessageType.Offer),
    ];

    private readonly IsupEngine _isup = new(options);
    private readonly List<CircuitCall> _calls = [];

    protected override Instant NextDeadline => _isup.NextDeadline;

    public static void Run(ReadOnlySpan<byte> input)
    {
        var script = new Script(input);
        int bits = script.Next();
        var machine = new IsupMachine(new()
        {
            PointCode = 1 + (bits & 2),
            PeerPointCode = 2,
            Circuits = Circuits,
            Profile = (bits & 1) == 0 ? IsupProfile.Itu : IsupProfile.Mexico,
            ResetsOnStart = (bits & 4) != 0,
            RequiresCallingNumber = (bits & 8) != 0,
            SupportsUserToUser = (bits & 16) == 0,
            MinimumDigits = 1 + (bits >> 6),
        });
        machine._isup.HandleReachability(isReachable: true, machine.Now);
        machine.Play(ref script);
        machine.Finish();
    }

    protected override void Step(ref Script script)
    {
        switch (script.Below(16))
        {
            case 0: _isup.HandleMessage([(byte)script.Below(5), 0, .. script.Octets(60)], Now); break;
            case < 7: _isup.HandleMessage(Message(ref script), Now); break;
            case < 9: Wait(script.Pause()); break;
            case < 11: Maintain(ref script); break;
            case > 12 when _calls.Count > 0: _isup.TrySend(script.Pick(_calls), script.Pick(Requests)(), Now); break;
            default: _calls.Add(_isup.Dial(InitialAddress(script.Next()), Now)); break;
        }
    }

    protected override void HandleTimeout() => _isup.HandleTimeout(Now);

    protected override void Settle()
    {
        while (_isup.TryPollMessage(out byte[]? message))
            Require.That(IsupMessageView.Read(message, options.Profile, out _) == IsupFormatError.None, "each message sent is well formed");
        while (_isup.TryPollEvent(out var raised))
        {
            if (raised.Kind == IsupEventKind.CallOffered)
                _calls.Add(raised.Call!);
            Require.That(raised.Call is null || _calls.Contains(raised.Call), "a call's events lie between its start and end");
            if (raised.Kind == IsupEventKind.CallEnded)
                _calls.Remove(raised.Call!);
        }
    }

    private static IsupMessage InitialAddress(int bits) => IsupMessages.InitialAddress((bits & 1) == 0 ? "123F" : "1", "555")
        .Set(IsupParameters.NatureOfConnection, new NatureOfConnection { Continuity = (ContinuityCheck)((bits >> 1) % 3) });

    private static byte[] Message(ref Script script)
    {
        int bits = script.Next();
        List<byte> message = [(byte)(1 + (bits & 3)), 0, .. script.Pick(Received)];
        for (int parameters = (bits >> 2) & 3; parameters > 0; parameters--)
        {
            message.Add(script.Next());
            var content = script.Octets(12);
            message.AddRange([(byte)content.Length, .. content]);
        }

        return bits < 0xC0 ? [.. message, 0] : [.. message];
    }

    private void Maintain(ref Script script)
    {
        var (request, cic) = (script.Below(12), script.Pick(Circuits));
        switch (request)
        {
            case < 2: _isup.Block(Circuits[..cic], (BlockingReason)request, Now); break;
            case < 4: _isup.Unblock(Circuits[..cic], (BlockingReason)(request - 2), Now); break;
            case 4: _isup.Reset(Circuits[..cic], Now); break;
            case 5: _isup.Query(1, cic, Now); break;
            case 6: _isup.TryCheckContinuity(cic, Now); break;
            case 7: _isup.HandleToneReturned(cic, Now); break;
            case 8: _isup.HandleCongestion(Now); break;
            case 9 when _calls.Count > 0: _isup.TrySend(script.Pick(_calls), new ApplicationTransport(1, new byte[200 * cic]), Now); break;
            default: _isup.HandleReachability(cic > 1, Now); break;
        }
    }

    private void Finish()
    {
        for (int round = 0; _calls.Count > 0; round++)
        {
            Require.That(round < 100, "each call ends once it is released");
            Array.ForEach([.. _calls], call => _isup.TrySend(call, IsupMessages.Release(), Now));
            Settle();
            Wait(TimeSpan.FromMinutes(20), round == 0 ? 1 : 50);
            Array.ForEach(Circuits, cic => _isup.HandleMessage([(byte)cic, 0, (byte)IsupMessageType.ReleaseComplete, 0], Now));
        }
    }
}
