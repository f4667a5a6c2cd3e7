using IsdnStack.Core;
using IsdnStack.Isup;
using IsdnStack.Pbx;
using IsdnStack.Q931;

namespace IsdnStack.Exchange;

internal enum StepKind
{
    Progress,
    Alerting,
    Answer,
    Notice,
    Release,
}

/// <summary>What one end of a call tells the other, in Q.931's elements whatever the trunk's signalling.</summary>
internal sealed record Step(StepKind Kind, params IReadOnlyList<IElement> Elements)
{
    public static ProgressIndicator InBand { get; } = new(ProgressDescription.InBandAvailable, CauseLocation.LocalPublicNetwork);

    /// <summary>The ISUP message that brought it, which another ISUP trunk passes on whole.</summary>
    public IsupMessage? Original { get; init; }

    public bool IsInBand => Elements.Any(element => element is ProgressIndicator { Description: ProgressDescription.InBandAvailable });

    /// <summary>A release by this exchange.</summary>
    public static Step Release(CauseValue cause) => new(StepKind.Release, new Cause(cause, CauseLocation.LocalPublicNetwork));

    public T? Find<T>()
        where T : struct, IElement => Elements.OfType<T>().Cast<T?>().FirstOrDefault();
}

/// <summary>A call that is to be made on a trunk.</summary>
/// <param name="Request">Its numbers, bearer and elements, with nothing withheld yet.</param>
internal sealed record Offer(CallRequest Request)
{
    public Porting? Porting { get; init; }

    /// <summary>The IAM that brought it, which another ISUP trunk passes on whole.</summary>
    public IsupMessage? Original { get; init; }
}
