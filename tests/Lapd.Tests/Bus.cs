using IsdnStack.Core;

namespace IsdnStack.Lapd.Tests;

/// <summary>One end on a <see cref="Bus"/>, with all that it has been told.</summary>
internal sealed class Station(Side side, LapdOptions? options = null, int seed = 0)
{
    public LapdMultiplexer Channel { get; } = new(side, options, new Random(seed));

    public DataLink Link => Channel.Primary;

    public List<Station> Listeners { get; } = [];

    public Queue<(Instant Due, byte[] Frame)> Inbox { get; } = new();

    public List<byte[]> Messages { get; } = [];

    public List<LinkEvent> Events { get; } = [];

    public Action<LinkEvent>? OnEvent { get; set; }
}

/// <summary>A simulated line. Frames keep their order, as on a wire, but may be lost, repeated and delayed.</summary>
internal sealed class Bus(int seed, params Station[] stations)
{
    private readonly Random _random = new(seed);
    private readonly byte[] _buffer = new byte[4100];

    public Instant Now { get; private set; }

    public double Loss { get; set; }

    public double Duplication { get; set; }

    public int MostDelayMilliseconds { get; set; } = 5;

    /// <summary>The first station hears the others, and they hear it.</summary>
    public static Bus Join(int seed, params Station[] stations)
    {
        stations[0].Listeners.AddRange(stations[1..]);
        foreach (var other in stations[1..])
            other.Listeners.Add(stations[0]);
        return new Bus(seed, stations);
    }

    public void Run(double seconds)
    {
        var end = Now + TimeSpan.FromSeconds(seconds);
        for (int steps = 0; ; steps++)
        {
            if (steps > 1_000_000)
                Assert.Fail("The stations never came to rest.");
            foreach (var station in stations)
                Serve(station);
            if (Now == end)
                return;

            var next = stations.Min(station =>
                Instant.Min(station.Channel.NextDeadline, station.Inbox.TryPeek(out var first) ? first.Due : end));
            Now = next > Now ? Instant.Min(next, end) : Now;
        }
    }

    private void Serve(Station station)
    {
        station.Channel.HandleTimeout(Now);
        TakeEvents(station);
        while (station.Inbox.TryPeek(out var first) && first.Due <= Now)
        {
            if (station.Channel.HandleFrame(station.Inbox.Dequeue().Frame, Now) is { IsEmpty: false } payload)
                station.Messages.Add(payload.Message.ToArray());
            TakeEvents(station);
        }

        while (station.Channel.PollTransmit(_buffer, Now) is > 0 and var length)
            station.Listeners.ForEach(listener => Carry(_buffer[..length], listener));
    }

    private static void TakeEvents(Station station)
    {
        while (station.Channel.TryPollEvent(out var linkEvent))
        {
            station.Events.Add(linkEvent);
            station.OnEvent?.Invoke(linkEvent);
        }
    }

    private void Carry(byte[] frame, Station listener)
    {
        int copies = _random.NextDouble() < Loss ? 0 : _random.NextDouble() < Duplication ? 2 : 1;
        for (int copy = 0; copy < copies; copy++)
            listener.Inbox.Enqueue((Now + TimeSpan.FromMilliseconds(_random.Next(1, MostDelayMilliseconds + 1)), frame));
    }
}
