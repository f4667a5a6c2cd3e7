using IsdnStack.Core;

namespace IsdnStack.Q931.Services;

/// <summary>Explains the content of a Facility element as a field tree.</summary>
public static class FacilityDecoder
{
    private static readonly ServiceDialect[] PublicFirst = [ServiceDialect.Etsi, ServiceDialect.Qsig, ServiceDialect.National];
    private static readonly ServiceDialect[] PrivateFirst = [ServiceDialect.Qsig, ServiceDialect.National, ServiceDialect.Etsi];

    /// <summary>The hook for <see cref="Q931Decoder.Describe"/>. It adds the header and each component to the element's field.</summary>
    /// <param name="dialect">The line's dialect; null to take for each component the first in which it reads cleanly.</param>
    public static FacilityHook For(ServiceDialect? dialect) => (element, content, offset) => Describe(element, content, offset, dialect);

    private static void Describe(Field element, ReadOnlySpan<byte> content, int offset, ServiceDialect? dialect)
    {
        var header = new Field("Header", offset, 0);
        var nodes = new List<BerNode>();
        var facility = FacilityContent.Read(content, new Reading(header, offset), nodes);
        if (content.Length is > 0 and <= FacilityContent.MaxLength)
            DescribeProfile(element, facility, offset);
        if (facility.Problem is { } problem)
        {
            element.Problem ??= $"{problem} (Q.932 8.2.3)";
            if (content.Length > 1)
                element.Add(Opaque("Content", content[1..], offset + 1));
            return;
        }

        foreach (var field in header.Children)
            element.Add(field);
        foreach (var (component, node) in facility.Components.Zip(nodes))
            element.Add(DescribeComponent(facility, component, node, offset, dialect));
    }

    private static void DescribeProfile(Field element, FacilityContent facility, int offset)
    {
        element.Add(
            new Field("Protocol profile", offset, 1) { Mask = 0x1F, Number = (int)facility.Profile, Text = Words.Of(facility.Profile) });
        if (facility.ServiceIdentifier is { } service)
            element.Add(new Field("Service identifier", offset + 1, 1) { Mask = 0x7F, Number = service, Text = Words.Of(service) });
    }

    private static Field DescribeComponent(
        FacilityContent facility, RoseComponent component, BerNode node, int offset, ServiceDialect? dialect)
    {
        switch (component)
        {
            case InvokeComponent invoke:
                var parts = node.Children.Skip(invoke.LinkedId is null ? 1 : 2).ToArray();
                return DescribeOperation(new(facility, node, offset, invoke.Code, parts, IsResult: false), dialect);
            case ResultComponent { Code: { } code }:
                return DescribeOperation(new(facility, node, offset, code, node.Children[1].Children, IsResult: true), dialect);
            case ErrorComponent error:
                string meaning = error.Error == ServiceError.Unknown ? error.Code.ToString() : Words.Of(error.Error);
                return DescribeReply("Return error", "Error", meaning, error.Code.Global is null ? error.Code.Local : null, node, offset);
            case RejectComponent reject:
                return DescribeReply("Reject", "Problem", Words.Of(reject.Problem), (int)reject.Problem % 10, node, offset);
            case UnreadableComponent unreadable:
                var damaged = Opaque("Component", unreadable.Octets.Span, offset + node.Offset);
                damaged.Problem = $"{unreadable.Reason} (Q.932 8.2.3.1)";
                return damaged;
            default:
                return Start("Return result", null, node, offset, out _);
        }
    }

    private static Field DescribeReply(string name, string label, string meaning, int? number, BerNode node, int offset)
    {
        var field = Start(name, meaning, node, offset, out var reading);
        reading.Show(label, node.Children[1], meaning, number);
        foreach (var parameter in node.Children.Skip(2))
            reading.ShowUnknown(parameter, "Parameter");
        return field;
    }

    private static Field DescribeOperation(Coded coded, ServiceDialect? given)
    {
        bool looksPrivate = coded.Facility is { Extension: not null } or { Profile: ProtocolProfile.NetworkingExtensions };
        var candidates = (looksPrivate ? PrivateFirst : PublicFirst).Select(OperationTable.Of).Where(table => coded.In(table) is not null);
        var clean = candidates.FirstOrDefault(table => coded.ProblemIn(table) is null);
        var table = given is { } dialect ? OperationTable.Of(dialect) : clean ?? candidates.FirstOrDefault();
        var definition = table is null ? null : coded.In(table);
        string name = definition?.Name ?? $"unknown operation {coded.Code}";

        var field = Start(coded.IsResult ? "Return result" : "Invoke", name, coded.Node, coded.Origin, out var reading);
        if (!coded.IsResult && coded.Node.Children[1] is var linked && linked != coded.Parts[0])
            reading.Show("Linked identifier", linked, Words.Of(linked.AsInteger()), linked.AsInteger());
        string text = definition is null ? name : $"{name} ({table!.Name} {coded.Code})";
        reading.Show("Operation", coded.Parts[0], text, coded.Code.Global is null ? coded.Code.Local : null);

        string? problem = definition is null ? null : coded.ProblemIn(table!);
        if (definition is not null && problem is null)
            coded.Read(definition, reading);
        else if (coded.Value is { } value)
            reading.ShowUnknown(value, coded.IsResult ? "Result" : "Argument");

        if (problem is not null)
            field.Problem = $"not a valid {table!.Name} {name}: {problem}{(clean is null ? "" : $"; it reads cleanly as {clean.Name}")}";
        return field;
    }

    private static Field Start(string name, string? text, BerNode node, int offset, out Reading reading)
    {
        var field = new Field(name, offset + node.Offset, node.End - node.Offset) { Text = text };
        reading = new Reading(field, offset);
        int? id = node.Children[0].AsInteger();
        reading.Show("Invoke identifier", node.Children[0], Words.Of(id) ?? "absent", id);
        return field;
    }

    // Octets that cannot be told apart may hold a name or a number.
    private static Field Opaque(string name, ReadOnlySpan<byte> octets, int offset) =>
        new(name, offset, octets.Length) { Text = Convert.ToHexStringLower(octets), IsPersonal = true };

    /// <summary>An operation value with the argument or result that follows it in <paramref name="Parts"/>.</summary>
    private sealed record Coded(
        FacilityContent Facility, BerNode Node, int Origin, RoseCode Code, IReadOnlyList<BerNode> Parts, bool IsResult)
    {
        public BerNode? Value => Parts.ElementAtOrDefault(1);

        public OperationDefinition? In(OperationTable table) => table.Find(Code, Facility);

        public string? ProblemIn(OperationTable table)
        {
            var trial = new Reading();
            Read(In(table)!, trial);
            return trial.Problem;
        }

        public void Read(OperationDefinition definition, Reading reading) =>
            _ = IsResult ? definition.ReadResult(Value, reading) : definition.ReadArgument(Value, reading);
    }
}
