using IsdnStack.Core;
using IsdnStack.Pbx.Audio;

namespace IsdnStack.Pbx;

/// <summary>How <see cref="CallBridge"/> puts a call through.</summary>
public sealed record BridgeOptions
{
    /// <summary>Changes the onward call, as to rewrite or screen the caller's number. What is restricted is withheld after this.</summary>
    public Func<CallRequest, CallRequest>? Rewrite { get; init; }

    /// <summary>How long the called party may take to answer, after which its leg is cleared with cause 19; by default for ever.</summary>
    public TimeSpan AnswerTimeout { get; init; } = Timeout.InfiniteTimeSpan;

    /// <summary>Leaves the caller as it is when the onward leg fails or hangs up, so that it can be put through elsewhere.</summary>
    public bool KeepsCaller { get; init; }

    /// <summary>
    /// Whose ringback tone the caller hears if the called side plays none. By default that is left to the caller's own exchange,
    /// except on a call that we have already answered.
    /// </summary>
    public ToneZone? Tones { get; init; }

    /// <summary>
    /// Whether a trunk's far end is a network that keeps restricted numbers and names from its users. Only then does it get them,
    /// marked as restricted. By default that is a trunk on the user side, other than QSIG.
    /// </summary>
    public Func<Trunk, bool> IsTrusted { get; init; } = static trunk => trunk.Side == Side.User && !trunk.Profile.IsSymmetric;

    /// <summary>
    /// Runs beside the bridge for each onward leg, as to listen for keys. If it throws, the leg is cleared with cause 41.
    /// </summary>
    public Func<Call, Task>? Watch { get; init; }
}

/// <summary>How a bridged call ended.</summary>
/// <param name="End">The clearing of the leg that ended first, or why no onward call could be made.</param>
/// <param name="Onward">The last onward leg; null if no SETUP could be sent.</param>
public readonly record struct BridgeResult(CallEnd End, Call? Onward)
{
    /// <summary>Whether the called party answered.</summary>
    public bool WasAnswered => Onward?.IsAnswered == true;
}
