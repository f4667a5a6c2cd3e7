namespace IsdnStack.Rig.Guest;

/// <summary>Our user side and our network side, on the two ends of a span.</summary>
internal sealed record TrunkPair(Trunk User, Trunk Network) : IAsyncDisposable
{
    /// <summary>The timers are long, because a guest under emulation stalls for seconds while it compiles.</summary>
    public static Trunk Open(string line, Side side, SwitchType type = SwitchType.EuroIsdn, TimeSpan? deviceBuffer = null, int? t309 = null)
    {
        var options = new TrunkOptions
        {
            Line = line,
            Side = side,
            Switch = type,
            DeviceBuffer = deviceBuffer ?? KernelSpans.Options.DeviceBuffer,
            ResponseTimeout = Recorder.Patience,
            Timers = { ["T200"] = TimeSpan.FromSeconds(2) },
        };
        Array.ForEach(["T303", "T308", "T310", "T313", "T322"], timer => options.Timers[timer] = Recorder.Patience);
        if (t309 is { } seconds)
        {
            // The link must fail soon, for T309 to start.
            (options.Timers["T309"], options.Timers["T203"]) = (TimeSpan.FromSeconds(seconds), TimeSpan.FromSeconds(1));
            options.ConfigureLink = link => link with { N200 = 1 };
        }

        return Trunk.Open(options);
    }

    public static async Task<TrunkPair> OpenAsync(
        string user, string network, SwitchType type = SwitchType.EuroIsdn, TimeSpan? deviceBuffer = null)
    {
        var pair = new TrunkPair(Open(user, Side.User, type, deviceBuffer), Open(network, Side.Network, type, deviceBuffer));
        await pair.WaitUntilUpAsync();
        return pair;
    }

    public static async Task<CallPair> ConnectAsync(Trunk caller, Trunk called)
    {
        var dialling = caller.DialAsync("5551234");
        var incoming = await called.IncomingCalls().FirstAsync();
        Expect.Equal(incoming.Called.Digits, "5551234");
        await incoming.AnswerAsync();
        return new CallPair(await dialling, incoming);
    }

    public Task WaitUntilUpAsync() => Task.WhenAll(User.WaitUntilUpAsync(Recorder.Patience), Network.WaitUntilUpAsync(Recorder.Patience));

    public async Task CallBothWaysAsync()
    {
        foreach (var (caller, called) in new[] { (User, Network), (Network, User) })
        {
            var call = await ConnectAsync(caller, called);
            await call.ExpectAudioAsync();
            await call.HangUpAsync();
        }
    }

    public async ValueTask DisposeAsync()
    {
        await User.DisposeAsync();
        await Network.DisposeAsync();
    }
}

/// <summary>Both ends of an answered call.</summary>
internal sealed record CallPair(Call Outgoing, Call Incoming)
{
    public Task ExpectAudioAsync() =>
        Pattern.CrossAsync(Outgoing.Audio.Stream, Incoming.Audio.Stream, Outgoing.Trunk.Lines[0], Incoming.Trunk.Lines[0]);

    public async Task HangUpAsync()
    {
        Expect.Equal((Outgoing.State, Incoming.State), (CallState.Active, CallState.Active));
        await Outgoing.HangUpAsync();
        Expect.Equal((await Incoming.Ended).Cause, CauseValue.NormalClearing);
    }
}
