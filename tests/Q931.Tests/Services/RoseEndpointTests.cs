using IsdnStack.Core;
using IsdnStack.Q931.Services;
using IsdnStack.Tests.Support;

namespace IsdnStack.Q931.Tests.Services;

public class RoseEndpointTests
{
    private const string Mcid = "91 a1 06 02 01 05 02 01 03";

    private RoseEndpoint _endpoint = null!;

    [SetUp]
    public void Open() => _endpoint = new RoseEndpoint(ServiceDialect.Etsi);

    [TestCase(ServiceDialect.Qsig, "9f aa 06 80 01 00 82 01 00 8b 01 00 a1 09 02 01 01 02 01 00 80 01 41")]
    [TestCase(ServiceDialect.QsigGlobal, "91 aa 06 80 01 00 82 01 00 8b 01 00 a1 0c 02 01 01 06 04 2b 0c 09 00 80 01 41")]
    [TestCase(ServiceDialect.National, "9f 8b 01 00 a1 09 02 01 01 02 01 00 80 01 41")]
    public void Each_dialect_has_its_header(ServiceDialect dialect, string expected) =>
        Assert.That(Hex.Format(new RoseEndpoint(dialect).Notify(new NameIdentification(NameRole.Calling, "A"))), Is.EqualTo(expected));

    [Test]
    public void Replies_find_their_invocations_in_any_order()
    {
        _endpoint.Invoke(new EctLinkIdRequest(), "first");
        _endpoint.Invoke(new IdentifyMaliciousCall(), "second");
        _endpoint.Invoke(new EctExecute(), "third");

        var outcomes = _endpoint.Receive(Hex.Parse(
            "91 a4 06 02 01 03 81 01 01 a3 06 02 01 02 02 01 09 a2 10 02 01 01 30 0b 06 06 04 00 82 71 01 04 02 01 2a"));

        Assert.That(outcomes, Is.EqualTo(new RoseOutcome[]
        {
            new(new EctExecute(), "third") { Problem = RejectProblem.UnrecognizedOperation },
            new(new IdentifyMaliciousCall(), "second") { Error = ServiceError.NotIncomingCall },
            new(new EctLinkIdRequest(), "first") { Result = 42 },
        }));
        Assert.That(_endpoint.NextDeadline, Is.EqualTo(Instant.Never));
    }

    [Test]
    public void An_invocation_ends_at_its_deadline_and_a_late_result_is_rejected()
    {
        _endpoint.Invoke(new EctExecute(), "late", deadline: 200);
        _endpoint.Invoke(new EctExecute(), "soon", deadline: 100);

        Assert.That(_endpoint.NextDeadline, Is.EqualTo(new Instant(100)));
        Assert.That(_endpoint.HandleTimeout(new Instant(99)), Is.Empty);
        Assert.That(_endpoint.HandleTimeout(new Instant(100)), Is.EqualTo(new[] { new RoseOutcome(new EctExecute(), "soon") }));
        Assert.That(_endpoint.NextDeadline, Is.EqualTo(new Instant(200)));
        Assert.That(ReplyTo("91 a2 03 02 01 02"), Is.EqualTo("91 a4 06 02 01 02 82 01 00"));
    }

    [Test]
    public void Outstanding_invocations_are_bounded_and_keep_their_identifiers()
    {
        for (int i = 0; i < RoseEndpoint.MaxOutstanding; i++)
            _endpoint.Invoke(new EctExecute());

        var later = Enumerable.Range(0, 300)
            .Select(_ => ((InvokeComponent)FacilityContent.Read(_endpoint.Notify(new RequestSubaddress())).Components[0]).InvokeId)
            .ToList();

        Assert.That(_endpoint.TryInvoke(new EctExecute(), Instant.Never, "more", out _), Is.False);
        Assert.That(later, Is.All.InRange(RoseEndpoint.MaxOutstanding + 1, 126));
    }

    [Test]
    public void An_identifier_is_a_duplicate_until_its_request_is_answered()
    {
        var request = _endpoint.ReceiveOne<RoseRequest>(Mcid);

        Assert.That(ReplyTo(Mcid), Is.EqualTo("91 a4 06 02 01 05 81 01 00"));
        Assert.That(Hex.Format(_endpoint.Refuse(request, ServiceError.NotSubscribed)), Is.EqualTo("91 a3 06 02 01 05 02 01 00"));
        Assert.That(
            Hex.Format(_endpoint.Accept(_endpoint.ReceiveOne<RoseRequest>(Mcid), default(EmptyResult))), Is.EqualTo("91 a2 03 02 01 05"));
    }

    [Test]
    public void Notices_may_repeat_an_identifier()
    {
        const string Charge = "a1 08 02 01 01 02 01 22 05 00 ";

        Assert.That(_endpoint.Receive(Hex.Parse("91" + Charge + Charge)), Has.Exactly(2).TypeOf<RoseRequest>());
    }

    [Test]
    public void Requests_in_hand_are_bounded()
    {
        for (int id = 0; id < RoseEndpoint.MaxOutstanding; id++)
            _endpoint.ReceiveOne<RoseRequest>($"91 a1 06 02 01 {id:x2} 02 01 03");

        Assert.That(ReplyTo("91 a1 06 02 01 70 02 01 03"), Is.EqualTo("91 a4 06 02 01 70 81 01 03"));
    }

