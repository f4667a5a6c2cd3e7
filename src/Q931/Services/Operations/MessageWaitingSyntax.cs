using System.Formats.Asn1;
using System.Globalization;
using static IsdnStack.Q931.Services.Addressing;
using static IsdnStack.Q931.Services.Asn;
using static IsdnStack.Q931.Services.OperationDefinition;

namespace IsdnStack.Q931.Services;

/// <summary>Message waiting indication (ETSI EN 300 745, ECMA-242).</summary>
internal static class MessageWaitingSyntax
{
    private const string Mwi = "0.4.0.745.1.";

    // AsnDecoder would read a time without a zone in this machine's zone.
    private static readonly string[] TimeFormats = ["yyyyMMddHHK", "yyyyMMddHHmmK", "yyyyMMddHHmmss.FFFFFFFK"];

    private static readonly Syntax<DateTime> Time = Text(UniversalTagNumber.GeneralizedTime, 12, 19)
        .Where(text => ParseTime(text) is not null, "is not a GeneralizedTime")
        .Map(text => ParseTime(text)!.Value, FormatTime);

    private static readonly Syntax<int> Counter = Integer(0, ushort.MaxValue);
    private static readonly Syntax<IndicationMode> Mode = Enumerated<IndicationMode>();

    private static readonly Syntax<MessageReference> Reference = Sequence<MessageReference>(m => new(
        m.Required("Message reference", Counter, r => r.Number),
        m.Required("Status", Either("added", "removed"), r => r.IsRemoved)));

    private static readonly Syntax<PartyAddress> MessageCentre = Choice(
        Number.Explicit(1),
        Counter.Implicit(0).Map(id => new PartyAddress(Words.Of(id)!), _ => 0),
        Text(UniversalTagNumber.NumericString, 1, 10, isPersonal: true).Implicit(2)
            .Map(id => new PartyAddress(id), centre => centre.Digits));

    public static OperationDefinition[] Etsi { get; } =
    [
        Request(new(Mwi + 1), "mWIActivate", Sequence<ActivateMessageWaiting>(m => new(
            m.Required("Receiving user", Number, o => o.User),
            new WaitingMessages
            {
                Service = m.Required("Basic service", Service, o => o.Messages.Service),
                Mailbox = m.Optional("Controlling user", Number.Explicit(1), o => o.Messages.Mailbox),
                Count = m.Optional("Number of messages", Counter.Explicit(2), o => o.Messages.Count),
                From = m.Optional("Provided number", Number.Explicit(3), o => o.Messages.From),
                Time = m.Optional("Time", Time.Explicit(4), o => o.Messages.Time),
                Reference = m.Optional("Message", Reference.Explicit(5), o => o.Messages.Reference),
            },
            m.Optional("Mode", Mode.Explicit(6), o => o.Mode))), Nothing(default(EmptyResult))),
        Request(new(Mwi + 2), "mWIDeactivate", Sequence<DeactivateMessageWaiting>(m => new(
            m.Required("Receiving user", Number, o => o.User),
            m.Required("Basic service", Service, o => o.Service),
            m.Optional("Controlling user", Number, o => o.Mailbox),
            m.Optional("Mode", Mode, o => o.Mode))), Nothing(default(EmptyResult))),
        Notice(new(Mwi + 3), "mWIIndicate", Sequence<MessageWaitingIndication>(m => new(new WaitingMessages
        {
            Mailbox = m.Optional("Controlling user", Number.Explicit(1), o => o.Messages.Mailbox),
            Service = m.Defaulted("Basic service", Service.Explicit(2), o => o.Messages.Service),
            Count = m.Optional("Number of messages", Counter.Explicit(3), o => o.Messages.Count),
            From = m.Optional("Provided number", Number.Explicit(4), o => o.Messages.From),
            Time = m.Optional("Time", Time.Explicit(5), o => o.Messages.Time),
            Reference = m.Optional("Message", Reference.Explicit(6), o => o.Messages.Reference),
        }))),
    ];

    public static OperationDefinition[] Qsig { get; } =
    [
        Request(new(80), "mwiActivate", Sequence<ActivateMessageWaiting>(m => new(
            m.Required("Served user", Number, o => o.User),
            QsigMessages(m, o => o.Messages))), Dummy(default(EmptyResult))),
        Request(new(81), "mwiDeactivate", Sequence<DeactivateMessageWaiting>(m => new(
            m.Required("Served user", Number, o => o.User),
            m.Required("Basic service", Service, o => o.Service),
            m.Optional("Message centre", MessageCentre, o => o.Mailbox))), Dummy(default(EmptyResult))),
        Request(
            new(82),
            "mwiInterrogate",
            Sequence<InterrogateMessageWaiting>(m => new(
                m.Required("Served user", Number, o => o.User),
                m.Required("Basic service", Service, o => o.Service),
                m.Optional("Message centre", MessageCentre, o => o.Mailbox))),
            ListOf("Messages", Sequence<WaitingMessages>(m => QsigMessages(m, messages => messages)), 1, 10)),
    ];

    private static WaitingMessages QsigMessages<T>(Members<T> m, Func<T, WaitingMessages> get) => new()
    {
        Service = m.Required("Basic service", Service, owner => get(owner).Service),
        Mailbox = m.Optional("Message centre", MessageCentre, owner => get(owner).Mailbox),
        Count = m.Optional("Number of messages", Counter.Implicit(3), owner => get(owner).Count),
        From = m.Optional("Originating number", Number.Explicit(4), owner => get(owner).From),
        Time = m.Optional("Time", Time, owner => get(owner).Time),
        Priority = m.Optional("Priority", Integer(0, 9).Implicit(5), owner => get(owner).Priority),
    };

    private static DateTime? ParseTime(string text) =>
        DateTime.TryParseExact(
            text.Replace(',', '.'), TimeFormats, CultureInfo.InvariantCulture, DateTimeStyles.AdjustToUniversal, out var time)
            ? time
            : null;

    private static string FormatTime(DateTime time) =>
        (time.Kind == DateTimeKind.Local ? time.ToUniversalTime() : time).ToString("yyyyMMddHHmmssK", CultureInfo.InvariantCulture);
}
