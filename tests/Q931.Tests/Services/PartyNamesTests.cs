using IsdnStack.Core;
using IsdnStack.Q931.Services;
using IsdnStack.Tests.Support;

namespace IsdnStack.Q931.Tests.Services;

public class PartyNamesTests
{
    private const string Setup = "05";
    private const string Facility = "62";
    private const string QsigHeader = "9f aa 06 80 01 00 82 01 00 8b 01 00";
    private const string Ada = "a1 0b 02 01 01 02 01 00 80 03 41 64 61";

    [TestCase(SwitchType.Qsig, Facility, QsigHeader + Ada, TestName = "The name in a later FACILITY is found")]
    [TestCase(SwitchType.Qsig, Setup, QsigHeader + "a1 08 02 01 02 02 01 55 05 00" + Ada,
        TestName = "The name in a second component is found")]
    [TestCase(SwitchType.Qsig, Setup, QsigHeader + "a1 0d 02 01 01 02 01 00 30 05 80 03 41 64 61",
        TestName = "The name in Mitel's wrapped form is found")]
    [TestCase(SwitchType.Dms100, Setup, "9f 8b 01 00" + Ada, TestName = "The name from a DMS-100 is found")]
    [TestCase(SwitchType.Dms100, Setup, "11 be" + Ada, TestName = "The name behind a service identifier is found")]
    [TestCase(SwitchType.Qsig, Setup, "91 a1 0e 02 01 01 06 04 2b 0c 09 00 80 03 41 64 61",
        TestName = "The name under ECMA's value is found")]
    [TestCase(SwitchType.Ni2, Setup, "9f a1 10 02 01 01 02 01 00 a1 08 04 03 41 64 61 02 01 01", TestName = "The extended name is found")]
    [TestCase(SwitchType.Qsig, Setup, "9f a1 0f 02 01 01 02 01 00 a0 07 04 01 41 04 02 64 61", TestName = "The name in segments is found")]
    [TestCase(SwitchType.Qsig, Setup, "9f" + Ada + "a1 09 02", TestName = "The name before a damaged component is found")]
    public void The_caller_name_is_not_missed(SwitchType type, string message, string content) =>
        Assert.That(Read(type, message + Element(0x1C, content)), Is.EqualTo(new ReceivedName(NameRole.Calling, "Ada")));

    [Test]
    public void A_name_in_a_second_element_is_found() => Assert.That(
        Read(SwitchType.Qsig, Setup + Element(0x1C, "9f a2 03 02 01 01") + Element(0x1C, "9f" + Ada))?.Name?.Text, Is.EqualTo("Ada"));

    [Test]
    public void Information_following_announces_a_name() => Assert.That(
        Read(SwitchType.Ni2, Setup + Element(0x1C, "9f 8b 01 00 a1 0f 02 01 01 06 07 2a 86 48 ce 15 00 04 0a 01 00"))?.Follows, Is.True);

    [TestCase(Setup, "41 64 61", NameRole.Calling)]
    [TestCase(Setup, "b1 41 64 61 20 20 00", NameRole.Calling)]
    [TestCase("07", "41 64 61", NameRole.Connected)]
    [TestCase(Facility, "b1 41 64 61", NameRole.Calling)]
    [TestCase("6e", "b2 41 64 61", NameRole.Connected)]
    [TestCase("7b", "41 64 61", null)]
    [TestCase("45", "41 64 61", null)]
    [TestCase(Setup, "b1", null)]
    public void Display_is_a_name_where_a_name_belongs(string message, string display, NameRole? role) =>
        Assert.That(Read(
            SwitchType.Dms100, message + Element(0x28, display)), Is.EqualTo(role is { } whose ? new ReceivedName(whose, "Ada") : null));

    [Test]
    public void A_restriction_wins_over_Display() => Assert.That(
        Read(SwitchType.Ni2, Setup + Element(0x1C, "9f a1 08 02 01 01 02 01 00 87 00") + Element(0x28, "b1 41"))?.Name,
        Is.EqualTo(new PartyName("", Presentation.Restricted)));

