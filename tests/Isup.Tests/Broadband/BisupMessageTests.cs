using IsdnStack.Isup.Broadband;
using IsdnStack.Tests.Support;
using P = IsdnStack.Isup.Broadband.BisupParameters;
using T = IsdnStack.Isup.Broadband.BisupMessageType;

namespace IsdnStack.Isup.Tests.Broadband;

public class BisupMessageTests
{
    private const string Release = "0c 00 11 80 03 00 06 00 80 00 00 00 07 12 00 04 00 80 80 90";

    // Q.2763 table 1 and Q.2769.1 5.1, with the number of parameters in each message's table.
    private static readonly (T Type, int Code, int Parameters)[] Table =
    [
        (T.AddressComplete, 0b0000_0110, 27), (T.Answer, 0b0000_1001, 43), (T.ApplicationTransport, 0b0100_0001, 1),
        (T.Blocking, 0b0001_0011, 2), (T.BlockingAcknowledgement, 0b0001_0101, 1), (T.CallProgress, 0b0010_1100, 31),
        (T.CallTransfer, 0b0011_1001, 4), (T.ConnectionAvailable, 0b0011_1101, 3), (T.Confusion, 0b0010_1111, 2),
        (T.ConsistencyCheckRequest, 0b0000_0101, 2), (T.ConsistencyCheckRequestAcknowledgement, 0b0001_0001, 2),
        (T.ConsistencyCheckEnd, 0b0001_0111, 1), (T.ConsistencyCheckEndAcknowledgement, 0b0001_1000, 2), (T.Facility, 0b0011_0011, 3),
        (T.ForwardTransfer, 0b0000_1000, 1), (T.IdentificationRequest, 0b0011_0110, 2), (T.IdentificationResponse, 0b0011_0111, 6),
        (T.InitialAddress, 0b0000_0001, 77 + 3), (T.InitialAddressAcknowledgement, 0b0000_1010, 3),
        (T.InitialAddressReject, 0b0000_1011, 3),
        (T.LoopPrevention, 0b0100_0000, 3), (T.ModifyAcknowledgement, 0b0011_1010, 5), (T.ModifyReject, 0b0011_1011, 3),
        (T.ModifyRequest, 0b0011_1100, 6), (T.NetworkResourceManagement, 0b0011_0010, 2), (T.PreReleaseInformation, 0b0100_0010, 1),
        (T.Release, 0b0000_1100, 16), (T.ReleaseComplete, 0b0001_0000, 2), (T.Reset, 0b0001_0010, 2),
        (T.ResetAcknowledgement, 0b0000_1111, 1), (T.Resume, 0b0000_1110, 2), (T.Segmentation, 0b0011_1000, 13),
        (T.SubsequentAddress, 0b0000_0010, 2), (T.Suspend, 0b0000_1101, 2), (T.Unblocking, 0b0001_0100, 2),
        (T.UnblockingAcknowledgement, 0b0001_0110, 1), (T.UserPartAvailable, 0b0011_0101, 1), (T.UserPartTest, 0b0011_0100, 1),
        (T.UserToUserInformation, 0b0010_1101, 3), (T.SubsequentDirectoryNumber, 0b0100_0011, 2),
    ];

    [Test]
    public void Every_message_has_its_code_and_its_parameters() => Assert.That(
        Enum.GetValues<T>().Select(type => (type, (int)type, P.All.Count(parameter => parameter.IsListedFor(type)))),
        Is.EquivalentTo(Table));

    [Test]
    public void A_release_is_built_as_figures_1_and_2_say()
    {
        var message = new BisupMessage(T.Release).Set(P.DestinationSignallingId, 7u).Set(P.Cause, new(Core.CauseValue.NormalClearing));
        Assert.That(Hex.Format(message.ToArray()), Is.EqualTo(Release));
    }

    [Test]
    public void A_message_is_read_in_place_without_allocation()
    {
        byte[] octets = Hex.Parse(Release);
        _ = BisupMessageView.Read(octets, out _);
        long before = GC.GetAllocatedBytesForCurrentThread();
        var fault = BisupMessageView.Read(octets, out var view);
        long allocated = GC.GetAllocatedBytesForCurrentThread() - before;
        Assert.That((fault, allocated, view.Type, view.Get(P.DestinationSignallingId)),
            Is.EqualTo(((BisupFault?)null, 0L, T.Release, (uint?)7)));
    }

    [Test]
    public void Message_instructions_take_the_bits_of_clause_6_4()
    {
        MessageInstructions[] each =
        [
            new() { IsEndNodeInterpretation = true }, new() { ReleasesCall = true }, new() { SendsNotification = true },
            new() { DiscardsMessage = true }, new() { DiscardsIfNotPassedOn = true },
            new() { AtNarrowband = InterworkingAction.ReleaseCall },
        ];
        byte[][] written = [.. each.Select(instructions => new BisupMessage(T.Answer) { Instructions = instructions }.ToArray())];
        using (Assert.EnterMultipleScope())
        {
            Assert.That(written.Select(octets => octets[3]), Is.EqualTo(Hex.Parse("81 82 84 88 90 c0")));
            Assert.That(written.Select(octets => BisupMessage.Read(octets)!.Instructions), Is.EqualTo(each));
        }
    }

