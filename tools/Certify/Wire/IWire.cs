namespace IsdnStack.Certify;

/// <summary>The way to the equipment, and the clock that the tester runs on. One thread uses it.</summary>
internal interface IWire
{
    Instant Now { get; }

    /// <summary>Why layer 1 is down; null while it is up.</summary>
    string? Trouble { get; }

    bool CarriesBChannels { get; }

    void Send(byte[] frame);

    /// <summary>The next frame and when it arrived; null if there is none by <paramref name="until"/>.</summary>
    (byte[] Frame, Instant At)? Receive(Instant until);

    /// <summary>Plays octets on a B channel and gives what came back meanwhile.</summary>
    Task<byte[]> PlayAsync(int timeslot, byte[] octets);
}
