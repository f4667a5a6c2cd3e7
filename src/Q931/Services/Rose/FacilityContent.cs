using System.Formats.Asn1;

namespace IsdnStack.Q931.Services;

/// <summary>What follows the first octet of a Facility element (Q.932 8.2.3).</summary>
public enum ProtocolProfile
{
    /// <summary>ROSE components.</summary>
    RemoteOperations = 0x11,

    /// <summary>CMIP, which this library does not read.</summary>
    Cmip = 0x12,

    /// <summary>ACSE, which this library does not read.</summary>
    Acse = 0x13,

    /// <summary>ROSE components behind an optional facility extension and interpretation: QSIG, and NI-2's names.</summary>
    NetworkingExtensions = 0x1F,
}

/// <summary>What the sender wants done with an operation that the receiver does not know.</summary>
public enum Interpretation
{
    /// <summary>Drop it silently.</summary>
    Discard = 0,

    /// <summary>Reject it and clear the call.</summary>
    ClearCall = 1,

    /// <summary>Reject it. This also applies when no interpretation is sent.</summary>
    Reject = 2,
}

/// <summary>QSIG's network facility extension (NFE): which PBXs on the call's path the components travel between.</summary>
/// <param name="FromAnyPinx">The source may be a transit PBX; otherwise it is the end PBX.</param>
/// <param name="Source">The source's address.</param>
/// <param name="ToAnyPinx">The destination may be a transit PBX; otherwise it is the end PBX.</param>
/// <param name="Destination">The destination's address.</param>
public sealed record FacilityExtension(
    bool FromAnyPinx = false, PartyAddress? Source = null, bool ToAnyPinx = false, PartyAddress? Destination = null);

/// <summary>The content of a Facility element: its header and its ROSE components.</summary>
/// <param name="Components">The components in wire order.</param>
public sealed record FacilityContent(params IReadOnlyList<RoseComponent> Components)
{
    /// <summary>The most octets that one element holds.</summary>
    public const int MaxLength = 255;

    /// <summary>How deeply BER values may be nested, the component itself included.</summary>
    internal const int MaxDepth = 16;

    private const byte LastOctet = 0x80;
    private const byte ProfileMask = 0x1F;

    private static readonly Syntax<bool> EntityType = Asn.Either("end PINX", "any type of PINX");

    private static readonly Syntax<FacilityExtension> ExtensionSyntax = Asn.Sequence<FacilityExtension>(m => new(
        m.Required("Source entity", EntityType.Implicit(0), e => e.FromAnyPinx),
        m.Optional("Source address", Addressing.Number.Explicit(1), e => e.Source),
        m.Required("Destination entity", EntityType.Implicit(2), e => e.ToAnyPinx),
        m.Optional("Destination address", Addressing.Number.Explicit(3), e => e.Destination))).Implicit(10);

    private static readonly Syntax<int> NetworkProfileSyntax = Asn.Integer(0, 254).Implicit(18);
    private static readonly Syntax<Interpretation> InterpretationSyntax = Asn.Enumerated<Interpretation>().Implicit(11);

    /// <summary>The protocol profile.</summary>
    public ProtocolProfile Profile { get; init; } = ProtocolProfile.RemoteOperations;

    /// <summary>The octet that a DMS-100 puts after the profile to name a service of its own, without its extension bit.</summary>
    public byte? ServiceIdentifier { get; init; }

    /// <summary>The network facility extension.</summary>
    public FacilityExtension? Extension { get; init; }

    /// <summary>The interpretation APDU.</summary>
    public Interpretation? Interpretation { get; init; }

    /// <summary>Why content that was read has no components. Damage to one component gives an <see cref="UnreadableComponent"/>.</summary>
    public string? Problem { get; private init; }

    /// <summary>Reads the octets after the element's length. Bad data is reported in the result, never thrown.</summary>
    public static FacilityContent Read(ReadOnlySpan<byte> content) => Read(content, new Reading(), []);

