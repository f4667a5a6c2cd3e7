using IsdnStack.Q931;

namespace IsdnStack.Pbx;

/// <summary>What the far end of <c>loop</c> does with a call.</summary>
internal static class EchoService
{
    public static async Task HandleAsync(Call call)
    {
        // Without digits the number can only be meant to follow. With some, a switch type that has no Sending complete gives no sign.
        bool awaitsDigits = !call.IsNumberComplete && call.Kind == CallKind.Circuit
            && (call.Trunk.Profile.SendsSendingComplete || call.Called.Digits.Length == 0);
        if (awaitsDigits)
            await call.CollectDigitsAsync().ConfigureAwait(false);
        else
            call.Proceed();

        if (call.Kind != CallKind.PacketAccess)
            call.Alert();
        await call.AnswerAsync().ConfigureAwait(false);
        await call.WaitForHangUpAsync().ConfigureAwait(false);
    }

    /// <summary>
    /// Starts the echo when the near end takes up a call's audio, so that it misses nothing, and a call without audio costs nothing.
    /// This runs under the near end's lock; the far end never takes that one.
    /// </summary>
    public static void Echo(Trunk farEnd, ChannelSet channels) =>
        _ = farEnd.GetCalls().FirstOrDefault(call => call.IsIncoming && call.Channels.Overlaps(channels))?.Audio.EchoAsync();
}
