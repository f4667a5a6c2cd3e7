using IsdnStack.Core;
using IsdnStack.Q931;
using IsdnStack.Q931.Services;

namespace IsdnStack.Pbx;

/// <summary>A call in either direction. Every member may be used from any thread. Disposing it hangs up.</summary>
/// <remarks>
/// The far end may hang up at any moment, so a request on a call that is being cleared is no error: it sends nothing and returns false.
/// A request that is wrong for the call's state or direction throws <see cref="RequestRefusedException"/>.
/// </remarks>
public sealed partial class Call : IAsyncDisposable
{
    private const int UpdatesKept = 128;

    private readonly Instant _startedAt;
    private UnreadUpdates _unread;
    private Journal<CallUpdate>? _journal;
    private ChannelSet _channels;
    private string _laterDigits = "";
    private PartyName? _lateCallingName;
    private Q931Message? _connect;
    private int _bearerIndex;
    private CallEnd _end;
    private TimeSpan _answeredAfter;
    private TimeSpan _clearedAfter;
    private volatile bool _isAnswered;
    private volatile bool _isClearing;
    private volatile bool _hasEnded;

    /// <summary>Whether the application follows the call closely enough to notice an announcement, and to hang up after it.</summary>
    private bool _isWatched;

    private TaskCompletionSource<bool>? _answer;
    private TaskCompletionSource<CallEnd>? _hangUp;
    private TaskCompletionSource<CallEnd>? _ended;
    private CancellationTokenSource? _hungUp;

    internal Call(Trunk trunk, in CallInfo info, Q931Message setup, bool isWatched)
    {
        (Trunk, Id, Kind, IsIncoming, Reference, Setup) = (trunk, info.Id, info.Kind, !info.IsOutgoing, info.Reference, setup);
        (_channels, _isWatched, _startedAt, StartTime) = (info.Channels, isWatched, trunk.Loop.Now, trunk.Loop.UtcNow);
    }

    /// <summary>The trunk that carries it.</summary>
    public Trunk Trunk { get; }

    /// <summary>Whether the far end made it.</summary>
    public bool IsIncoming { get; }

    /// <summary>A circuit call, a packet access connection, or a connection without a B channel.</summary>
    public CallKind Kind { get; }

    /// <summary>The call reference value, as a trace shows it.</summary>
    public int Reference { get; private set; }

    /// <summary>The SETUP, for any element that has no property here. Our own lacks those that call control adds.</summary>
    public Q931Message Setup { get; }

    /// <summary>The state in the standard's terms.</summary>
    public CallState State => Read(static call => call._hasEnded ? CallState.Null : call.Control.GetCall(call.Id)?.State ?? CallState.Null);

    /// <summary>The B channels. They may change until the far end's first response, and with hold. After the end, the last ones.</summary>
    public ChannelSet Channels => Read(static call => call._channels);

    /// <summary>The called number, with every digit so far and without a closing <c>#</c> that came in overlap.</summary>
    public CalledPartyNumber Called
    {
        get
        {
            var number = Setup.Get<CalledPartyNumber>() ?? new CalledPartyNumber(Setup.Get<KeypadFacility>()?.Keys ?? "");
            return number with { Digits = number.Digits + _laterDigits };
        }
    }

    /// <summary>Whether the caller has said that no more digits follow, or the wait for them has ended.</summary>
    public bool IsNumberComplete { get; private set; }

    /// <summary>The caller's number. Look at its presentation before showing it to anyone.</summary>
    public CallingPartyNumber? Calling => Setup.Get<CallingPartyNumber>();

    /// <summary>The caller's name. Some switches send it after the SETUP, with a <see cref="CallEventKind.Facility"/> update.</summary>
    public PartyName? CallingName => _lateCallingName ?? PartyNames.Read(Setup.View, Trunk.Profile)?.Name;

    /// <summary>The number of the party who answered our call, if the far end gave it.</summary>
    public ConnectedNumber? Connected => _connect?.Get<ConnectedNumber>();

    /// <summary>The name of the called party. On an incoming call, set it to have it sent with ALERTING and CONNECT.</summary>
    public PartyName? ConnectedName { get; set; }