    [TestCase("80 03 c5 73 61", "Åsa")]
    [TestCase("80 04 c3 85 73 61", "Åsa")]
    [TestCase("a1 07 04 02 a3 61 02 01 03", "Ła")]
    [TestCase("a1 07 04 02 b6 d0 02 01 06", "Жа")]
    [TestCase("a1 06 04 01 d9 02 01 07", "Ω")]
    [TestCase("a1 07 04 02 67 4e 02 01 08", "李")]
    [TestCase("a1 08 04 03 e6 9d 8e 02 01 09", "李")]
    public void Each_character_set_is_read(string argument, string text)
    {
        byte[] content = new FacilityContent(new InvokeComponent(1, new(0), Hex.Parse(argument))).Write();

        Assert.That(Read(SwitchType.Qsig, Setup + Element(0x1C, Hex.Format(content)))?.Name?.Text, Is.EqualTo(text));
    }

    [Test]
    public void The_published_qsig_messages_give_their_name()
    {
        var names = Corpus.Rows().Where(row => row is { Switch: "QSIG", TsharkSummary: "FACILITY" })
            .Select(row => Read(SwitchType.Qsig, Hex.Format(row.Octets.AsSpan(4)))?.Name?.Text);

        Assert.That(names, Has.Exactly(3).StartsWith("Tessa Quill"));
    }

    [TestCase(SwitchType.EuroIsdn, Side.Network, "28 03 41 64 61")]
    [TestCase(SwitchType.EuroIsdn, Side.User, "")]
    [TestCase(SwitchType.Dms100, Side.User, "28 04 b1 41 64 61")]
    [TestCase(SwitchType.Ni2, Side.User, "1c 11 9f 8b 01 00 a1 0b 02 01 7f 02 01 00 80 03 41 64 61 28 04 b1 41 64 61")]
    [TestCase(SwitchType.Qsig, Side.User, "1c 19 " + QsigHeader + " a1 0b 02 01 7f 02 01 00 80 03 41 64 61")]
    public void A_name_is_sent_as_the_profile_says(SwitchType type, Side sender, string expected) =>
        Assert.That(Added(type, sender, "Ada"), Is.EqualTo(expected));

    [TestCase(SwitchType.EuroIsdn, Side.Network, "")]
    [TestCase(SwitchType.Ni2, Side.Network, "1c 0e 9f 8b 01 00 a1 08 02 01 7f 02 01 00 87 00")]
    [TestCase(SwitchType.Ni2, Side.User, "1c 11 9f 8b 01 00 a1 0b 02 01 7f 02 01 00 82 03 41 64 61")]
    public void A_restricted_name_never_reaches_a_user(SwitchType type, Side sender, string expected) =>
        Assert.That(Added(type, sender, new("Ada", Presentation.Restricted)), Is.EqualTo(expected));

    [Test]
    public void A_long_name_is_cut_between_characters() => Assert.That(
        Read(SwitchType.Qsig, Setup + Added(SwitchType.Qsig, Side.User, new string('李', 40)))?.Name?.Text, Is.EqualTo(new string('李', 16)));

    [Test]
    public void Display_gets_only_printable_IA5() =>
        Assert.That(Added(SwitchType.EuroIsdn, Side.Network, "Å\n😀a"), Is.EqualTo("28 04 3f 3f 3f 61"));

    [Test]
    public void A_message_without_a_name_allocates_nothing()
    {
        byte[] octets = Hex.Parse("08 02 00 01 05 04 03 80 90 a3 70 02 81 31");
        var profile = SwitchProfile.For(SwitchType.Qsig);
        Assert.That(MessageView.TryParse(octets, out var message));
        PartyNames.Read(message, profile);

        long before = GC.GetAllocatedBytesForCurrentThread();
        var name = PartyNames.Read(message, profile);

        Assert.That((GC.GetAllocatedBytesForCurrentThread() - before, name), Is.EqualTo((0L, (ReceivedName?)null)));
    }

    private static string Element(int id, string content) => $"{id:x2} {Hex.Parse(content).Length:x2} {content}";

    private static ReceivedName? Read(SwitchType type, string message) =>
        PartyNames.Read(Q931Message.Parse(Hex.Parse("08 02 00 01" + message)).View, SwitchProfile.For(type));

    private static string Added(SwitchType type, Side sender, PartyName name)
    {
        var elements = new ElementSet();
        PartyNames.Add(elements, NameRole.Calling, name, SwitchProfile.For(type), sender);
        return Hex.Format(elements.Octets);
    }
}
