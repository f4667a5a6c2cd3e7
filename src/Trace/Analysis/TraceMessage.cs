using System.Runtime.CompilerServices;
using IsdnStack.Core;
using IsdnStack.Q931;

namespace IsdnStack.Trace;

/// <summary>What a frame says, in brief. <see cref="Describe"/> gives every field.</summary>
public sealed record TraceMessage
{
    private RareParts? _rare;
    private TraceFrame _frame;
    private sbyte _end;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal TraceMessage(in TraceFrame frame, SwitchType? switchType)
    {
        Switch = switchType;
        StartOver(frame);
    }

    /// <summary>The frame, with the direction and side that its content shows where the trace gives none.</summary>
    public ref readonly TraceFrame Frame => ref _frame;

    /// <summary>The highest protocol in the frame.</summary>
    public TraceLayer Protocol { get; internal set; }

    /// <summary>The name of the message or frame, such as SETUP, IAM or RR; null if it is too damaged to have one.</summary>
    public string? Name { get; internal set; }

    /// <summary>The message type octet of Q.931, ISUP or B-ISUP.</summary>
    public int? Type { get; internal set; }

    /// <summary>The Q.931 call reference without its flag; null for the dummy.</summary>
    public int? CallReference { get; internal set; }

    /// <summary>The ISUP circuit.</summary>
    public int? Cic
    {
        get => _rare?.Cic;
        internal set => _rare = Rare with { Cic = value };
    }

    /// <summary>Whether the end that began the call sent it; null if that cannot be told.</summary>
    public bool? IsFromCaller { get; internal set; }

    /// <summary>The called party number. Like all text from the line, it is not yet safe to print.</summary>
    public string? Called { get; internal set; }

    /// <summary>The calling party number.</summary>
    public string? Calling { get; internal set; }

    /// <summary>The name or display text that it carries.</summary>
    public string? PartyName
    {
        get => _rare?.PartyName;
        internal set => _rare = Rare with { PartyName = value };
    }

    /// <summary>The first cause.</summary>
    public CauseValue? Cause { get; internal set; }

    /// <summary>Where that cause arose.</summary>
    public CauseLocation? Location { get; internal set; }

    /// <summary>The B channels that it names.</summary>
    public IReadOnlyList<int> Channels => Channel?.ChannelNumbers() ?? [];

    /// <summary>What is wrong with it, in plain words with the clause.</summary>
    public IReadOnlyList<string> Problems
    {
        get => _rare?.Problems ?? [];
        internal set => _rare = Rare with { Problems = value };
    }

    /// <summary>Whether layer 2 sent it before. Such a copy takes no part in the call.</summary>
    public bool IsRetransmission { get; internal set; }

    /// <summary>The call that it belongs to.</summary>
    public TraceCall? Call { get; internal set; }

    internal SwitchType? Switch { get; }

    internal ChannelIdentification? Channel { get; set; }

    internal ProgressDescription? Progress { get; set; }

    /// <summary>The supplementary service components, in a few words each.</summary>
    internal string? Operations
    {
        get => _rare?.Operations;
        set => _rare = Rare with { Operations = value };
    }

    internal bool HasProblems => _rare?.Problems is not null;

    internal bool HasStatedDirection { get; private set; }

    internal string? Keypad
    {
        get => _rare?.Keypad;
        set => _rare = Rare with { Keypad = value };
    }

    /// <summary>Where the highest protocol starts in the frame.</summary>
    internal int Offset { get; set; }

    internal (int Origin, int Destination)? PointCodes
    {
        get => _rare?.PointCodes;
        set => _rare = Rare with { PointCodes = value };
    }

    /// <summary>The signalling identifiers of a B-ISUP message.</summary>
    internal (long? Origin, long? Destination) Identifiers
    {
        get => _rare?.Identifiers ?? default;
        set => _rare = Rare with { Identifiers = value };
    }

    /// <summary>Whether a receiver would refuse it or a part of it, rather than overlook the problem.</summary>
    internal bool IsMalformed { get; set; }

    /// <summary>Whether it only keeps the link going: RR or FISU.</summary>
    internal bool IsRoutine { get; set; }

    internal ReadOnlySpan<byte> Payload => Frame.Octets.Span[Offset..];

    /// <summary>0 for a frame that was sent, 1 for one that was received, -1 if that is not known.</summary>
    internal int End => _end;

    private RareParts Rare => _rare ?? RareParts.None;

    /// <summary>A tree of fields for each layer.</summary>
    public IReadOnlyList<Field> Describe() => FrameDescriber.Describe(Frame, Switch);

    /// <summary>The same message with octets of its own, to keep after the reader has moved on.</summary>
    public TraceMessage Copy() => (this with { }).Reframe(Frame.Copy());

    /// <summary>What a frame lacks because the trace holds only a part of it is no problem of the frame.</summary>
    internal void AddProblems(IEnumerable<string> problems, bool isMalformed)
    {
        if (Frame.IsPartial)
            return;

        Problems = [.. Problems, .. problems];
        IsMalformed |= isMalformed && Problems.Count > 0;
    }

    /// <summary>Makes a new or routine message, which holds nothing but its name, stand for a frame that is yet to be read.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal TraceMessage StartOver(in TraceFrame frame)
    {
        Reframe(frame);
        (Protocol, HasStatedDirection) = (frame.Layer, frame.Direction != TraceDirection.Unknown);
        (Name, IsRoutine) = (null, false);
        return this;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal TraceMessage Reframe(in TraceFrame frame)
    {
        _frame = frame;
        _end = (sbyte)(frame.Direction == TraceDirection.Unknown ? -1 : frame.Direction == TraceDirection.Sent ? 0 : 1);
        return this;
    }

    /// <summary>What few messages have, kept apart so that the rest are small. Copies share it, so it never changes.</summary>
    private sealed record RareParts
    {
        public static readonly RareParts None = new();

        public IReadOnlyList<string>? Problems { get; init; }

        public string? PartyName { get; init; }

        public string? Operations { get; init; }

        public string? Keypad { get; init; }

        public int? Cic { get; init; }

        public (int Origin, int Destination)? PointCodes { get; init; }

        public (long? Origin, long? Destination) Identifiers { get; init; }
    }
}
