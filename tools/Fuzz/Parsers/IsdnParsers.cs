using System.Reflection;
using IsdnStack.Lapd;
using IsdnStack.Q931;
using IsdnStack.Q931.Services;

namespace IsdnStack.Fuzz;

/// <summary>LAPD and Q.931. The length of an input chooses the sender, so that a plain message is a seed.</summary>
internal static class IsdnParsers
{
    private static readonly FacilityHook Facilities = FacilityDecoder.For(null);

    /// <summary>For each identifier, the checks of the element types that have it in some codeset.</summary>
    private static readonly Action<ReadOnlySpan<byte>>?[] ElementChecks = FindElementChecks();

    public static void Lapd(ReadOnlySpan<byte> input)
    {
        if (LapdFrame.TryParse(input, out var frame))
            Require.That(frame.HeaderLength + frame.Information.Length == input.Length, "a frame is its header and its information");
        Require.FieldsWithin(LapdDecoder.Describe(input, SenderOf(input)), input.Length);
    }

    public static void Validator(ReadOnlySpan<byte> input)
    {
        if (!MessageView.TryParse(input, out var message))
            return;

        var result = MessageValidator.Check(message, SenderOf(input) ?? Side.User, isSymmetric: SenderOf(input) is null);
        Require.That(
            result.ToCause(CauseLocation.User) is not null || (result.Faults & ElementFaults.Fatal) == 0, "a fatal fault has a cause");
        Require.That(
            !result.Has(ElementId.ChannelIdentification) || result.TryGet(out ChannelIdentification _), "a usable element can be read");
    }

    /// <summary>An identifier, an octet that is ignored as the length, and the content.</summary>
    public static void Element(ReadOnlySpan<byte> input)
    {
        if (input.Length >= 2)
            ElementChecks[input[0]]?.Invoke(input[0] < 0x80 ? input[2..Math.Min(input.Length, 257)] : input[..1]);
    }

    public static void Decoder(ReadOnlySpan<byte> input)
    {
        Require.FieldsWithin(Q931Decoder.Describe(input, SenderOf(input), 0, Facilities), input.Length);
        if (MessageView.TryParse(input, out var message))
            PartyNames.Read(message, SwitchProfile.For((SwitchType)(input.Length % 6)));
    }

    /// <summary>Fails on an I frame whose message has a bearer with rate adaption: some ten octets have to fit together.</summary>
    public static void PlantedFault(ReadOnlySpan<byte> input)
    {
        if (LapdFrame.TryParse(input, out var frame) && frame.Kind == FrameKind.Information
            && MessageView.TryParse(frame.Information, out var message))
            Require.That(message.Get<BearerCapability>()?.RateAdaption is null, "the planted fault stays hidden");
    }

    private static Side? SenderOf(ReadOnlySpan<byte> input) => (input.Length % 3) switch { 0 => Side.User, 1 => Side.Network, _ => null };

    private static Action<ReadOnlySpan<byte>>?[] FindElementChecks()
    {
        var checks = new Action<ReadOnlySpan<byte>>?[256];
        var check = typeof(IsdnParsers).GetMethod(nameof(CheckElement), BindingFlags.NonPublic | BindingFlags.Static)!;
        foreach (var type in typeof(IElement).Assembly.GetExportedTypes().Where(IsTypedElement))
        {
            var key = ((IElement)Activator.CreateInstance(type)!).Key;
            checks[(int)key.Id] += check.MakeGenericMethod(type).CreateDelegate<Action<ReadOnlySpan<byte>>>();
        }

        return checks;

        static bool IsTypedElement(Type type) => type.IsValueType
            && type.GetInterfaces().Any(face => face.IsGenericType && face.GetGenericTypeDefinition() == typeof(IElement<>));
    }

    // An application passes on what it has read, so that must be writable.
    private static void CheckElement<T>(ReadOnlySpan<byte> content)
        where T : struct, IElement<T>
    {
        if (!ElementExtensions.TryRead(content, out T element))
            return;

        // Text of nothing but NUL characters is written as an element without content, which counts as absent.
        var written = new ElementEnumerator(element.ToOctets());
        if (!written.TryFind(element.Key, out var view) || !view.Content.IsEmpty)
            Require.That(element.Equals(written.Get<T>()), "an element is written as it was read");
    }
}
