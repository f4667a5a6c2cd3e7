namespace IsdnStack.Certify;

/// <summary>Makes equipment in the same process act, through a function that says whether it did.</summary>
internal sealed class DirectControl(Func<EquipmentAction, bool> act) : IEquipmentControl
{
    public TimeSpan Patience => TimeSpan.Zero;

    public bool IsReliable => true;

    public bool Can(ActionKind kind) => true;

    public Task<ActionFailure?> PerformAsync(EquipmentAction action, CancellationToken caseEnded) =>
        Task.FromResult(act(action) ? null : new ActionFailure(Verdict.Inconclusive, $"The equipment refused to {action.Words}."));
}
