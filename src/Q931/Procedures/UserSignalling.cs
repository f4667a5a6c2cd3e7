using IsdnStack.Core;

namespace IsdnStack.Q931;

/// <summary>USER INFORMATION (7.3) and its congestion control (7.4).</summary>
internal sealed class UserSignalling(Entity entity)
{
    public RequestResult Send(Call call, ReadOnlySpan<byte> elements)
    {
        // 7.2 allows it once active; during a circuit call, user-to-user service 2 allows it from alerting on.
        if (call.Kind == CallKind.Register || call.Link == LinkId.Broadcast
            || !(call.Phase == Phase.Active || (call.Phase == Phase.Alerting && call.Kind == CallKind.Circuit)))
        {
            return RequestResult.WrongState;
        }

        var flow = FlowOf(call);
        if (!flow.IsPeerReady || !flow.Sending.TrySpend(entity.Now))
            return RequestResult.FlowControlled;

        entity.Sender.Send(call, MessageType.UserInformation, elements);
        return RequestResult.Accepted;
    }

    public RequestResult SetReceiverReady(Call call, bool isReady)
    {
        if (call.Phase != Phase.Active || call.Kind == CallKind.Register)
            return RequestResult.WrongState;

        FlowOf(call).IsReady = isReady;
        SendLevel(call, isReady, CauseValue.NormalUnspecified);
        return RequestResult.Accepted;
    }

    public void OnUserInformation(Call call)
    {
        if (call.IsClearing)
            return;

        var flow = FlowOf(call);
        if (!flow.IsReady)
        {
            SendLevel(call, isReady: false, CauseValue.AccessInformationDiscarded);
        }
        else if (!entity.ActsAsNetwork || flow.Receiving.TrySpend(entity.Now))
        {
            entity.Events.Raise(CallEventKind.UserInformation, call);
        }
        else if (flow.Deadline == Instant.Never)
        {
            // The network polices the rate, and answers only the first message that it discards.
            SendLevel(call, isReady: false, CauseValue.AccessInformationDiscarded);
            flow.Deadline = entity.WakeAt(flow.Receiving.NextRefill);
        }
    }

    // 7.4 a): the restriction is lifted at once, since a sender that obeyed it sends nothing to answer.
    public void OnAllowanceRefilled(Call call, UserInformationFlow flow)
    {
        flow.Deadline = Instant.Never;
        if (flow.IsReady && !call.IsClearing)
            SendLevel(call, isReady: true, CauseValue.NormalUnspecified);
    }

    public void OnCongestionControl(Call call, in CheckedMessage message)
    {
        message.TryGet(out CongestionLevel level);
        message.TryGet(out Cause cause);
        FlowOf(call).IsPeerReady = level.IsReceiverReady;
        entity.Events.Raise(CallEventKind.CongestionControl, call, cause.Value, cause.Location);
    }

    private UserInformationFlow FlowOf(Call call) => call.Flow ??= new UserInformationFlow(entity.Now);

    private void SendLevel(Call call, bool isReady, CauseValue cause)
    {
        var own = entity.Sender.NewElements();
        own.Write(new CongestionLevel(isReady));
        own.Write(entity.CauseOf(cause));
        entity.Sender.Send(call, MessageType.CongestionControl, own.Octets, default);
    }
}

/// <summary>The congestion state of one connection.</summary>
internal sealed class UserInformationFlow(Instant now)
{
    public BurstAllowance Sending { get; } = new(now);

    public BurstAllowance Receiving { get; } = new(now);

    public bool IsReady { get; set; } = true;

    public bool IsPeerReady { get; set; } = true;

    /// <summary>When the network lifts the restriction that it imposed for an excessive rate.</summary>
    public Instant Deadline { get; set; } = Instant.Never;
}

/// <summary>7.4: a burst of x = 16 messages, refilled by y = 8 every T = 10 seconds.</summary>
internal sealed class BurstAllowance(Instant start)
{
    private const int Burst = 16;
    private const int Refill = 8;

    private static readonly TimeSpan Period = TimeSpan.FromSeconds(10);

    private int _left = Burst;

    public Instant NextRefill { get; private set; } = start + Period;

    public bool TrySpend(Instant now)
    {
        if (now >= NextRefill)
        {
            long periods = 1 + ((now - NextRefill).Ticks / Period.Ticks);
            _left = (int)Math.Min(Burst, _left + (periods * Refill));
            NextRefill += new TimeSpan(periods * Period.Ticks);
        }

        if (_left == 0)
            return false;
        _left--;
        return true;
    }
}
