namespace IsdnStack.Certify;

/// <summary>Hands each action to the first control that can do it, and watches the one that is under way.</summary>
internal sealed class Requests(IReadOnlyList<IEquipmentControl> controls, Port port) : IDisposable
{
    private readonly Dictionary<ActionKind, string> _impossible = [];
    private CancellationTokenSource _caseEnded = new();
    private (ActionKind Kind, IEquipmentControl Control, Task<ActionFailure?> Outcome)? _pending;

    /// <summary>Until when the action under way may take; the start of time if there is none.</summary>
    public Instant Deadline { get; private set; }

    /// <summary>Whether it is uncertain that the equipment has been told, so that its silence proves nothing.</summary>
    public bool IsInDoubt => _pending is var (_, control, outcome) && !(control.IsReliable && outcome.IsCompleted);

    /// <summary>Why the equipment cannot be made to do this; null if it can.</summary>
    public string? Obstacle(ActionKind kind) => controls.Any(control => control.Can(kind))
        ? _impossible.GetValueOrDefault(kind)
        : $"The equipment must act ({kind.SnakeCase()}), and there is no command or operator to make it.";

    /// <summary>Starts the action and gives the time that it may take.</summary>
    public TimeSpan Start(EquipmentAction action)
    {
        if (Obstacle(action.Kind) is { } obstacle)
            throw new VerdictException(Verdict.Skipped, obstacle);

        var control = controls.First(candidate => candidate.Can(action.Kind));
        port.Transcript.Note($"The equipment is asked to {action.Words}.");
        Deadline = port.Now + control.Patience;
        _pending = (action.Kind, control, control.PerformAsync(action, _caseEnded.Token));
        return control.Patience;
    }

    /// <summary>Ends the case if the action under way has failed.</summary>
    public void Check()
    {
        if (_pending is not var (kind, _, outcome) || !outcome.IsCompleted || outcome.GetAwaiter().GetResult() is not { } failure)
            return;

        Done();
        if (failure.IsLasting)
            _impossible[kind] = failure.Reason;
        throw new VerdictException(failure.Verdict, failure.Reason);
    }

    /// <summary>The equipment has acted. How its command ends no longer matters.</summary>
    public void Done() => (_pending, Deadline) = (null, default);

    /// <summary>Ends the commands that still run.</summary>
    public void EndCase()
    {
        Dispose();
        _caseEnded = new CancellationTokenSource();
    }

    public void Dispose()
    {
        Done();
        _caseEnded.Cancel();
        _caseEnded.Dispose();
    }
}
