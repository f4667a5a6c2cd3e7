using Change = System.Func<IsdnStack.Certify.Draft, IsdnStack.Core.SpanType, IsdnStack.Certify.Draft>;
using Condition = System.Func<IsdnStack.Certify.Expected, IsdnStack.Certify.Expected>;

namespace IsdnStack.Certify;

/// <summary>Reads the messages of a scenario: one to send, or the alternatives to expect.</summary>
internal static class MessageWords
{
    /// <summary>Leaves room in the longest frame that a line carries for the headers and the default elements.</summary>
    private const int MaxContent = 900;

    private static readonly Dictionary<string, MessageType> Types = Enum.GetValues<MessageType>()
        .Where(type => type.IsDefined() && (byte)type is > 0 and < 0x80).ToDictionary(type => type.Name().ToLowerInvariant());

    private static readonly Dictionary<string, ElementId> Elements = new()
    {
        ["bearer"] = ElementId.BearerCapability,
        ["cause"] = ElementId.Cause,
        ["state"] = ElementId.CallState,
        ["channel"] = ElementId.ChannelIdentification,
        ["facility"] = ElementId.Facility,
        ["progress"] = ElementId.ProgressIndicator,
        ["display"] = ElementId.Display,
        ["calling"] = ElementId.CallingPartyNumber,
        ["called"] = ElementId.CalledPartyNumber,
        ["class"] = ElementId.RestartIndicator,
        ["complete"] = ElementId.SendingComplete,
    };

    private static readonly Dictionary<string, Func<SpanType, byte[]>> Bearers = new()
    {
        ["speech"] = Ie.Speech,
        ["audio"] = Ie.Audio,
        ["data"] = _ => Ie.Data,
        ["video"] = _ => Ie.Video,
    };

    private static readonly Dictionary<string, Func<string, Change>> Changes = new()
    {
        ["called"] = text => Set(Ie.Called(StatementFile.Digits(text))),
        ["calling"] = text => Set(Ie.Calling(StatementFile.Digits(text))),
        ["channel"] = text =>
            Set(text is "any" ? Ie.AnyChannel : text is "none" ? Ie.NoChannel : Ie.Channels(Numbers(text), exclusive: true)),
        ["preferred"] = text => Set(Ie.Channels(Numbers(text), exclusive: false)),
        ["bearer"] = text => SetBearer(Words.Choose(text, "a bearer", Bearers)),
        ["cause"] = text => Set(Ie.Cause(Words.Integer(text, 0, 127))),
        ["state"] = text => Set(Ie.State((CallState)Words.Integer(text, 0, 63))),
        ["progress"] = text => Add(Ie.Progress(Words.Integer(text, 0, 127))),
        ["class"] = text => Set(Ie.RestartClass(Words.Integer(text, 0, 7))),
        ["display"] = text => Set(Ie.Display(text.Length <= 80 && text.All(char.IsAscii)
            ? text
            : throw new FormatException("Display text is at most 80 characters of ASCII. Give other octets with ie=."))),
        ["with"] = text =>
            Set(Words.Choose(text, "an element without a value", new Dictionary<string, byte[]> { ["complete"] = Ie.SendingComplete })),
        ["ie"] = text => Add(Words.Octets(text)),
        ["without"] = text => Remove(Words.Choose(text, "an element", Elements)),
    };

    private static readonly Dictionary<string, Func<string, Condition>> Conditions = new()
    {
        ["cause"] = text => OneOf(Numbers(text), (expected, causes) => expected.Cause(causes)),
        ["state"] = text => OneOf(Numbers(text), (expected, states) => expected.State([.. states.Select(state => (CallState)state)])),
        ["channel"] = text => Among("channel", text, message => message.Channels),
        ["progress"] = text => Among("progress", text, message => message.Progress),
        ["class"] = text => Among("class", text, message => [message.RestartClass ?? -1]),
        ["called"] = text => Holds($"called {StatementFile.Digits(text)}", message => message.Called == text),
        ["calling"] = text => Holds($"calling {StatementFile.Digits(text)}", message => message.Calling == text),
        ["with"] = text => Presence(Words.Choose(text, "an element", Elements), isPresent: true),
        ["without"] = text => Presence(Words.Choose(text, "an element", Elements), isPresent: false),
        ["ie"] = text => Containing(Words.Octets(text)),
    };

