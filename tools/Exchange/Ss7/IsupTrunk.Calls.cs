using IsdnStack.Core;
using IsdnStack.Isup;
using IsdnStack.Pbx;

namespace IsdnStack.Exchange;

// Making and taking calls, and their speech paths.
public sealed partial class IsupTrunk
{
    private readonly HashSet<IsupCall> _calls = [];
    private readonly IncomingQueue<IsupCall> _incoming;
    private readonly Dictionary<int, ContinuityProbe> _probes = [];
    private readonly HashSet<int> _changedPaths = [];

    /// <summary>The calls that have not ended.</summary>
    public IReadOnlyList<IsupCall> GetCalls()
    {
        lock (Loop.Gate)
            return [.. _calls];
    }

    /// <summary>
    /// The calls that the far end makes, until the trunk is disposed. Each goes to one reader, who answers or releases it.
    /// </summary>
    public IAsyncEnumerable<IsupCall> IncomingCalls(CancellationToken cancellationToken = default) =>
        _incoming.ReadAsync(cancellationToken);

    /// <summary>
    /// Runs a handler for each incoming call, all at once. A call is released when its handler returns, with cause 41 if it throws.
    /// </summary>
    /// <param name="handler">Serves one call. It learns from <see cref="IsupCall.HungUp"/> that the call is over.</param>
    /// <param name="cancellationToken">Stops taking calls and releases those being served.</param>
    public Task ServeAsync(Func<IsupCall, Task> handler, CancellationToken cancellationToken = default) =>
        new CallServer<IsupCall>(_incoming, handler).RunAsync(cancellationToken);

    /// <summary>Makes a speech call to a whole number and waits for the answer. Cancelling releases the call.</summary>
    /// <exception cref="IsupCallFailedException">It was refused or not answered, the link is down, or no circuit is free.</exception>
    /// <exception cref="ArgumentException">The IAM cannot be encoded.</exception>
    public Task<IsupCall> DialAsync(string number, CancellationToken cancellationToken = default) =>
        DialAsync(IsupMessages.InitialAddress(number + "F"), cancellationToken);

    /// <summary>Sends this IAM and waits for the answer. Cancelling releases the call.</summary>
    /// <inheritdoc cref="DialAsync(string, CancellationToken)" path="/exception"/>
    public async Task<IsupCall> DialAsync(IsupMessage initialAddress, CancellationToken cancellationToken = default)
    {
        cancellationToken.ThrowIfCancellationRequested();
        var call = StartCall(initialAddress);
        try
        {
            await call.WaitForAnswerAsync(cancellationToken).ConfigureAwait(false);
            return call;
        }
        catch (OperationCanceledException)
        {
            call.Abandon();
            throw;
        }
    }

    /// <summary>Sends an IAM and returns at once, for overlap dialling, early media or following the call's progress.</summary>
    /// <param name="initialAddress">The IAM; <see cref="IsupMessages.InitialAddress"/> makes one.</param>
    /// <param name="cic">The only circuit that will do; null for any.</param>
    /// <param name="withholdsCallingNumber">Whether the calling number is given only when an INR asks for it.</param>
    /// <exception cref="IsupCallFailedException">The link is down or congested, or no circuit is free.</exception>
    /// <exception cref="ArgumentException">The IAM cannot be encoded, or there is no such circuit.</exception>
    public IsupCall StartCall(IsupMessage initialAddress, int? cic = null, bool withholdsCallingNumber = false)
    {
        using (Enter())
        {
            if (_isClosing)
                throw Closed();

            var core = Engine.Dial(initialAddress, Loop.Now, cic, withholdsCallingNumber);
            return core.Cause is { } cause ? throw new IsupCallFailedException(cause, WhyDown()) : Track(core);
        }
    }

    /// <summary>
    /// Gives out the B channels that the last events freed. It comes after them all, because a channel has one user at a time.
    /// </summary>
    internal void ConnectSpeechPaths()
    {
        if (_changedPaths.Count == 0)
            return;

        foreach (int cic in _changedPaths)
        {
            if (Engine.StatusOf(cic).Continuity is not ContinuityMode.None and var mode && !_probes.ContainsKey(cic))
                _probes[cic] = new ContinuityProbe(this, cic, mode);
        }

        foreach (var call in _calls)
        {
            if (_changedPaths.Contains(call.Cic))
                call.ConnectAudio();
        }

        _changedPaths.Clear();
    }

    internal void KeepAbandonedCalls() => _incoming.KeepsAbandoned = true;

    internal void OnToneReturned(ContinuityProbe probe)
    {
        using (Loop.Enter())
        {
            if (!Loop.IsClosed && _probes.GetValueOrDefault(probe.Cic) == probe)
                Engine.HandleToneReturned(probe.Cic, Loop.Now);
        }
    }

    private IsupCall Track(CircuitCall core)
    {
        var call = new IsupCall(this, core);
        core.Tag = call;
        _calls.Add(call);
        if (call.IsData)
            _changedPaths.Add(call.Cic);
        return call;
    }

    private void OnContinuityModeChanged(int cic)
    {
        if (_probes.Remove(cic, out var probe))
            probe.Dispose();
        _changedPaths.Add(cic);
    }

    private void OnCallEvent(CircuitCall core, IsupEvent raised)
    {
        if (raised.Kind == IsupEventKind.CallOffered)
        {
            if (_isClosing)
                Engine.TrySend(core, IsupMessages.Release(CauseValue.TemporaryFailure), Loop.Now);
            else if (!_incoming.MakeRoom())
                Engine.TrySend(core, IsupMessages.Release(CauseValue.SwitchingEquipmentCongestion), Loop.Now);
            else
                _incoming.Add(Track(core));
        }
        else if (core.Tag is IsupCall call)
        {
            if (raised.Kind == IsupEventKind.CallMoved)
                _changedPaths.Add(call.Cic);
            else if (raised.Kind == IsupEventKind.CallEnded)
                _calls.Remove(call);
            call.OnEvent(raised);
        }
    }
}
