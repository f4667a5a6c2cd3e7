using IsdnStack.Tests.Support;
using static IsdnStack.Isup.CugCallIndicator;
using static IsdnStack.Isup.Tests.Bench;
using P = IsdnStack.Isup.IsupParameters;

namespace IsdnStack.Isup.Tests;

/// <summary>IFT-009 8.2.9.6 and section 9.</summary>
public class ServiceTests
{
    private const string BusyAcm = "06 0214 01 12 02 84 91 00";

    private static readonly InterlockCode Group = new("0520", 7);

    private Bench _bench = null!;

    [SetUp]
    public void MakeBench() => _bench = Mexican();

    [Test]
    public void The_operator_s_exchange_offers_and_re_rings_by_itself()
    {
        var call = _bench.Dial(OperatorCall());
        Assert.That(_bench.Receive(1, BusyAcm), Is.EqualTo("OFR 1"));
        Assert.That(_bench.Receive(1, "ff"), Is.Empty, "a false answer needs CAN first");
        Assert.That(_bench.Send(call, new IsupMessage(IsupMessageType.CancelOffer)), Is.EqualTo("CAN 1"));
        Assert.That((_bench.Wait(170), _bench.Receive(1, "ff"), _bench.Wait(60)), Is.EqualTo(("", "RLL 1", "")));
        Assert.That((_bench.Receive(1, Anm), call.State), Is.EqualTo(("", IsupCallState.Answered)));
    }

    [Test]
    public void T50_releases_an_offer_that_is_not_taken()
    {
        _bench.Dial(OperatorCall());
        _bench.Receive(1, BusyAcm);
        Assert.That((_bench.Wait(179), _bench.Wait(2)), Is.EqualTo(("", "REL 1 #31")));
    }

    [Test]
    public void The_destination_sends_a_false_answer_only_after_CAN()
    {
        var call = _bench.Accept(OperatorCall());
        var falseAnswer = new IsupMessage(IsupMessageType.FalseAnswer);
        _bench.Send(call, IsupMessage.Read(Hex.Parse("01 00" + BusyAcm), IsupProfile.Mexico)!);
        _bench.Receive(1, "fc");
        Assert.That(_bench.Send(call, falseAnswer), Is.EqualTo("refused"));
        _bench.Receive(1, "fd");
        Assert.That((_bench.Send(call, falseAnswer), _bench.Send(call, IsupMessages.Answer())), Is.EqualTo(("FAN 1", "ANM 1")));
        Assert.That((_bench.Receive(1, "fe"), _bench.Count(IsupEventKind.CallMessage)), Is.EqualTo(("", 2)), "a late RLL is discarded");
    }

    [Test]
    public void Nobody_else_intervenes()
    {
        var itu = new Bench();
        itu.Dial(OperatorCall());
        _bench.Dial();
        Assert.That((itu.Receive(1, BusyAcm), _bench.Receive(1, BusyAcm)), Is.EqualTo(("", "")));
    }

    [TestCase(true, "12", "09 01 21 03 03 17 21 00")]
    [TestCase(true, null, "09 01 21 02 00 0b 00")]
    [TestCase(false, "12", "09 00")]
    public void The_connected_number_is_sent_exactly_when_it_was_asked_for(bool isRequested, string? digits, string expected)
    {
        var call = _bench.Accept(
            IsupMessages.InitialAddress("1F")
                .Set(P.OptionalForwardCallIndicators, new OptionalForwardCallIndicators { RequestsConnectedNumber = isRequested }));
        _bench.Send(call, IsupMessages.AddressComplete());
        IsupAddress? number = digits is null ? null : new IsupAddress(digits) { Presentation = AddressPresentation.Restricted };
        _bench.Send(call, IsupMessages.Answer().Set(P.ConnectedNumber, number));
        Assert.That(_bench.LastSentHex(), Is.EqualTo(expected));
    }

    [TestCase(true)]
    [TestCase(false)]
    public void User_to_user_information_passes_only_on_a_call_whose_IAM_had_some(bool isRequested)
    {
        var call = _bench.Accept(isRequested ? WithUserData(IsupMessages.InitialAddress("1F")) : null);
        _bench.Send(call, WithUserData(IsupMessages.Release()));
        Assert.That((_bench.LastSent.Has(P.UserToUserInformation), _bench.Count(IsupEventKind.UserToUserDiscarded)),
            Is.EqualTo((isRequested, isRequested ? 0 : 1)));
    }

