using IsdnStack.Core;
using IsdnStack.Tests.Support;
using static IsdnStack.Q931.ElementFaults;

namespace IsdnStack.Q931.Tests.Codec;

/// <summary>Clauses 5.8.5 to 5.8.7, and the departures that real switches make.</summary>
public class ValidationTests
{
    private const string Speech = Wire.Speech;
    private const string Setup = Wire.Setup + Speech;

    [TestCase(Setup + "1803a98381 6c03218331 70028031 a1", None, "")]
    [TestCase(Wire.Setup, MissingMandatory, "e0 04")]
    [TestCase(Wire.Setup + "0400", MissingMandatory, "e0 04")]
    [TestCase("08 02 0001 7d", MissingMandatory, "e0 14 08")]
    [TestCase(Wire.Setup + "040180", InvalidMandatory, "e4 04")]
    [TestCase(Wire.Setup + "04028190", InvalidMandatory, "e4 04")]
    [TestCase(Wire.Setup + "04028898", InvalidMandatory, "e4 04")]
    [TestCase(Wire.Setup + "0403889881", InvalidMandatory, "e4 04")]
    [TestCase(Wire.Setup + "040b 8090a3 0000000000000000", InvalidMandatory, "e4 04")]
    [TestCase(Wire.Setup + "04058090", InvalidMandatory, "e4 04")]
    [TestCase("08 02 0001 45 080180", InvalidMandatory, "e4 08")]
    [TestCase("08 02 0001 7d 0802809e 140105", InvalidMandatory, "e4 14")]
    [TestCase("08 02 0000 46 790181", InvalidMandatory, "e4 79")]
    [TestCase("08 02 0001 03 1e0280ff", InvalidMandatory, "e4 1e")]
    [TestCase("08 02 0001 79 b5 0802809f", InvalidMandatory, "e4 b0")]
    [TestCase(Setup + "0a0100", ComprehensionRequired, "e0 0a")]
    [TestCase("08 02 0001 01 08028090", ComprehensionRequired, "e0 08")]
    [TestCase(Setup + "5a0100 5b0100", Unrecognized, "e3 5a 5b")]
    [TestCase(Setup + "96 0a0100", Unrecognized, "e3 9e 0a")]
    [TestCase(Setup + "a5", Unrecognized, "e3 a5")]
    [TestCase(Setup + "790180", Unexpected, "e3 79")]
    [TestCase(Setup + "280141", Unexpected, "e3 28")]
    [TestCase(Setup + "1801a2", InvalidOptional, "e4 18")]
    [TestCase(Setup + "1802a983", InvalidOptional, "e4 18")]
    [TestCase(Setup + "1804a9930001", InvalidOptional, "e4 18")]
    [TestCase(Setup + "1803a98481", InvalidOptional, "e4 18")]
    [TestCase(Setup + "1e03808800", InvalidOptional, "e4 1e")]
    [TestCase(Setup + "200205a1", InvalidOptional, "e4 20")]
    [TestCase(Setup + "7d0491810000", AccessInformationDiscarded, "ab 7d")]
    [TestCase(Wire.Setup + "040180 5a0100 0a0100", InvalidMandatory | Unrecognized | ComprehensionRequired | OutOfSequence, "e0 0a")]
    [TestCase(Setup + "700180 1801a3", OutOfSequence, "")]
    [TestCase(Setup + "9e 370140 1801a3", None, "")]
    [TestCase(Setup + "96 370140 01011b", OutOfSequence, "")]
    [TestCase(Setup + "700180 700180", ExcessRepeat, "")]
    [TestCase(Setup + "1e028081 1e028083", None, "")]
    [TestCase(Setup + "1e028081 1e028083 1e028088", None, "")] // M.6.3.1.2 allows one more than 4.5.23.
    [TestCase(Setup + "1e028081 1e028083 1e028088 1e028084", ExcessRepeat, "")]
    [TestCase(Wire.Setup + "d2" + Speech + Speech + Speech + "1801a3 1801a3 1801a3", None, "")]
    [TestCase(Wire.Setup + Speech + Speech + Speech + Speech, ExcessRepeat, "")]
    [TestCase(Setup + "050180 70028031 94 310181", None, "")]
    [TestCase("08 02 0001 4d", None, "")]
    [TestCase("03 02 0000 0f 0101c0 1803a98381", None, "")]
    [TestCase("43 02 0000 07 1803a98381", MissingMandatory, "e0 01")]
    public void A_message_from_the_user_gets_its_faults_and_cause(string hex, ElementFaults faults, string causeAndDiagnostic)
    {
        var result = Wire.Check(hex);

        using var scope = Assert.EnterMultipleScope();
        Assert.That(result.Faults, Is.EqualTo(faults));
        Assert.That(result.Findings().Aggregate(None, (all, finding) => all | finding.Fault), Is.EqualTo(faults));
        Assert.That(Hex.Format(result.ToCause(CauseLocation.User)?.ToOctets()[3..]), Is.EqualTo(causeAndDiagnostic));
    }

    [TestCase(Setup, Side.Network, false, MissingMandatory)]
    [TestCase(Setup + "1801a3 280141", Side.Network, false, None)]
    [TestCase(Setup + "1801a3 2c0131", Side.Network, false, Unexpected)]
    [TestCase(Setup + "1801a3 2c0131", Side.Network, true, None)]
    [TestCase(Setup + "280141", Side.User, true, None)]
    public void The_direction_decides_what_is_expected(string hex, Side sender, bool isSymmetric, ElementFaults faults) =>
        Assert.That(Wire.Check(hex, sender, isSymmetric).Faults, Is.EqualTo(faults));

