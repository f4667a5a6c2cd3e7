using System.Diagnostics;
using System.Runtime.CompilerServices;
using IsdnStack.Core;

namespace IsdnStack.Q931;

/// <summary>A message after <see cref="MessageValidator.Check"/>: its usable elements and its faults.</summary>
public ref struct CheckedMessage
{
    private ulong _usable;
    private ulong _invalid;

    /// <summary>The message that was checked.</summary>
    public MessageView Message { readonly get; internal set; }

    /// <summary>Every kind of fault that was found.</summary>
    public ElementFaults Faults { readonly get; internal set; }

    /// <summary>Whether the type is one that the sender's side may send. If not, 5.8.4 applies and no element was looked at.</summary>
    public bool IsRecognized { readonly get; internal set; }

    internal Side Sender { readonly get; set; }

    internal bool IsSymmetric { readonly get; set; }

    /// <summary>False if the check has shown that there is no shift, and that every element is usable and occurs once.</summary>
    internal bool IsIrregular { readonly get; set; }

    /// <summary>The value of <see cref="ToCause"/>, for a message that has one.</summary>
    internal readonly CauseValue GravestCause => Gravest(Faults).Value;

    /// <summary>Whether the message has a usable element with this identifier.</summary>
    public readonly bool Has(ElementKey key) => (_usable & ElementCatalog.BitOf(key)) != 0;

    /// <summary>Whether the element is there but none of its occurrences can be used. An empty element counts as absent.</summary>
    public readonly bool IsInvalid(ElementKey key) => (_invalid & ~_usable & ElementCatalog.BitOf(key)) != 0;

    /// <summary>The content of the first usable occurrence.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool TryGet(ElementKey key, out ReadOnlySpan<byte> content)
    {
        bool isUsable = Has(key);
        content = !isUsable ? default : IsIrregular ? FindAmongIrregular(key) : FindAmongFlawless(key.Id);
        return isUsable;
    }

    /// <summary>The first usable occurrence, decoded.</summary>
    public readonly bool TryGet<T>(out T element)
        where T : struct, IElement<T>
    {
        element = default;
        return TryGet(element.Key, out var content) && ElementExtensions.TryRead(content, out element);
    }

    /// <summary>Each fault with its element and in words. This checks the message again, and allocates.</summary>
    public readonly IReadOnlyList<ElementFinding> Findings() => MessageValidator.Explain(Message, Sender, IsSymmetric);

    /// <summary>The first element with one of these faults; null if there is none.</summary>
    public readonly ElementKey? Offender(ElementFaults faults) =>
        (Faults & faults) == 0 ? null : Findings().First(finding => (finding.Fault & faults) != 0).Element;

    /// <summary>
    /// The cause that answers the gravest fault (96, 100, 99 or 43), with the offending identifiers as its diagnostic;
    /// null if no fault calls for one.
    /// </summary>
    public readonly Cause? ToCause(CauseLocation location)
    {
        if ((Faults & (ElementFaults.Fatal | ElementFaults.Reportable)) == 0)
            return null;

        var (value, faults) = Gravest(Faults);
        List<byte> diagnostic = [];
        foreach (var key in Findings().Where(finding => (finding.Fault & faults) != 0).Select(finding => finding.Element).Distinct())
        {
            // 5.8.5: an element of another codeset is named behind a shift.
            byte[] name = key.Codeset == 0 ? [(byte)key.Id] : [ElementFormat.Shift(key.Codeset, isLocking: false), (byte)key.Id];
            if (diagnostic.Count + name.Length <= Cause.MaxDiagnosticLength)
                diagnostic.AddRange(name);
        }

        return new Cause(value, location) { Diagnostic = diagnostic.ToArray() };
    }

    internal void Accept(ulong bits) => _usable |= bits;

    internal void Refuse(ElementDescription description) => _invalid |= description.Bit;

    private static (CauseValue Value, ElementFaults Faults) Gravest(ElementFaults faults)
    {
        (CauseValue Value, ElementFaults Faults)[] precedence =
        [
            (CauseValue.MandatoryElementMissing, ElementFaults.MissingMandatory | ElementFaults.ComprehensionRequired),
            (CauseValue.InvalidElementContents, ElementFaults.InvalidMandatory),
            (CauseValue.ElementNotImplemented, ElementFaults.Unrecognized | ElementFaults.Unexpected),
            (CauseValue.InvalidElementContents, ElementFaults.InvalidOptional),
            (CauseValue.AccessInformationDiscarded, ElementFaults.AccessInformationDiscarded),
        ];
        return precedence.First(entry => (entry.Faults & faults) != 0);
    }

    private readonly ReadOnlySpan<byte> FindAmongFlawless(ElementId id)
    {
        var octets = Message.Octets;
        int at = Message.HeaderLength;
        while (ElementFormat.IdOf(octets[at]) != id)
            at += ElementFormat.LengthAt(octets, at);
        return octets[at] >= 0x80 ? octets.Slice(at, 1) : octets.Slice(at + 2, octets[at + 1]);
    }

    // Repeats that are ignored as excess come after those that count, so the first that is sound was the first accepted.
    private readonly ReadOnlySpan<byte> FindAmongIrregular(ElementKey key)
    {
        var description = ElementCatalog.Find(key)!;
        foreach (var element in Message.Elements)
        {
            if (element.Key == key && !element.IsTruncated && !element.Content.IsEmpty && !description.IsTooLong(element, Message.Type)
                && description.Check(element.Content, out _))
            {
                return element.Content;
            }
        }

        throw new UnreachableException();
    }
}