    [Test]
    public void Parameter_instructions_take_the_bits_of_clause_6_5()
    {
        ParameterInstructions[] each =
        [
            new() { IsEndNodeInterpretation = true }, new() { ReleasesCall = true }, new() { SendsNotification = true },
            new() { DiscardsMessage = true }, new() { DiscardsParameter = true },
            new() { IfNotPassedOn = PassOnFailureAction.DiscardParameter },
            new() { AtNarrowband = InterworkingAction.DiscardParameter },
        ];
        var written = each.Select(instructions => new BisupMessage(T.Answer).Set(P.Ccss, true, instructions).Parameters[0]).ToList();
        using (Assert.EnterMultipleScope())
        {
            Assert.That(
                written.Select(raw => Hex.Format(raw.Compatibility.Span)),
                Is.EqualTo(new[] { "01 80", "02 80", "04 80", "08 80", "10 80", "40 80", "00 83" }));
            Assert.That(written.Select(raw => raw.Instructions), Is.EqualTo(each));
        }
    }

    [Test]
    public void Changing_one_parameter_keeps_its_instructions_and_all_that_is_unknown()
    {
        var message = BisupMessage.Read(Hex.Parse("e1 00 0e 04 91 fe 00 04 10 03 85 aa 3d 00 02 94 1f"))!;
        message.Set(P.HopCounter, (byte)30);
        Assert.That(Hex.Format(message.ToArray()), Is.EqualTo("e1 00 0f 04 91 fe 00 04 10 03 85 aa 3d 00 03 14 80 1e"));
    }

    [Test]
    public void Repeated_parameters_are_all_read_and_all_removed()
    {
        GenericNotification[] notices = [GenericNotification.RemoteHold, GenericNotification.Isolated];
        var message = new BisupMessage(T.CallProgress).Add(P.Notification, notices[0]).Add(P.Notification, notices[1]);
        Assert.That(message.GetAll(P.Notification), Is.EqualTo(notices));
        Assert.That(message.Set(P.Notification, null).Has(P.Notification), Is.False);
    }

    [TestCase("", BisupFaultKind.TooShort, 0, null, "before its type and length")]
    [TestCase("0c 00", BisupFaultKind.TooShort, 2, null, "before its type and length")]
    [TestCase("0c 00 02 80", BisupFaultKind.MessageLength, 1, null, "is 2, but 1 octets")]
    [TestCase("0c 00 01 80 00", BisupFaultKind.MessageLength, 1, null, "is 1, but 2 octets")]
    [TestCase("0c 00 00", BisupFaultKind.Compatibility, 3, null, "of the message")]
    [TestCase("0c 00 01 00", BisupFaultKind.Compatibility, 3, null, "of the message")]
    [TestCase("0c 00 03 80 12 00", BisupFaultKind.ParameterLength, 4, 0x12, "Cause indicators at offset 4")]
    [TestCase("0c 00 09 80 fe 00 01 80 fd 00 02 80", BisupFaultKind.ParameterLength, 8, 0xFD, "parameter 0xfd at offset 8")]
    [TestCase("0c 00 04 80 12 00 00", BisupFaultKind.Compatibility, 4, 0x12, "Cause indicators at offset 4")]
    [TestCase("0c 00 08 80 03 00 04 80 00 00 07", BisupFaultKind.Content, 4, 0x03, "Destination signalling identifier has 3 octets")]
    [TestCase("0c 00 07 80 27 00 03 80 01 01", BisupFaultKind.Content, 4, 0x27, "has 2 octets and may have 1")]
    [TestCase("12 00 09 80 39 00 05 80 83 00 05 00", BisupFaultKind.Content, 4, 0x39, "last field ends after 3")]
    [TestCase("01 00 08 80 08 00 04 80 84 00 00", BisupFaultKind.Content, 4, 0x08, "ATM cell rate has 3 octets")]
    [TestCase("01 00 0b 80 35 00 07 80 00 1e 80 00 02 82", BisupFaultKind.Content, 4, 0x35, "starts at its octet 2")]
    public void A_wrong_length_is_named_with_its_place(string hex, BisupFaultKind kind, int offset, int? parameter, string words)
    {
        var fault = BisupMessageView.Read(Hex.Parse(hex), out var view) ?? view.CheckContents();
        using (Assert.EnterMultipleScope())
        {
            Assert.That(fault, Is.EqualTo(new BisupFault(kind, offset, (byte?)parameter)));
            Assert.That(BisupDecoder.Describe(Hex.Parse(hex)).Flatten().Select(field => field.Problem ?? ""), Has.Some.Contains(words));
        }
    }

    [Test]
    public void A_cut_message_still_shows_the_parameters_before_the_cut()
    {
        var root = BisupDecoder.Describe(Hex.Parse(Release).AsSpan(..^1), offset: 5);
        Assert.That((root.Text, root.Find("Control ID")?.Number, root.Find("Undecoded octets")?.Offset),
            Is.EqualTo(("REL", (long?)7, (int?)18)));
    }

    [Test]
    public void A_parameter_outside_its_message_is_remarked_on() =>
        Assert.That(BisupDecoder.Describe(BisupVectors.MessageWith(0x12, [0x80, 0x90])).Find("Cause indicators")?.Text,
            Does.StartWith("not listed"));

    [Test]
    public void The_length_field_sets_the_limit()
    {
        static BisupMessage With(int octets) =>
            new BisupMessage(T.Facility).Add(new(0xFE, default(ParameterInstructions), new byte[octets]));

        Assert.That(BisupMessage.Read(With(65529).ToArray())?.Length, Is.EqualTo(65538));
        Assert.That(With(65530).ToArray, Throws.ArgumentException.With.Message.Contains("65538"));
    }

    [TestCase(""), TestCase("00"), TestCase("80 80")]
    public void Compatibility_octets_that_would_read_back_otherwise_are_refused(string hex) =>
        Assert.That(() => new BisupMessage(T.Answer).Add(new(0xFE, Hex.Parse(hex), default)), Throws.ArgumentException);
}
