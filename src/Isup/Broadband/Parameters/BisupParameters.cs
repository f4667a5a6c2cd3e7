namespace IsdnStack.Isup.Broadband;

/// <summary>
/// The parameters of B-ISUP, as keys for <see cref="BisupMessage.Get"/> and <see cref="BisupMessage.Set"/>. Clauses are those of Q.2763.
/// </summary>
public static partial class BisupParameters
{
    // It has no initializer because the initializers in the other parts, which fill it, may run first.
    private static BisupParameter?[]? _byCode;

    // Makes Find wait for those initializers.
    static BisupParameters() => All = [.. _byCode!.OfType<BisupParameter>()];

    /// <summary>Every parameter, in the order of their codes.</summary>
    public static IReadOnlyList<BisupParameter> All { get; }

    /// <summary>The ported subscriber's number, when the called party number is a routing number (Q.2769.1 5.2.1.1).</summary>
    public static BisupParameter<IsupAddress> CalledDirectoryNumber { get; } = List(IsupParameters.CalledDirectoryNumber, PassedOn);

    /// <summary>The route to a ported subscriber (Q.2769.1 5.2.1.2).</summary>
    public static BisupParameter<NetworkRoutingNumber> NetworkRoutingNumber { get; } =
        List(IsupParameters.NetworkRoutingNumber, PassedOn with { ReleasesCall = true, IsEndNodeInterpretation = true });

    /// <summary>Whether the called number was looked up (Q.2769.1 5.2.1.3).</summary>
    public static BisupParameter<PortabilityStatus> PortabilityForwardInformation { get; } =
        List(IsupParameters.PortabilityForwardInformation, PassedOn);

    // Q.2769.1 appendix I.
    private static ParameterInstructions PassedOn => new() { AtNarrowband = InterworkingAction.ReleaseCall };

    /// <summary>The parameter with this name code; null if there is none.</summary>
    public static BisupParameter? Find(byte code) => _byCode![code];

    private static BisupParameter<T> List<T>(IsupParameter<T> format, ParameterInstructions instructions = default)
        where T : struct
    {
        var parameter = new BisupParameter<T>(format, instructions);
        (_byCode ??= new BisupParameter?[256])[format.Code] = parameter;
        return parameter;
    }
}
