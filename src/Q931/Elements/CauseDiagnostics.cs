using System.Text;
using IsdnStack.Core;

namespace IsdnStack.Q931;

/// <summary>Displays a cause's diagnostic, whose format Q.850 ties to the cause value.</summary>
internal static class CauseDiagnostics
{
    public static void Describe(FieldSink sink, CauseValue cause, int at, ReadOnlySpan<byte> diagnostic)
    {
        int read = diagnostic.IsEmpty ? 0 : cause switch
        {
            CauseValue.UnallocatedNumber or CauseValue.NoRouteToDestination or CauseValue.QualityOfServiceNotAvailable =>
                Condition(sink, at, diagnostic[0]),
            CauseValue.CallRejected => Rejection(sink, at, diagnostic),
            CauseValue.UserBusy or CauseValue.NoChannelAvailable when diagnostic[0] is 0x81 or 0x82 or 0x01 or 0x02 =>
                One(sink, new Bits(0x7F, "CCBS indicator"), at, diagnostic[0], [null, "CCBS possible", "CCBS not possible"]),
            CauseValue.AccessInformationDiscarded or CauseValue.IncompatibleDestination or CauseValue.MandatoryElementMissing
                or CauseValue.ElementNotImplemented or CauseValue.InvalidElementContents => Identifiers(sink, at, diagnostic),
            CauseValue.MessageTypeNotImplemented or CauseValue.MessageNotCompatibleOrNotImplemented
                or CauseValue.MessageNotCompatibleWithState => Message(sink, at, diagnostic[0]),
            CauseValue.RecoveryOnTimerExpiry => Timer(sink, at, diagnostic),
            _ => 0,
        };

        // What is left may be a new number or the called user's own words.
        sink.AddOctets("Diagnostic", at + read, diagnostic[read..], isPersonal: true);
    }

    private static int Condition(FieldSink sink, int at, byte octet)
    {
        One(sink, new Bits(0x08, "Origin"), at, octet, ["Network service provider", "Network service user"]);
        One(sink, new Bits(0x04, "Abnormal"), at, octet, ["No", "Yes"]);
        return Duration(sink, at, octet);
    }

    private static int Duration(FieldSink sink, int at, byte octet) =>
        One(sink, new Bits(0x03, "Condition"), at, octet, ["Unknown", "Permanent", "Transient"]);

    private static int Rejection(FieldSink sink, int at, ReadOnlySpan<byte> diagnostic)
    {
        var reason = new Bits(0x7C, "Rejection reason");
        One(sink, reason, at, diagnostic[0], ["User specific", "Element missing", "Element contents are not sufficient"]);
        Duration(sink, at, diagnostic[0]);
        return 1 + (reason.Get(diagnostic[0]) is 1 or 2 ? Identifiers(sink, at + 1, diagnostic[1..]) : 0);
    }

    private static int Identifiers(FieldSink sink, int at, ReadOnlySpan<byte> diagnostic)
    {
        byte locked = 0, codeset = 0;
        foreach (byte octet in diagnostic)
        {
            if (ElementFormat.IsShift(octet))
            {
                codeset = ElementFormat.CodesetOf(octet);
                locked = ElementFormat.IsLockingShift(octet) ? codeset : locked;
                sink.Add("Shift", at++, 1, codeset, $"Codeset {codeset}");
                continue;
            }

            sink.Add("Offending element", at++, 1, octet, new ElementKey(codeset, ElementFormat.IdOf(octet)).ToString());
            codeset = locked;
        }

        return diagnostic.Length;
    }

    private static int Message(FieldSink sink, int at, byte octet)
    {
        sink.Add("Offending message", at, 1, octet, MessageTypeOctet.Read(ProtocolDiscriminator.CallControl, octet).Name());
        return 1;
    }

    private static int Timer(FieldSink sink, int at, ReadOnlySpan<byte> diagnostic)
    {
        if (diagnostic.Length != 3 || diagnostic.ContainsAnyExceptInRange((byte)'0', (byte)'9'))
            return 0;
        sink.Add("Timer", at, 3, number: null, "T" + Encoding.ASCII.GetString(diagnostic));
        return 3;
    }

    private static int One(FieldSink sink, Bits bits, int at, byte octet, string?[] meanings)
    {
        sink.AddBits(bits, at, bits.Get(octet), meanings.ElementAtOrDefault(bits.Get(octet)) ?? "Reserved");
        return 1;
    }
}
