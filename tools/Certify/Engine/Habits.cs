using IsdnStack.Certify.Config;

namespace IsdnStack.Certify;

/// <summary>What the run has learnt about the equipment, where the standard leaves it a choice.</summary>
internal sealed class Habits
{
    /// <summary>A state is fit for a case if the equipment stays in it this long.</summary>
    private static readonly TimeSpan Rest = TimeSpan.FromSeconds(5);

    private List<(Phase Phase, TimeSpan After)> _steps = [(Phase.Offered, TimeSpan.Zero)];

    public bool IsSurveyed { get; private set; }

    /// <summary>How the equipment turned down the survey's call; null if it did not.</summary>
    public string? Refusal { get; private set; }

    /// <summary>How far the equipment takes an offered call by itself.</summary>
    public Phase Furthest => _steps[^1].Phase;

    /// <summary>The states that the equipment turned out not to rest in, with the reason.</summary>
    public Dictionary<Phase, string> Unreachable { get; } = [];

    /// <summary>The optional timers that never expired, with the evidence.</summary>
    public Dictionary<TimerId, string> MissingTimers { get; } = [];

    /// <summary>The timers that have been seen at work: optional or not, they must now do all that the standard says.</summary>
    public HashSet<TimerId> SeenTimers { get; } = [];

    private int Wait => (int)_steps[^1].After.TotalSeconds;

    /// <summary>When the equipment gets to this state or beyond by itself; zero if it never does.</summary>
    public TimeSpan TimeTo(Phase phase) => _steps.Find(step => step.Phase >= phase).After;

    public bool RestsIn(Phase phase)
    {
        int index = _steps.FindIndex(step => step.Phase == phase);
        return index >= 0 && (index == _steps.Count - 1 || _steps[index + 1].After - _steps[index].After >= Rest);
    }

    /// <summary>Offers a call and watches what the equipment does with it when nobody asks it anything.</summary>
    public void Survey(Tester tester)
    {
        var call = tester.Calls.New();
        call.WithholdsAcknowledgement = true;
        call.Send(call.Setup);
        var start = tester.Now;
        List<(Phase Phase, TimeSpan After)> steps = [(Phase.Offered, TimeSpan.Zero)];
        while (call.Phase is >= Phase.Offered and < Phase.Answered && tester.Calls.Next(start + tester.Bench.Statement.Survey) is not null)
        {
            if (call.Phase.IsOffered() && call.Phase != steps[^1].Phase)
                steps.Add((call.Phase, call.EnteredAt - start));
        }

        if (!call.Phase.IsOffered() && call.EnteredAt - start < Rest)
            Refusal = $"{call.Request}";
        (_steps, IsSurveyed) = (steps, true);
    }

    public string Describe(Side role) =>
        Refusal is not null ? $"The equipment refuses the tester's calls with {Refusal}."
        : Furthest == Phase.Offered ? "The equipment does not respond to a call by itself."
        : $"By itself, the equipment takes a call to {Furthest.Words(role)}{(Wait > 0 ? $" after {Wait} s" : "")}.";
}