    /// <summary>The octets after the element's length.</summary>
    /// <exception cref="ArgumentException">They would be more than <see cref="MaxLength"/>, or a value has no coding.</exception>
    public byte[] Write()
    {
        var header = new AsnWriter(AsnEncodingRules.BER);
        if (Extension is not null)
            ExtensionSyntax.Write(header, Extension, "Network facility extension", null);
        if (Interpretation is { } interpretation)
            InterpretationSyntax.Write(header, interpretation, "Interpretation", null);

        byte[] profile = ServiceIdentifier is { } service
            ? [(byte)Profile, (byte)(LastOctet | service)]
            : [(byte)(LastOctet | (int)Profile)];
        byte[] content = [.. profile, .. header.Encode(), .. Components.SelectMany(ComponentCodec.Write)];
        return content.Length <= MaxLength ? content : throw new ArgumentException(TooLong(content.Length));
    }

    /// <summary>
    /// The header that a dialect puts before a component. A notice asks to be dropped, not rejected, where it is unknown.
    /// </summary>
    internal static FacilityContent For(ServiceDialect dialect, RoseComponent component, bool isNotice = false)
    {
        bool isQsig = dialect is ServiceDialect.Qsig or ServiceDialect.QsigGlobal;
        bool interprets = isNotice && dialect != ServiceDialect.Etsi;
        bool isExtended = isQsig ? dialect == ServiceDialect.Qsig : interprets;
        return new FacilityContent(component)
        {
            Profile = isExtended ? ProtocolProfile.NetworkingExtensions : ProtocolProfile.RemoteOperations,
            Extension = isQsig ? new FacilityExtension() : null,
            Interpretation = interprets ? Services.Interpretation.Discard : null,
        };
    }

    /// <summary>Also shows the header through <paramref name="header"/> and gives each component's node.</summary>
    internal static FacilityContent Read(ReadOnlySpan<byte> content, Reading header, List<BerNode> nodes)
    {
        if (content.Length is 0 or > MaxLength)
            return new FacilityContent() { Problem = content.IsEmpty ? "the element is empty" : TooLong(content.Length) };

        bool namesService = content[0] < LastOctet && content.Length > 1;
        var facility = new FacilityContent()
        {
            Profile = (ProtocolProfile)(content[0] & ProfileMask),
            ServiceIdentifier = namesService ? (byte)(content[1] & ~LastOctet) : null,
        };
        if (facility.Profile is not (ProtocolProfile.RemoteOperations or ProtocolProfile.NetworkingExtensions))
            return facility with { Problem = $"the protocol profile is {Words.Of(facility.Profile)}, not ROSE" };

        byte[] octets = content.ToArray();
        for (int position = namesService ? 2 : 1; position < octets.Length;)
        {
            var node = BerNode.Read(octets, position);
            position = node.End;
            if (nodes.Count == 0 && node.Problem is null && facility.WithHeader(node, header) is { } extended)
                facility = extended;
            else
                nodes.Add(node);
        }

        return (header.Problem ?? (nodes.Count == 0 ? "the element holds no component" : null)) is { } problem
            ? facility with { Problem = problem }
            : facility with { Components = [.. nodes.Select(ComponentCodec.Read)] };
    }

    private static string TooLong(int length) => $"{length} octets are more than the {MaxLength} that a Facility element holds";

    // ECMA's form of QSIG sends these headers under the plain ROSE profile, so the profile does not decide.
    private FacilityContent? WithHeader(BerNode node, Reading reading)
    {
        if (ExtensionSyntax.Accepts(node))
            return this with { Extension = ExtensionSyntax.Read(node, "Network facility extension", reading) };
        if (InterpretationSyntax.Accepts(node))
            return this with { Interpretation = InterpretationSyntax.Read(node, "Interpretation", reading) };
        if (!NetworkProfileSyntax.Accepts(node))
            return null;

        int profile = NetworkProfileSyntax.Read(node, "Network protocol profile", reading);
        if (profile != (int)ProtocolProfile.RemoteOperations)
            reading.Fail<int>($"the network protocol profile is {profile}, not ROSE");
        return this;
    }
}
