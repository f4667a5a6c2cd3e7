namespace IsdnStack.Q931.Services;

/// <summary>The operations of a dialect. A table is built when it is first used.</summary>
internal sealed class OperationTable
{
    private static readonly Lazy<OperationTable> Etsi = new(() => new(
        "ETSI",
        [.. ChargingSyntax.Etsi, .. DiversionSyntax.Etsi, .. TransferSyntax.Etsi, .. MessageWaitingSyntax.Etsi, .. CallSyntax.Etsi]));

    private static readonly Lazy<OperationTable> Qsig = new(() => new(
        "QSIG", [.. NameSyntax.Names, .. DiversionSyntax.Qsig, .. TransferSyntax.Qsig, .. MessageWaitingSyntax.Qsig],
        knowsEcmaValues: true));

    private static readonly Lazy<OperationTable> National = new(() => new(
        "NI-2", [.. NameSyntax.Names, NameSyntax.InformationFollowing, TransferSyntax.National], knowsEcmaValues: true));

    private readonly OperationDefinition[] _definitions;
    private readonly bool _knowsEcmaValues;

    private OperationTable(string name, OperationDefinition[] definitions, bool knowsEcmaValues = false) =>
        (Name, _definitions, _knowsEcmaValues) = (name, definitions, knowsEcmaValues);

    public string Name { get; }

    public IReadOnlyList<OperationDefinition> Definitions => _definitions;

    public static OperationTable Of(ServiceDialect dialect) => dialect switch
    {
        ServiceDialect.Etsi => Etsi.Value,
        ServiceDialect.Qsig or ServiceDialect.QsigGlobal => Qsig.Value,
        ServiceDialect.National => National.Value,
        _ => throw new ArgumentOutOfRangeException(nameof(dialect), dialect, "There is no such dialect."),
    };

    /// <summary>The value that a dialect sends for an operation.</summary>
    public static RoseCode CodeOf(OperationDefinition definition, ServiceDialect dialect) =>
        dialect == ServiceDialect.QsigGlobal ? EcmaCodes.ToGlobal(definition.Code) : definition.Code;

    public OperationDefinition? Find(Operation operation) => Array.Find(_definitions, definition => definition.Argument.Fits(operation));

    /// <summary>The operation that a received value names.</summary>
    public OperationDefinition? Find(RoseCode code, FacilityContent facility)
    {
        // Under a service identifier a DMS-100 numbers its own operations from 1; only the calling name keeps its value.
        if (facility.ServiceIdentifier is not null && code != default)
            return null;

        var wanted = _knowsEcmaValues ? EcmaCodes.ToLocal(code) : code;
        return Array.Find(_definitions, definition => definition.Code == wanted);
    }

    public OperationDefinition Require(Operation operation) => Find(operation)
        ?? throw new NotSupportedException($"{operation.GetType().Name} does not exist in the {Name} dialect of supplementary services.");
}