    [TestCase("91 a1 09 02 01 05 02 01 0d 01 01 00", "91 a4 06 02 01 05 81 01 02", TestName = "A mistyped argument is rejected")]
    [TestCase("91 a1 06 02 01 05 02 01 0d", "91 a4 06 02 01 05 81 01 02", TestName = "A missing argument is rejected")]
    [TestCase("91 a1 09 02 01 05 80 01 09 02 01 03", "91 a4 06 02 01 05 81 01 05", TestName = "An unknown linked identifier is rejected")]
    [TestCase("91 a3 06 02 01 05 02 01 00", "91 a4 06 02 01 05 83 01 00", TestName = "An error for nothing is rejected")]
    [TestCase("91 a7 00", "91 a4 05 05 00 80 01 00", TestName = "An unknown component is rejected without an identifier")]
    [TestCase("91 a1 07 02 01 05 02 01", "91 a4 06 02 01 05 80 01 02", TestName = "A cut component is rejected")]
    [TestCase("91 a4 06 02 01 05 81 01 01", null, TestName = "A reject is not answered")]
    [TestCase("91 a4 09 02 01", null, TestName = "A damaged reject is not answered")]
    [TestCase("92 00", null, TestName = "Another protocol is not answered")]
    public void Faults(string received, string? reply) => Assert.That(ReplyTo(received), Is.EqualTo(reply));

    [TestCase("91 a2 03 02 01 01", TestName = "A missing result is rejected and ends the invocation")]
    [TestCase("91 a2 0b 02 01 01 30 06 02 01 1e 02 01 01",
        TestName = "The result of another operation is rejected and ends the invocation")]
    public void Mistyped_results(string received)
    {
        _endpoint.Invoke(new EctLinkIdRequest());

        var events = _endpoint.Receive(Hex.Parse(received));

        Assert.That(Hex.Format(((RoseFault)events[0]).Reply), Is.EqualTo("91 a4 06 02 01 01 82 01 02"));
        Assert.That(((RoseOutcome)events[1]).Problem, Is.EqualTo(RejectProblem.MistypedResult));
    }

    [Test]
    public void A_reject_of_our_result_does_not_end_our_invocation_with_the_same_identifier()
    {
        _endpoint.Invoke(new EctExecute());

        Assert.That(ReplyTo("91 a4 06 02 01 01 82 01 00"), Is.Null);
        Assert.That(_endpoint.ReceiveOne<RoseOutcome>("91 a2 03 02 01 01").Result, Is.EqualTo(default(EmptyResult)));
    }

    [Test]
    public void An_error_for_a_notice_is_reported()
    {
        _endpoint.Notify(new ClosedUserGroupCall(7));

        Assert.That(
            _endpoint.ReceiveOne<RoseOutcome>("91 a3 06 02 01 01 02 01 14"),
            Is.EqualTo(new RoseOutcome(new ClosedUserGroupCall(7), null) { Error = ServiceError.UserNotMemberOfCug }));
    }

    [TestCase("06 06 04 00 82 71 01 15", ServiceError.LinkIdNotAssignedByNetwork)]
    [TestCase("06 06 04 00 82 67 02 14", ServiceError.LongTermDenial)]
    [TestCase("06 06 04 00 85 69 01 0d", ServiceError.IndicationNotDelivered)]
    public void Global_errors_go_both_ways(string code, ServiceError error)
    {
        _endpoint.Invoke(new EctExecute());

        Assert.That(_endpoint.ReceiveOne<RoseOutcome>($"91 a3 0b 02 01 01 {code}").Error, Is.EqualTo(error));
        Assert.That(Hex.Format(_endpoint.Refuse(_endpoint.ReceiveOne<RoseRequest>(Mcid), error)), Does.EndWith(code));
    }

    [TestCase("9f", Interpretation.Reject, true)]
    [TestCase("9f 8b 01 00", Interpretation.Discard, false)]
    [TestCase("9f 8b 01 01", Interpretation.ClearCall, true)]
    [TestCase("9f 8b 01 02", Interpretation.Reject, true)]
    public void An_unknown_operation_comes_raw_and_is_declined_as_its_interpretation_asks(
        string header, Interpretation asked, bool isRejected)
    {
        var qsig = new RoseEndpoint(ServiceDialect.Qsig);

        var request = qsig.ReceiveOne<RoseRequest>(header + "a1 09 02 01 05 02 01 55 04 01 aa");

        Assert.That(request.Operation, Is.EqualTo(new RawOperation(new(85), Hex.Parse("04 01 aa"))));
        Assert.That(request.Interpretation, Is.EqualTo(asked));
        Assert.That(qsig.Decline(request), Is.EqualTo(isRejected ? Hex.Parse("9f aa 06 80 01 00 82 01 00 a4 06 02 01 05 81 01 01") : null));
    }

    [Test]
    public void A_raw_operation_gets_a_raw_result()
    {
        var far = new RoseEndpoint(ServiceDialect.Etsi);
        OctetString result = Hex.Parse("02 01 07");

        byte[] reply = far.Accept(far.ReceiveOne<RoseRequest>(_endpoint.Invoke(new RawOperation(new(40)))), result);

        Assert.That(Hex.Format(reply), Is.EqualTo("91 a2 0b 02 01 01 30 06 02 01 28 02 01 07"));
        Assert.That(_endpoint.ReceiveOne<RoseOutcome>(reply).Result, Is.EqualTo(result));
    }

    [Test]
    public void A_DMS100s_own_operation_is_not_taken_for_a_name_and_is_not_rejected()
    {
        var national = new RoseEndpoint(ServiceDialect.National);

        var request = national.ReceiveOne<RoseRequest>("11 be a1 06 02 01 01 02 01 01");

        Assert.That(request.Operation, Is.EqualTo(new RawOperation(new(1))));
        Assert.That(national.Decline(request), Is.Null);
    }

    private string? ReplyTo(string hex) => _endpoint.ReceiveOne<RoseFault>(hex).Reply is { } reply ? Hex.Format(reply) : null;
}