    [TestCase("25", Side.User, true)]
    [TestCase("25", Side.Network, false)]
    [TestCase("2d", Side.User, false)]
    [TestCase("7f", Side.User, false)]
    public void A_type_is_recognized_only_from_a_side_that_may_send_it(string type, Side sender, bool isRecognized) =>
        Assert.That(Wire.Check("08 02 0001" + type, sender).IsRecognized, Is.EqualTo(isRecognized));

    [TestCase("", false, false)]
    [TestCase("1800", false, false)]
    [TestCase("1801a2", false, true)]
    [TestCase("1801a2 1801a3", true, false)]
    public void Absent_is_told_from_invalid(string body, bool isUsable, bool isInvalid)
    {
        var result = Wire.Check("08 02 8001 02" + body);

        Assert.That(
            (result.Has(ElementId.ChannelIdentification), result.IsInvalid(ElementId.ChannelIdentification)),
            Is.EqualTo((isUsable, isInvalid)));
    }

    [Test]
    public void The_first_occurrence_is_the_one_used_and_the_offender_is_named()
    {
        var result = Wire.Check(Setup + "70028031 70028032 1801a3");

        using var scope = Assert.EnterMultipleScope();
        Assert.That(result.TryGet(out CalledPartyNumber called) ? called.Digits : null, Is.EqualTo("1"));
        Assert.That(result.Has(ElementId.ChannelIdentification), Is.True);
        Assert.That(result.Offender(OutOfSequence), Is.EqualTo((ElementKey)ElementId.ChannelIdentification));
        Assert.That(result.Offender(Fatal), Is.Null);
    }

    [TestCase("05" + Speech, 129, None)]
    [TestCase("05" + Speech, 130, AccessInformationDiscarded)]
    [TestCase("20", 255, None)]
    public void User_user_may_be_longer_in_user_information(string start, int length, ElementFaults faults) =>
        Assert.That(Wire.Check($"08 02 0001 {start} 7e {length:x2} {new string('0', 2 * length)}").Faults, Is.EqualTo(faults));

    [Test]
    public void A_long_call_identity_or_display_is_cut_and_used()
    {
        var suspend = Wire.Check("08 02 0001 25 10 09 010203040506070809");
        var display = Wire.Message("08 02 0001 7b 28 51" + new string('4', 162)).Get<Display>();

        using var scope = Assert.EnterMultipleScope();
        Assert.That(suspend.TryGet(out CallIdentity identity) ? identity.Identity.ToString() : null, Is.EqualTo("0102030405060708"));
        Assert.That(display?.Text, Is.EqualTo(new string('D', 80)));
    }

    [Test]
    public void Lucents_wrong_extension_bit_does_not_put_octet_3a_among_the_digits()
    {
        var number = Tolerated<ConnectedNumber>("08 02 8001 07 4c 05 a1 a3 313233", "wrong extension bit");

        Assert.That(
            (number.Digits, number.Presentation, number.Screening),
            Is.EqualTo(("123", Presentation.Restricted, Screening.NetworkProvided)));
    }

    [Test]
    public void An_extension_bit_that_promises_an_absent_octet_3a_costs_no_digit() =>
        Assert.That(Tolerated<CalledPartyNumber>(Setup + "70 04 21 313233", "wrong extension bit").Digits, Is.EqualTo("123"));

    [Test]
    public void A_channel_number_without_its_extension_bit_is_read() =>
        Assert.That(Tolerated<ChannelIdentification>(Setup + "18 03 a9 83 05", "wrong extension bit").Channel, Is.EqualTo(5));

    [Test]
    public void Cause_octet_3a_is_not_taken_for_the_cause_value()
    {
        var result = Wire.Check("08 02 0001 45 08 03 02 80 91");

        using var scope = Assert.EnterMultipleScope();
        Assert.That(result.TryGet(out Cause cause) ? cause.Value : default, Is.EqualTo(CauseValue.UserBusy));
        Assert.That(result.Faults, Is.EqualTo(None));
        Assert.That(Tolerated<Cause>("08 02 0001 45 08 02 02 91", "wrong extension bit").Value, Is.EqualTo(CauseValue.UserBusy));
    }

    [Test]
    public void Nuls_in_numbers_and_text_are_dropped()
    {
        using var scope = Assert.EnterMultipleScope();
        Assert.That(Tolerated<CallingPartyNumber>(Setup + "6c 07 2183 0031003200", "NUL").Digits, Is.EqualTo("12"));
        Assert.That(Tolerated<CalledPartyNumber>(Setup + "70 04 80 003132", "NUL").Digits, Is.EqualTo("12"));
        Assert.That(Tolerated<KeypadFacility>(Setup + "2c 02 3100", "NUL").Keys, Is.EqualTo("1"));
        Assert.That(Tolerated<Display>(Setup + "28 03 410042", "NUL").Text, Is.EqualTo("AB"));
    }

    [Test]
    public void A_stray_last_octet_loses_no_element_and_no_call([Values("00", "04", "0a", "70", "7e")] string stray) =>
        Assert.That(Tolerated<CalledPartyNumber>(Setup + "70 02 8031" + stray, "stray octet").Digits, Is.EqualTo("1"));

    [Test]
    public void No_stray_last_octet_is_fatal() =>
        Assert.That(Enumerable.Range(0, 256).Where(stray => (Wire.Check($"{Setup}{stray:x2}").Faults & Fatal) != 0), Is.Empty);

    private static T Tolerated<T>(string hex, string words)
        where T : struct, IElement<T>
    {
        var result = Wire.Check(hex, isSymmetric: true);
        Assert.That(result.Faults, Is.EqualTo(Deviation));
        Assert.That(result.Findings().Single().Text, Does.Contain(words));
        Assert.That(Wire.Describe(hex).Problems(), Does.Contain(words));
        Assert.That(result.TryGet(out T element), Is.True);
        return element;
    }
}
