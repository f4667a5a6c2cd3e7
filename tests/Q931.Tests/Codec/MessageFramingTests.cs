using IsdnStack.Core;
using IsdnStack.Tests.Support;

namespace IsdnStack.Q931.Tests.Codec;

public class MessageFramingTests
{
    [TestCase("", MessageError.TooShort)]
    [TestCase("08", MessageError.TooShort)]
    [TestCase("08 02 0001", MessageError.TooShort)]
    [TestCase("09 02 0001 05", MessageError.UnknownDiscriminator)]
    [TestCase("08 12 0001 05", MessageError.InvalidCallReference)]
    [TestCase("08 03 000001 05", MessageError.CallReferenceTooLong)]
    public void A_bad_header_is_refused_with_its_reason(string hex, MessageError expected)
    {
        using var scope = Assert.EnterMultipleScope();
        Assert.That(MessageView.TryParse(Hex.Parse(hex), out _, out var error), Is.False);
        Assert.That(error, Is.EqualTo(expected));
        Assert.That(() => Wire.Message(hex), Throws.TypeOf<FormatException>().With.Message.Contains("5.8."));
    }

    [Test]
    public void A_message_past_the_limit_is_refused() =>
        Assert.That(() => Wire.Around(new byte[MessageView.MaxLength]), Throws.ArgumentException.With.Message.Contains("4160"));

    [TestCase("08 02 ffff 7b", 32767, true, 2, false, false)]
    [TestCase("08 02 0100 7b", 256, false, 2, false, false)]
    [TestCase("08 01 ae 7b", 46, true, 1, false, false)]
    [TestCase("08 02 8000 7b", 0, true, 2, false, true)]
    [TestCase("08 01 00 7b", 0, false, 1, false, true)]
    [TestCase("08 00 7b", 0, false, 0, true, false)]
    public void A_call_reference_is_read_and_written(string hex, int value, bool flag, int length, bool isDummy, bool isGlobal)
    {
        var reference = new CallReference(value, flag, length);

        using var scope = Assert.EnterMultipleScope();
        Assert.That(Wire.Message(hex).CallReference, Is.EqualTo(reference));
        Assert.That((reference.IsDummy, reference.IsGlobal), Is.EqualTo((isDummy, isGlobal)));
        Assert.That(Hex.Format(Q931Message.Create(MessageType.Information, reference).Octets), Is.EqualTo(Wire.Tidy(hex)));
    }

    [TestCase(128, 1)]
    [TestCase(32768, 2)]
    [TestCase(-1, 2)]
    [TestCase(1, 3)]
    public void A_call_reference_that_does_not_fit_is_refused(int value, int length) =>
        Assert.That(() => Q931Message.Create(MessageType.Setup, new CallReference(value, false, length)), Throws.ArgumentException);

    [TestCase(0x03, "0f", MessageType.Service)]
    [TestCase(0x03, "07", MessageType.ServiceAcknowledge)]
    [TestCase(0x43, "07", MessageType.Service)]
    [TestCase(0x43, "0f", MessageType.ServiceAcknowledge)]
    [TestCase(0x08, "07", MessageType.Connect)]
    [TestCase(0x08, "0f", MessageType.ConnectAcknowledge)]
    public void The_discriminator_is_read_before_the_type(byte discriminator, string typeOctet, MessageType type)
    {
        string hex = $"{discriminator:x2} 02 0001 {typeOctet}";
        var written = Q931Message.Create(type, Wire.Call, [], (ProtocolDiscriminator)discriminator);

        using var scope = Assert.EnterMultipleScope();
        Assert.That(Wire.Message(hex).Type, Is.EqualTo(type));
        Assert.That(Hex.Format(written.Octets), Is.EqualTo(Wire.Tidy(hex)));
    }

    [TestCase("08 02 0001 8f")]
    [TestCase("03 02 0001 05")]
    [TestCase("43 02 0001 45")]
    public void A_type_of_another_protocol_is_not_mistaken_for_one_of_this(string hex) =>
        Assert.That(Wire.Message(hex).Type, Is.EqualTo(MessageType.Unknown));

    [TestCase("9e 2801 41 7001 80", "6:28 0:70")]
    [TestCase("95 3201 80 98 7001 80 3301 00 96 2801 41", "5:32 0:70 5:33 6:28")]
    [TestCase("9d 96 2801 41 2901 00", "6:28 6:29")]
    [TestCase("a1 d2 b0 7001 80 9e", "0:a1 0:d0 0:b0 0:70")]
    public void Shifts_select_the_codeset(string body, string keys) => Assert.That(
        string.Join(' ', Wire.Message(Wire.Setup + body).RawElements.Select(element => $"{element.Key.Codeset}:{(byte)element.Key.Id:x2}")),
        Is.EqualTo(keys));

    [Test]
    public void The_rest_of_a_segment_is_not_read_as_elements()
    {
        const string Segment = "08 02 0001 60 00 02 8105 7e ff 04";

        using var scope = Assert.EnterMultipleScope();
        Assert.That(Wire.Message(Segment).RawElements, Has.Count.EqualTo(1));
        Assert.That(Wire.Check(Segment).Faults, Is.EqualTo(ElementFaults.None));
    }