    /// <summary>The type, and the message for a call. SETUP starts from the statement's defaults, and clearing from cause 16.</summary>
    public static (MessageType Type, Func<TestCall, Draft> Build) ToSend(Words words, Bench bench)
    {
        var type = TakeType(words);
        var changes = words.TakeFields(Changes);
        return Changed(new Draft(type)).Elements.Sum(element => element.Length) <= MaxContent
            ? (type, call => Changed(Plain(type, call)))
            : throw new FormatException($"The elements have more than {MaxContent} octets. Send fewer.");

        Draft Changed(Draft plain) => changes.Aggregate(plain, (draft, change) => change(draft, bench.Span));
    }

    public static Expected[] ToExpect(Words words)
    {
        List<Expected> alternatives = [];
        do
        {
            var plain = new Expected(TakeType(words)).AnyState();
            alternatives.Add(words.TakeFields(Conditions).Aggregate(plain, (expected, condition) => condition(expected)));
        }
        while (words.Skip("or"));
        return [.. alternatives];
    }

    private static MessageType TakeType(Words words)
    {
        var name = words.TakeWhile(word => !word.Contains('=', StringComparison.Ordinal) && word is not ("or" or "within" or "between"));
        string text = string.Join(' ', name).ToLowerInvariant().Replace('-', ' ').Replace('_', ' ');
        if (text.Length == 0)
            throw new FormatException("The message is missing. Name one, such as SETUP.");
        return Words.Choose(text.EndsWith(" ack", StringComparison.Ordinal) ? $"{text}nowledge" : text, "a message", Types);
    }

    private static Draft Plain(MessageType type, TestCall call) => type switch
    {
        MessageType.Setup => call.Setup,
        MessageType.Disconnect or MessageType.Release or MessageType.ReleaseComplete => new Draft(type, Ie.Cause(16)),
        MessageType.Restart => Drafts.Restart(Ie.AllInterfaces),
        MessageType.Status => Drafts.Status(30, call.TesterState),
        _ => call.Named(new Draft(type)),
    };

    private static int[] Numbers(string text) => text.Split(',') is { Length: <= 31 } parts
        ? [.. parts.Select(part => Words.Integer(part, 0, 127))]
        : throw new FormatException("The list has more than 31 numbers. Give fewer.");

    private static Change Set(byte[] element) => (draft, _) => draft.Replacing(element);

    private static Change SetBearer(Func<SpanType, byte[]> bearer) => (draft, span) => draft.Replacing(bearer(span));

    private static Change Add(byte[] element) => (draft, _) => draft.With(element);

    private static Change Remove(ElementId id) => (draft, _) => draft.Without(id);

    private static Condition OneOf(int[] values, Func<Expected, int[], Expected> add) => expected => add(expected, values);

    private static Condition Holds(string words, Func<Message, bool> holds) => expected => expected.With(words, holds);

    private static Condition Among(string name, string text, Func<Message, int[]> values) =>
        OneOf(Numbers(text), (expected, numbers) => expected.With($"{name} {text}", message => values(message).Intersect(numbers).Any()));

    private static Condition Presence(ElementId id, bool isPresent) =>
        Holds($"{(isPresent ? "with" : "without")} {id.Name()}", message => message.Find(id) is not null == isPresent);

    private static Condition Containing(byte[] octets) =>
        Holds($"with the octets {Convert.ToHexStringLower(octets)}", message => message.Octets.AsSpan().IndexOf(octets) >= 0);
}
