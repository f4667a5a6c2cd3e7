namespace IsdnStack.Certify;

/// <summary>A reaction that passes: a message of one of some types, with conditions on its content.</summary>
internal sealed record Expected(params MessageType[] Types)
{
    private (string Words, Func<Message, bool> Holds)[] Conditions { get; init; } = [];

    /// <summary>Goes into the report when this reaction is seen: it passes, but the maker should know.</summary>
    public Func<Message, string?>? Remark { get; private init; }

    /// <summary>Whether the case has said which state STATUS must report. If not, it is the state that the call is in.</summary>
    public bool NamesState { get; private init; }

    public Expected With(string words, Func<Message, bool> holds) => this with { Conditions = [.. Conditions, (words, holds)] };

    /// <summary>With one of these causes; with any or none if there are none.</summary>
    public Expected Cause(params int[] causes) =>
        causes.Length == 0 ? this : With($"cause {Either(causes)}", message => message.Causes.Intersect(causes).Any());

    public Expected AnyState() => this with { NamesState = true };

    public Expected State(params CallState[] states) => AnyState()
        .With($"state {Either([.. states.Select(state => (int)state)])}", message => message.State is { } state && states.Contains(state));

    public Expected Noting(string remark) => Noting(_ => remark);

    public Expected Noting(Func<Message, string?> remark) => this with { Remark = remark };

    public bool Matches(Message message) => Types.Contains(message.Type) && Conditions.All(condition => condition.Holds(message));

    public override string ToString() =>
        $"{Either([.. Types.Select(type => type.Name())])} {string.Join(", ", Conditions.Select(condition => condition.Words))}".TrimEnd();

    private static string Either<T>(T[] items) => items.Length == 1 ? $"{items[0]}" : $"{string.Join(", ", items[..^1])} or {items[^1]}";
}

/// <summary>The reactions that many cases expect.</summary>
internal static class Reply
{
    public static Expected Setup { get; } = new(MessageType.Setup);

    public static Expected SetupAcknowledge { get; } = new(MessageType.SetupAcknowledge);

    public static Expected ConnectAcknowledge { get; } = new(MessageType.ConnectAcknowledge);

    public static Expected StatusEnquiry { get; } = new(MessageType.StatusEnquiry);

    public static Expected Restart { get; } = new(MessageType.Restart);

    public static Expected RestartAcknowledge { get; } = new(MessageType.RestartAcknowledge);

    /// <summary>Any message that takes a call with a complete number further.</summary>
    public static Expected Acceptance { get; } = new(MessageType.CallProceeding, MessageType.Alerting, MessageType.Connect);

    /// <summary>5.8.4, for a message type that the equipment must know.</summary>
    public static Expected[] Inopportune { get; } = [Status(98, 101), StatusEnquiry];

    /// <summary>5.8.4, for a message type that it does not know.</summary>
    public static Expected[] Unrecognized { get; } = [Status(97, 98), StatusEnquiry];

    /// <summary>5.8.3.2 a).</summary>
    public static Expected UnknownCall { get; } = new Expected(MessageType.Release, MessageType.ReleaseComplete).Cause(81);

    public static Expected Status(params int[] causes) => new Expected(MessageType.Status).Cause(causes);

    public static Expected Disconnect(params int[] causes) => new Expected(MessageType.Disconnect).Cause(causes);

    public static Expected Release(params int[] causes) => new Expected(MessageType.Release).Cause(causes);

    public static Expected ReleaseComplete(params int[] causes) => new Expected(MessageType.ReleaseComplete).Cause(causes);

    public static Expected Clearing(params int[] causes) =>
        new Expected(MessageType.Disconnect, MessageType.Release, MessageType.ReleaseComplete).Cause(causes);

    /// <summary>5.3.2 a) and 5.3.3: the two ways to turn down a call.</summary>
    public static Expected Refusal(params int[] causes) => new Expected(MessageType.ReleaseComplete, MessageType.Disconnect).Cause(causes);
}
