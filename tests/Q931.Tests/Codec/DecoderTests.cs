using IsdnStack.Core;
using IsdnStack.Tests.Support;

namespace IsdnStack.Q931.Tests.Codec;

public class DecoderTests
{
    private const string Setup = Wire.Setup + Wire.Speech;

    [Test]
    public void A_field_has_its_place_bits_number_and_meaning()
    {
        var root = Q931Decoder.Describe(Hex.Parse(Setup + "1803a98385 7002a131"), Side.User, offset: 4);
        var type = root.Find("Type of number")!;

        using var scope = Assert.EnterMultipleScope();
        Assert.That((root.Text, root.Number, root.Offset, root.Length), Is.EqualTo(("SETUP", 5L, 4, 19)));
        Assert.That((type.Offset, type.Length, type.Mask, type.Number, type.Text), Is.EqualTo((21, 1, (byte)0x70, 2L, "National")));
        Assert.That(root.Find("Bearer capability")!.Text, Is.EqualTo("Speech, 64 kbit/s, G.711 A-law"));
        Assert.That(root.Find("Channel identification")!.Text, Is.EqualTo("B channel 5, exclusive"));
        Assert.That(root.Problems(), Is.Empty);
    }

    [TestCase("08 02 0001", "5.8.2")]
    [TestCase("08 02 0001 7f", "5.8.4")]
    [TestCase(Wire.Setup, "Bearer capability is mandatory and is missing (Q.931 5.8.6.1).")]
    [TestCase(Wire.Setup + "040180", "Bearer capability is too short (Q.931 4.5.5).")]
    [TestCase(Setup + "70028231", "the reserved value 2 in Numbering plan (Q.931 4.5.8).")]
    [TestCase(Setup + "700580", "runs past the end")]
    [TestCase(Setup + "96 95", "4.5.3")]
    [TestCase(Setup + "29031a0d01", "does not exist")]
    public void A_problem_is_given_in_words_with_its_clause(string hex, string words) =>
        Assert.That(Wire.Describe(hex).Problems(), Does.Contain(words));

    [Test]
    public void The_direction_is_judged_only_when_the_sender_is_known()
    {
        using var scope = Assert.EnterMultipleScope();
        Assert.That(Wire.Describe(Setup + "280141").Problems(), Is.Empty);
        Assert.That(Wire.Describe(Setup + "280141", Side.User).Find("Display")!.Problem, Does.Contain("5.8.7.3"));
    }

    [TestCase("e6 333033", "Timer", "T303")]
    [TestCase("e0 04", "Offending element", "Bearer capability")]
    [TestCase("e3 9c 31", "Offending element", "Transit counter")]
    [TestCase("e5 02", "Offending message", "CALL PROCEEDING")]
    [TestCase("81 82", "Condition", "Transient")]
    [TestCase("95 85 70", "Offending element", "Called party number")]
    [TestCase("91 81", "CCBS indicator", "CCBS possible")]
    [TestCase("96 70028031", "Diagnostic", "70028031")]
    public void A_diagnostic_is_read_by_its_cause(string content, string field, string text)
    {
        string hex = $"08 02 0001 45 08 {Hex.Parse(content).Length + 1:x2} 80 {content}";

        Assert.That(Wire.Describe(hex).Find(field)?.Text, Is.EqualTo(text));
    }

    [Test]
    public void Exactly_the_digits_names_free_text_and_unread_octets_are_personal()
    {
        // Every personal octet here is 0x39, and no other is.
        byte[] message = Hex.Parse(
            Setup + "1c0139 2803b13939 2c0139 3a0139 5a0139 6c0421833939 7002a139 7102a039 7e020439 96 280139 37024039");
        var fields = Q931Decoder.Describe(message).Flatten().ToList();

        using var scope = Assert.EnterMultipleScope();
        Assert.That(
            fields.Where(field => field.IsPersonal).SelectMany(field => Enumerable.Range(field.Offset, field.Length)),
            Is.EqualTo(Enumerable.Range(0, message.Length).Where(at => message[at] == 0x39)));
        Assert.That(fields.Where(field => !field.IsPersonal).Select(field => field.Text ?? ""), Has.None.Matches<string>(HasLoneNine));
    }

    [Test]
    public void Facility_content_goes_to_the_hook_in_either_codeset()
    {
        List<string> calls = [];
        Q931Decoder.Describe(
            Hex.Parse("08 00 62 1c0291a1 96 1c019f"), offset: 10,
            describeFacility: (element, content, offset) => calls.Add($"{element.Name} {Hex.Format(content)} {offset}"));

        Assert.That(calls, Is.EqualTo(new[] { "Facility 91 a1 15", "Facility (codeset 6) 9f 20" }));
    }

    [Test]
    public void The_published_messages_have_no_fault_and_each_element_is_written_back_as_it_came()
    {
        using var scope = Assert.EnterMultipleScope();
        foreach (byte[] octets in Wire.CorpusMessages(_ => true))
        {
            var message = Q931Message.Parse(octets);
            var typed = message.RawElements.Select(raw => Wire.Around(raw.ToOctets()).Get(Wire.TypeByKey[raw.Key])!);
            Assert.That(Q931Decoder.Describe(octets).Problems(), Is.Empty, Hex.Format(octets));
            Assert.That(Hex.Format([.. typed.SelectMany(element => element.ToOctets())]), Is.EqualTo(Hex.Format(message.View.Body)));
        }
    }

    private static bool HasLoneNine(string? text) =>
        text!.Replace("Q.931", "", StringComparison.Ordinal).Contains('9', StringComparison.Ordinal);
}
