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
        if (await call.AnswerAsync().ConfigureAwait(false) && !call.Channels.IsEmpty && call.Trunk.LineOf(call.Channels.Interface) is not null)
            await call.Audio.EchoAsync().ConfigureAwait(false);
        await call.WaitForHangUpAsync().ConfigureAwait(false);
    }
}