    [Test]
    public void User_to_user_information_gives_way_whole_in_an_IAM_that_is_too_long()
    {
        _bench.Dial(WithUserData(IsupMessages.InitialAddress("1F").Set(P.AccessTransport, new byte[200])));
        Assert.That((_bench.LastSent.Has(P.UserToUserInformation), _bench.LastSent.Has(P.AccessTransport)), Is.EqualTo((false, true)));
        Assert.That(_bench.Count(IsupEventKind.UserToUserDiscarded), Is.EqualTo(1));
    }

    [Test]
    public void A_network_without_the_service_says_so_in_the_first_backward_message()
    {
        _bench = new Bench(options => options with { SupportsUserToUser = false });
        var call = _bench.Accept(WithUserData(IsupMessages.InitialAddress("1F")));
        _bench.Send(call, IsupMessages.AddressComplete());
        Assert.That((call.InitialAddress.Has(P.UserToUserInformation), _bench.LastSentHex()),
            Is.EqualTo((false, "06 06 14 01 2a 01 81 00")));
    }

    [Test]
    public void A_network_without_the_service_discards_the_information_of_other_messages()
    {
        _bench = new Bench(options => options with { SupportsUserToUser = false });
        _bench.Dial();
        _bench.Receive(1, WithUserData(IsupMessages.AddressComplete()));
        _bench.Receive(1, WithUserData(IsupMessages.Release()));
        Assert.That(_bench.Events.Select(raised => raised.Message!.Has(P.UserToUserInformation)), Is.EqualTo(new[] { false, false }));
    }

    [TestCase("", false)]
    [TestCase("12", true)]
    public void Only_a_complete_calling_number_is_sent(string digits, bool isIncomplete)
    {
        _bench.Dial(IsupMessages.InitialAddress("1F").Set(P.CallingPartyNumber, new IsupAddress(digits) { IsIncomplete = isIncomplete }));
        Assert.That(_bench.LastSent.Has(P.CallingPartyNumber), Is.False);
    }

    [TestCase(false, "a0 01", "03")]
    [TestCase(true, "20 01", "02")]
    public void A_group_call_is_marked_as_9_3_2_1_says(bool allowsOutgoingAccess, string forward, string optional) => Assert.That(
        Hex.Format(IsupMessages.InitialAddress("12").Within(Group, allowsOutgoingAccess).ToArray().AsSpan(4)),
        Is.EqualTo($"{forward} 0a 00 02 05 03 03 10 21 1a 04 05 20 00 07 08 01 {optional} 00"));

    // The rows of table 34. The columns: CUG; CUG with incoming calls barred; the same two with incoming access; no CUG.
    [TestCase(OutgoingAccessNotAllowed, true, "CUG 55 CUG 55 87")]
    [TestCase(OutgoingAccessNotAllowed, false, "87 87 87 87 87")]
    [TestCase(OutgoingAccessAllowed, true, "CUG 55 CUG+OA plain plain")]
    [TestCase(OutgoingAccessAllowed, false, "87 87 plain plain plain")]
    [TestCase(None, false, "87 87 plain plain plain")]
    public void The_destination_follows_table_34(CugCallIndicator kind, bool matches, string row)
    {
        var message = IsupMessages.InitialAddress("1F");
        if (kind != None)
            message.Within(matches ? Group : Group with { BinaryCode = 8 }, kind == OutgoingAccessAllowed);

        CugVerdict[] verdicts =
        [
            ClosedUserGroups.Check(message, [new(Group)]), ClosedUserGroups.Check(message, [new(Group, true)]),
            ClosedUserGroups.Check(message, [new(Group)], true), ClosedUserGroups.Check(message, [new(Group, true)], true),
            ClosedUserGroups.Check(message, []),
        ];
        var cells = verdicts.Select(verdict => verdict.Refusal is { } cause
            ? $"{(int)cause}"
            : verdict.Call switch { None => "plain", OutgoingAccessAllowed => "CUG+OA", _ => "CUG" });
        Assert.That(string.Join(' ', cells), Is.EqualTo(row));
    }

    private static IsupMessage OperatorCall() =>
        IsupMessages.InitialAddress("1F").Set(P.CallingPartyCategory, CallingPartyCategory.NationalOperator);

    private static IsupMessage WithUserData(IsupMessage message) => message.Set(P.UserToUserInformation, new byte[129]);
}
