namespace IsdnStack.Certify;

/// <summary>Equipment that does no I/O and reads no clock.</summary>
internal interface ISimulatedDevice
{
    Instant NextDeadline { get; }

    void Receive(byte[] frame, Instant now);

    void HandleTimeout(Instant now);

    /// <summary>The next frame that it wants to send.</summary>
    byte[]? Poll(Instant now);

    /// <summary>What it sends on a B channel while it receives these octets there.</summary>
    byte[] Hear(int timeslot, byte[] octets);
}

/// <summary>
/// A wire whose clock jumps to the device's next deadline, so that a three-minute timer takes no time and a run repeats exactly.
/// </summary>
internal sealed class SimulatedWire(ISimulatedDevice device) : IWire
{
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(1);

    private readonly Queue<(byte[], Instant)> _arrived = [];

    public Instant Now { get; private set; }

    public string? Trouble => null;

    public bool CarriesBChannels => true;

    public void Send(byte[] frame)
    {
        // What the device had ready was on the line before this frame reached it.
        Collect();
        Now += Tick;
        device.Receive(frame, Now);
    }

    public (byte[] Frame, Instant At)? Receive(Instant until)
    {
        for (Collect(); _arrived.Count == 0; Collect())
        {
            if (Now >= until)
                return null;

            Now = Instant.Min(until, device.NextDeadline > Now ? device.NextDeadline : Now + Tick);
            if (device.NextDeadline <= Now)
                device.HandleTimeout(Now);
        }

        return _arrived.Dequeue();
    }

    public Task<byte[]> PlayAsync(int timeslot, byte[] octets) => Task.FromResult(device.Hear(timeslot, octets));

    private void Collect()
    {
        const int Burst = 200;
        while (_arrived.Count < Burst && device.Poll(Now) is { } frame)
            _arrived.Enqueue((frame, Now += Tick));
    }
}
