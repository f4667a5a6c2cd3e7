using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using IsdnStack.Core;
using IsdnStack.Hardware;
using IsdnStack.Lapd;
using IsdnStack.Pbx;
using IsdnStack.Q931;

namespace IsdnStack.Testing;

/// <summary>A trunk for the logic under test, joined by a virtual span to a far end that the test plays.</summary>
[SuppressMessage("Design", "CA1001", Justification = "The two trunks dispose the ends of the span, and the simulation them.")]
public sealed class SimulatedTrunk
{
    private readonly ConcurrentQueue<Q931Message> _sent = new();
    private readonly ConcurrentQueue<Q931Message> _received = new();
    private readonly VirtualSpan _span;

    internal SimulatedTrunk(string name, TimeProvider clock, Action<TrunkOptions>? configure, Action<TrunkOptions>? configureFarEnd)
    {
        var (near, far) = (new TrunkOptions { Name = name }, new TrunkOptions());
        configure?.Invoke(near);
        configure?.Invoke(far);
        (far.Name, far.Side, far.CallRecords, far.FrameTap) = ($"{name} (far end)", near.Side.Opposite(), null, null);
        (far.ResponseTimeout, far.Meters) = (Timeout.InfiniteTimeSpan, null);
        configureFarEnd?.Invoke(far);
        near.TimeProvider = far.TimeProvider = clock;
        near.FrameTap += Note;

        _span = new VirtualSpan(new LineOptions { Span = near.Span ?? SwitchProfile.For(near.Switch).Span, TimeProvider = clock });
        Trunk = Trunk.Open(near, _span.Near);
        FarEnd = Trunk.Open(far, _span.Far);
    }

    /// <summary>The end for the logic under test.</summary>
    public Trunk Trunk { get; }

    /// <summary>The other end. It does nothing by itself: dial on it, and answer or refuse the calls that it is offered.</summary>
    public Trunk FarEnd { get; }

    /// <summary>The Q.931 messages that <see cref="Trunk"/> has sent.</summary>
    public IReadOnlyList<Q931Message> Sent => [.. _sent];

    /// <summary>The Q.931 messages that <see cref="Trunk"/> has received.</summary>
    public IReadOnlyList<Q931Message> Received => [.. _received];

    internal bool HasFramesInFlight => _span.Near.QueuedFrames + _span.Far.QueuedFrames > 0;

    /// <summary>The next call that the logic under test makes, as the far end sees it.</summary>
    public Task<Call> NextCallAsync() => FarEnd.IncomingCalls().FirstAsync().AsTask();

    /// <summary>Pulls the cable out: both ends lose the signal.</summary>
    public void Unplug() => _span.SetAlarms(LineAlarms.LossOfSignal, LineAlarms.LossOfSignal);

    /// <summary>Puts the cable back.</summary>
    public void PlugIn() => _span.SetAlarms(LineAlarms.None);

    internal Task CloseAsync() => Task.WhenAll(Trunk.DisposeAsync().AsTask(), FarEnd.DisposeAsync().AsTask());

    private void Note(ReadOnlySpan<byte> octets, bool isSent, int dChannel)
    {
        if (LapdFrame.TryParse(octets, out var frame) && frame.Sapi == 0 && MessageView.TryParse(frame.Information, out var message))
            (isSent ? _sent : _received).Enqueue(new Q931Message(message));
    }
}
