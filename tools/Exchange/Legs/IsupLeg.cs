using System.Runtime.CompilerServices;
using IsdnStack.Core;
using IsdnStack.Isup;
using IsdnStack.Pbx;
using IsdnStack.Q931;
using P = IsdnStack.Isup.IsupParameters;

namespace IsdnStack.Exchange;

internal sealed class IsupLeg : Leg
{
    private readonly IsupCall _call;
    private readonly TimeProvider _time;
    private readonly DateTimeOffset _startTime;
    private DateTimeOffset? _answerTime;

    public IsupLeg(IsupExchangeTrunk trunk, IsupCall call)
        : base(trunk)
    {
        (_call, _time) = (call, call.Trunk.Options.LineOptions.TimeProvider);
        _startTime = _time.GetUtcNow();
    }

    public override Offer Offer => new(SetupMapping.ToAccess(_call.InitialAddress, _call.Trunk.Law)) { Original = _call.InitialAddress };

    public override (string Name, int Value) Reference => ("cic", _call.Cic);

    public override ChannelSet Channels => ChannelSet.Of(_call.Channel);

    public override bool IsAnswered => _call.IsAnswered;

    public override CallEnd? End => _call.End;

    public override CancellationToken HungUp => _call.HungUp;

    public override bool HasAudio => _call.Trunk.Line.BChannels.Count > 0;

    public override CallAudio? Audio => HasAudio ? _call.Audio : null;

    public override async Task<Routing> CollectAsync(Router router, Action<CancellationToken> playDialTone)
    {
        using var collected = new CancellationTokenSource();
        var settled = _call.Updates(collected.Token).AnyAsync(_ => Find().IsSettled, collected.Token).AsTask();
        if (!Find().IsSettled)
            await Task.WhenAny(settled, _call.CollectDigitsAsync());
        await collected.CancelAsync();
        return Find();

        Routing Find() => router.Find(Trunk.Name, Porting.Read(_call.InitialAddress));
    }

    public override async IAsyncEnumerable<Step> ReadAsync([EnumeratorCancellation] CancellationToken stop)
    {
        await foreach (var update in _call.Updates(stop))
        {
            if (update.Kind is IsupEventKind.CallReleasing or IsupEventKind.CallEnded)
                break;
            if (update.Kind == IsupEventKind.CallMessage && StepMapping.ToStep(update.Message!) is { } step)
                yield return Noted(step);
        }

        var cause = await _call.WaitForHangUpAsync(stop);
        yield return End?.Reason == EndReason.Remote && _call.ReleaseMessage is { } release && release.Get(P.Cause) is not null
            ? StepMapping.ToStep(release)!
            : new Step(StepKind.Release, StepMapping.CauseOf(cause));
    }

    public override void Send(Step step)
    {
        using (_call.Trunk.Loop.Enter())
        {
            try
            {
                // The congestion level speaks of one exchange only.
                Send(step.Original?.Copy().Remove(P.AutomaticCongestionLevel.Code) ?? StepMapping.ToIsup(step), step);
            }
            catch (ArgumentException)
            {
                // What does not fit a message must not keep the call from going on, or from being released.
                var bare = new Step(step.Kind, [.. step.Elements.Where(each => each is Cause or NotificationIndicator)]);
                Send(StepMapping.ToIsup(bare), step);
            }
        }
    }

    public override CallRecord Record()
    {
        var request = Offer.Request;
        return new CallRecord
        {
            Trunk = Trunk.Name,
            IsIncoming = _call.IsIncoming,
            Reference = _call.Cic,
            Channels = Channels,
            StartTime = _startTime,
            AnswerTime = _answerTime,
            EndTime = _time.GetUtcNow(),
            End = End!.Value,
            Bearer = request.Bearer?.Capability,
            Calling = request.Calling,
            Called = request.Called,
            Redirecting = request.Elements.OfType<RedirectingNumber>().Cast<RedirectingNumber?>().FirstOrDefault(),
            Connected = Numbers.Connected(_call.AnswerMessage?.Get(P.ConnectedNumber)),
        };
    }

    private void Send(IsupMessage message, Step step)
    {
        if (_call.Send(message))
            Noted(step);
    }

    private Step Noted(Step step)
    {
        if (step.Kind == StepKind.Answer)
            _answerTime = _time.GetUtcNow();
        return step;
    }
}
