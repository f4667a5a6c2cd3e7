using IsdnStack.Core;

namespace IsdnStack.Pbx;

/// <summary>What queueing and serving need of a call, whatever its signalling.</summary>
internal interface IServedCall
{
    bool IsClearing { get; }

    Task Ended { get; }

    void Abandon();

    void OnHandlerFailed(Exception error);
}

public sealed partial class Call : IServedCall
{
    bool IServedCall.IsClearing => IsClearing;

    Task IServedCall.Ended => Ended;

    void IServedCall.Abandon() => Abandon();

    void IServedCall.OnHandlerFailed(Exception error)
    {
        _ = HangUpAsync(CauseValue.TemporaryFailure);
        Trunk.Log.HandlerFailed(Trunk.Name, Reference, error);
    }
}
