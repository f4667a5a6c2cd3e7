using IsdnStack.Core;
using IsdnStack.Trace;

namespace IsdnStack.Simulation.Tests;

/// <summary>The D channels between a network and its terminals, on a simulated clock. They delay, lose, repeat and damage frames.</summary>
internal sealed class FaultyLine(Scenario scenario, Random random, RandomApplication network, RandomApplication[] terminals)
{
    private static readonly TimeSpan Delay = TimeSpan.FromMilliseconds(4);

    private readonly RandomApplication[] _ends = [network, .. terminals];
    private readonly Queue<(Instant Due, byte[] Frame, int DChannel, bool IsFromNetwork)> _inFlight = new();
    private readonly Instant[,] _outageEnds = new Instant[2, 2];
    private readonly byte[] _buffer = new byte[300];

    public Instant Now { get; private set; }

    public bool IsFaulty { get; set; } = true;

    public bool IsActing { get; set; } = true;

    /// <summary>Frames as they arrived; kept only when a failure is replayed.</summary>
    public List<TraceFrame>? Recording { get; init; }

    /// <summary>Cuts a D channel in one direction or both: briefly, for long enough to fail the link, or for longer than T309.</summary>
    public void BeginOutage()
    {
        var end = Now + TimeSpan.FromSeconds(random.NextDouble() * random.GetItems([3, 15, 60], 1)[0]);
        int dChannel = random.Next(scenario.DChannels), spared = random.Next(4);
        for (int direction = 0; direction < 2; direction++)
            _outageEnds[dChannel, direction] = direction == spared ? default : end;
    }

    public void Run(TimeSpan duration)
    {
        for (var end = Now + duration; ;)
        {
            var next = Instant.Never;
            foreach (var application in _ends)
            {
                application.TakeEvents(Now, IsActing);
                Transmit(application);
                next = Instant.Min(next, application.Stack.NextDeadline);
            }

            next = Instant.Min(next, _inFlight.TryPeek(out var head) ? head.Due : Instant.Never);
            if (next > end)
            {
                Now = end;
                return;
            }

            Now = next > Now ? next : Now;
            Deliver();
            foreach (var application in _ends)
                application.Stack.HandleTimeout(Now);
        }
    }

    private void Transmit(RandomApplication sender)
    {
        bool isFromNetwork = sender == network;
        for (int dChannel = 0; dChannel < scenario.DChannels; dChannel++)
        {
            while (sender.Stack.PollTransmit(_buffer, Now, dChannel) is > 0 and var length)
            {
                if (IsFaulty && (Now < _outageEnds[dChannel, isFromNetwork ? 1 : 0] || random.NextDouble() < scenario.Loss))
                    continue;

                byte[] frame = _buffer[..length];
                if (IsFaulty && random.NextDouble() < scenario.Corruption)
                    frame[random.Next(length)] ^= (byte)(1 << random.Next(8));
                for (int copies = IsFaulty && random.NextDouble() < scenario.Duplication ? 2 : 1; copies > 0; copies--)
                    _inFlight.Enqueue((Now + Delay, frame, dChannel, isFromNetwork));
            }
        }
    }

    private void Deliver()
    {
        while (_inFlight.TryPeek(out var head) && head.Due <= Now)
        {
            _inFlight.Dequeue();
            Recording?.Add(new TraceFrame(TraceLayer.Lapd, head.Frame)
            {
                Time = DateTimeOffset.UnixEpoch.AddTicks(Now.Ticks),
                Direction = head.IsFromNetwork ? TraceDirection.Received : TraceDirection.Sent,
                LocalSide = Side.User,
                Link = head.DChannel == 0 ? null : "backup",
            });
            foreach (var receiver in head.IsFromNetwork ? _ends.AsSpan(1) : _ends.AsSpan(0, 1))
            {
                receiver.Stack.HandleFrame(head.Frame, Now, head.DChannel);
                receiver.TakeEvents(Now, IsActing);
            }
        }
    }
}