    /// <summary>The bearer. Where several were offered it is the first, until the answer settles it.</summary>
    public BearerCapability Bearer =>
        (_bearerIndex == 0 ? Setup.Get<BearerCapability>() : Setup.GetAll<BearerCapability>()[_bearerIndex]) ?? default;

    /// <summary>Whether it has been answered. That stays so after it ends.</summary>
    public bool IsAnswered => _isAnswered;

    /// <summary>When its SETUP was sent or received.</summary>
    public DateTimeOffset StartTime { get; }

    /// <summary>When it was answered.</summary>
    public DateTimeOffset? AnswerTime => _isAnswered ? StartTime + _answeredAfter : null;

    /// <summary>When clearing began.</summary>
    public DateTimeOffset? EndTime => _isClearing ? StartTime + _clearedAfter : null;

    /// <summary>Why it was cleared; null until either end hangs up.</summary>
    public CallEnd? End => _isClearing ? _end : null;

    /// <summary>Cancelled when either end hangs up. Pass it to whatever should stop with the call.</summary>
    public CancellationToken HungUp =>
        Read(static call => call._isClearing && call._hungUp is null ? new CancellationToken(true) : (call._hungUp ??= new()).Token);

    /// <summary>Completes, and never fails, when clearing is over and the channels are free.</summary>
    public Task<CallEnd> Ended => Read(static call => Await(ref call._ended, call._hasEnded, call._end));

    internal CallId Id { get; }

    /// <summary>The place in the trunk's list of calls.</summary>
    internal int Slot { get; set; }

    internal bool IsClearing => _isClearing;

    /// <summary>The updates, as objects from the first time that they are asked for.</summary>
    private Journal<CallUpdate> Journal => Read(static call => call._journal ??= call.OpenJournal());

    private Lock Gate => Trunk.Loop.Gate;

    private CallControl Control => Trunk.Control;

    private Instant Now => Trunk.Loop.Now;

    /// <summary>Waits until the call is answered. Cancelling only ends the wait.</summary>
    /// <exception cref="CallFailedException">It was cleared first. The far end may still be playing an announcement.</exception>
    public async Task WaitForAnswerAsync(CancellationToken cancellationToken = default)
    {
        if (!await Answered().WaitAsync(cancellationToken).ConfigureAwait(false))
            throw CallFailedException.Cleared(_end);
    }

    /// <summary>Waits until either end hangs up. Cancelling only ends the wait.</summary>
    public Task<CallEnd> WaitForHangUpAsync(CancellationToken cancellationToken = default) =>
        Read(static call => Await(ref call._hangUp, call._isClearing, call._end)).WaitAsync(cancellationToken);

    /// <summary>
    /// What has happened to the call, from its start, or the oldest of the last 128 updates, to its end. Any number may read.
    /// </summary>
    public IAsyncEnumerable<CallUpdate> Updates(CancellationToken cancellationToken = default)
    {
        lock (Gate)
            _isWatched = true;
        return Journal.ReadAsync(cancellationToken);
    }

    /// <summary>Hangs up, and waits up to two seconds for the channels to be free. Clearing goes on by itself after that.</summary>
    public async ValueTask DisposeAsync()
    {
        Abandon();
        await ((Task)Ended).WaitAsync(Trunk.ClearingPatience).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    /// <summary>Such as "incoming call 7 on carrier". It holds no number or name.</summary>
    public override string ToString() => $"{(IsIncoming ? "incoming" : "outgoing")} call {Reference} on {Trunk.Name}";

    private static Task<T> Await<T>(ref TaskCompletionSource<T>? waiter, bool hasHappened, T result) =>
        hasHappened ? Task.FromResult(result) : (waiter ??= new(TaskCreationOptions.RunContinuationsAsynchronously)).Task;

    /// <summary>Whether the call was answered before it was cleared.</summary>
    internal Task<bool> Answered() => _isAnswered
        ? Task.FromResult(true)
        : Read(static call => Await(ref call._answer, call._isAnswered || call._isClearing, call._isAnswered));

    private Journal<CallUpdate> OpenJournal()
    {
        var journal = new Journal<CallUpdate>(Gate, UpdatesKept);
        _unread.MoveTo(journal, Setup);
        if (_hasEnded)
            journal.Close();
        return journal;
    }

    private T Read<T>(Func<Call, T> read)
    {
        lock (Gate)
            return read(this);
    }
}