    [Test]
    public void A_set_keeps_wire_order_whatever_the_order_of_adding()
    {
        var set = new ElementSet
        {
            new OriginatingLineInformation(27),
            new CalledPartyNumber("1"),
            new TransitCounter(1),
            RepeatIndicator.PrioritizedList,
            BearerCapability.Unrestricted,
            new SendingComplete(),
            BearerCapability.Speech(Layer1Protocol.ALaw),
            { new ElementKey(6, (ElementId)0x7F), [0x81] },
        };

        Assert.That(Hex.Format(set.Octets), Is.EqualTo(Wire.Tidy("a1 d2 04028890 04038090a3 70028031 94 310181 96 01011b 7f0181")));
    }

    [TestCase(0, 0x04, "70028031 94 310181 96 01011b 280141")]
    [TestCase(4, 0x31, "d2 04028890 04028890 70028031 96 01011b 280141")]
    [TestCase(6, 0x28, "d2 04028890 04028890 70028031 94 310181 96 01011b")]
    [TestCase(6, 0x01, "d2 04028890 04028890 70028031 94 310181 96 280141")]
    public void Removing_takes_the_repeat_indicator_and_an_idle_shift_too(byte codeset, byte id, string left)
    {
        var set = new ElementSet().AddEncoded(Hex.Parse("d2 04028890 04028890 70028031 94 310181 96 01011b 280141"));
        var key = new ElementKey(codeset, (ElementId)id);

        using var scope = Assert.EnterMultipleScope();
        Assert.That((set.Contains(key), set.Remove(key), set.Contains(key), set.Remove(key)), Is.EqualTo((true, true, false, false)));
        Assert.That(Hex.Format(set.Octets), Is.EqualTo(Wire.Tidy(left)));
    }

    [TestCase("1801a3", "a1 04028890 700180", "a1 04028890 1801a3 700180")]
    [TestCase("04038090a3", "d2 04028890 04028891 700180", "04038090a3 700180")]
    [TestCase("08028090 96 280141", "95 320180 96 01011b 280142", "08028090 95 320180 96 01011b 280141")]
    [TestCase("280141", "9e 280142 700180", "9e 280142 280141 700180")]
    [TestCase("", "7e", "7e")]
    public void Merging_orders_two_runs_and_the_first_one_wins(string own, string other, string merged)
    {
        var writer = new MessageWriter(new byte[64]);
        writer.WriteMerged(Hex.Parse(own), Hex.Parse(other));

        Assert.That(Hex.Format(writer.Octets), Is.EqualTo(Wire.Tidy(merged)));
    }

    [Test]
    public void A_full_buffer_is_a_flag_and_the_needed_length_is_known([Range(0, 15)] int room)
    {
        var writer = new MessageWriter(new byte[room]);
        writer.WriteHeader(Wire.Call, MessageType.Setup);
        writer.Write(new CallingPartyNumber("1", Presentation: Presentation.Allowed));
        writer.WriteLockingShift(6);
        writer.Write(new OriginatingLineInformation(27));
        writer.WriteRaw([0xA1]);

        Assert.That(
            (writer.HasOverflowed, writer.Length, Hex.Format(writer.Octets)),
            Is.EqualTo((room < 15, 15, room < 15 ? "" : Wire.Tidy(Wire.Setup + "6c03008031 96 01011b a1"))));
    }

    [Test]
    public void Writing_checking_and_reading_a_call_allocates_nothing()
    {
        var set = new ElementSet();
        byte[] buffer = new byte[260];
        RunCall(set, buffer);

        long before = GC.GetAllocatedBytesForCurrentThread();
        int result = RunCall(set, buffer);
        long allocated = GC.GetAllocatedBytesForCurrentThread() - before;

        Assert.That((result, allocated), Is.EqualTo((7 + 1 + 4 + 16, 0L)));
    }

    private static int RunCall(ElementSet set, byte[] buffer)
    {
        set.Clear();
        set.Add(new CalledPartyNumber("1234")).Add(BearerCapability.Speech(Layer1Protocol.ALaw)).Add(new Display("Ann"));
        var own = new MessageWriter(stackalloc byte[16]);
        own.Write(ChannelIdentification.Primary(7));
        var writer = new MessageWriter(buffer);
        writer.WriteHeader(Wire.Call, MessageType.Setup);
        writer.WriteMerged(own.Octets, set.Octets);

        int sum = 0;
        if (MessageView.TryParse(writer.Octets, out var setup) && MessageValidator.Check(setup, Side.Network) is var result
            && result.TryGet(out ChannelIdentification channel) && result.TryGet(out BearerCapability bearer)
            && result.TryGet(ElementId.CalledPartyNumber, out var called))
        {
            sum = channel.Channel + bearer.ChannelCount + NumberDigits.Of(called).Length;
        }

        return sum + (Cause.TryRead([0x80, 0x90], out var cause) ? (int)cause.Value : 0);
    }
}
