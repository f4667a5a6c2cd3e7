namespace IsdnStack.Hardware;

/// <summary>What keeps layer 1 from working.</summary>
[Flags]
public enum LineAlarms
{
    /// <summary>Layer 1 is up.</summary>
    None = 0,

    /// <summary>LOS, a red alarm: nothing arrives.</summary>
    LossOfSignal = 1,

    /// <summary>LOF, a red alarm: a signal arrives, but its frames cannot be found.</summary>
    LossOfFrame = 2,

    /// <summary>AIS, the blue alarm: equipment on the way has lost its own input and sends all ones.</summary>
    AlarmIndication = 4,

    /// <summary>RAI, the yellow alarm: the far end does not receive us.</summary>
    RemoteAlarm = 8,

    /// <summary>The device is absent, or the socket is not connected.</summary>
    Disconnected = 16,
}

/// <summary>The state of layer 1.</summary>
/// <param name="Alarms">The alarms that stand.</param>
/// <param name="Detail">What the line knows beyond the alarms, such as the socket that it waits for.</param>
public readonly record struct LineStatus(LineAlarms Alarms, string? Detail = null)
{
    /// <summary>Whether no alarm stands.</summary>
    public bool IsUp => Alarms == LineAlarms.None;

    /// <summary>What to check, for the gravest alarm; null when layer 1 is up.</summary>
    public string? Remedy => Gravest.Remedy;

    private (string Cause, string? Remedy) Gravest => Alarms switch
    {
        LineAlarms.None => ("up", null),
        _ when Alarms.HasFlag(LineAlarms.Disconnected) => ("not connected", "Start the far end, or plug the device in."),
        _ when Alarms.HasFlag(LineAlarms.LossOfSignal) =>
            ("no signal (LOS, red alarm)", "Check that the far end is on, and the cable: two ends wired alike need a crossover."),
        _ when Alarms.HasFlag(LineAlarms.AlarmIndication) =>
            ("all ones received (AIS, blue alarm)", "The fault lies beyond the next piece of equipment: ask the carrier."),
        _ when Alarms.HasFlag(LineAlarms.LossOfFrame) =>
            ("no frame alignment (LOF, red alarm)", "Set the same span type, framing, line code and CRC-4 at both ends."),
        _ => ("remote alarm (RAI, yellow alarm)", "The far end does not receive us: check our transmit pair, framing and CRC-4."),
    };

    /// <summary>The gravest alarm in words, with the detail.</summary>
    public override string ToString() => Detail is null ? Gravest.Cause : $"{Gravest.Cause}: {Detail}";
}
