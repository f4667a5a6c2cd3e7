namespace IsdnStack.Certify;

/// <summary>Asks a person. The tester goes on as soon as the equipment acts, so the only thing to type is a refusal.</summary>
internal sealed class OperatorControl : IEquipmentControl
{
    private static readonly ActionFailure Absent = new(Verdict.Skipped, "There is no operator: standard input has ended.", IsLasting: true);

    private readonly Action<string> _say;
    private volatile Prompt? _prompt;
    private volatile bool _hasLeft;

    public OperatorControl(TextReader keyboard, Action<string> say)
    {
        _say = say;
        new Thread(() => Listen(keyboard)) { IsBackground = true, Name = "Operator" }.Start();
    }

    public TimeSpan Patience => TimeSpan.FromMinutes(2);

    public bool IsReliable => false;

    public bool Can(ActionKind kind) => true;

    public Task<ActionFailure?> PerformAsync(EquipmentAction action, CancellationToken caseEnded)
    {
        var prompt = _prompt = new Prompt(action, new());
        if (_hasLeft)
            prompt.Answer.TrySetResult(Absent);
        else
            _say($">>> Make the equipment {action.Words}. (s, Enter: skip this case; n, Enter: it cannot do that)");
        return prompt.Answer.Task;
    }

    private void Listen(TextReader keyboard)
    {
        while (keyboard.ReadLine()?.Trim().ToLowerInvariant() is { } line)
        {
            if (_prompt is var (action, answer) && line is "s" or "n")
            {
                answer.TrySetResult(line is "s"
                    ? new(Verdict.Skipped, "The operator skipped the case.")
                    : new(Verdict.Skipped, $"The operator says that the equipment cannot {action.Words}.", IsLasting: true));
            }
        }

        _hasLeft = true;
        _prompt?.Answer.TrySetResult(Absent);
    }

    private sealed record Prompt(EquipmentAction Action, TaskCompletionSource<ActionFailure?> Answer);
}
