using IsdnStack.Core;
using IsdnStack.Q931;
using IsdnStack.Q931.Services;
using IsdnStack.Tests.Support;

namespace IsdnStack.Pbx.Tests;

internal static class ServiceRig
{
    /// <summary>The next request of a type, left unanswered.</summary>
    public static Task<IServiceRequest<T>> NextRequest<T>(this Trunk trunk)
        where T : Operation
    {
        var next = new TaskCompletionSource<IServiceRequest<T>>(TaskCreationOptions.RunContinuationsAsynchronously);
        trunk.Services.On<T>(request => next.TrySetResult(request));
        return next.Task.Soon();
    }

    public static Task<T> ReceivedAsync<T>(this Call call) => call.Services.Received().OfType<T>().FirstAsync().AsTask().Soon();

    /// <summary>Each component that a side has sent, with the type of its message.</summary>
    public static (MessageType In, RoseComponent Component)[] ComponentsSentBy(this TrunkPair pair, Side side) =>
    [
        .. from message in pair.SentBy(side)
           from facility in message.GetAll<Facility>()
           from component in FacilityContent.Read(facility.Content.Span).Components
           select (message.Type, component),
    ];
}
