using IsdnStack.Isup;
using IsdnStack.Pbx;
using IsdnStack.Pbx.Audio;
using IsdnStack.Q931;
using IsdnStack.Tests.Support;

namespace IsdnStack.Exchange.Tests;

/// <summary>Waits for what calls report and carry.</summary>
internal static class CallWaiting
{
    public static Task<Call> NextCallAsync(this Trunk trunk) => trunk.IncomingCalls().FirstAsync().AsTask().Soon();

    public static Task<IsupCall> NextCallAsync(this IsupTrunk trunk) => trunk.IncomingCalls().FirstAsync().AsTask().Soon();

    public static Task<CallUpdate> UpdateAsync(this Call call, CallEventKind kind) =>
        call.Updates().FirstAsync(update => update.Kind == kind).AsTask().Soon();

    public static async Task<IsupMessage> MessageAsync(this IsupCall call, IsupMessageType type) =>
        (await call.Updates().FirstAsync(update => update.Message?.Type == type).AsTask().Soon()).Message!;

    public static async Task<int> CauseAsync(this Call call) => (int)(await call.WaitForHangUpAsync().Soon()).Cause;

    public static async Task<int> CauseAsync(this IsupCall call) => (int)(await call.Ended.Soon()).Value;

    /// <summary>Sends a key until it is heard, since a busy machine may tear one tone.</summary>
    public static async Task AssertCarriesAsync(CallAudio from, CallAudio to, char key)
    {
        using var limit = new CancellationTokenSource(Waiting.Limit);
        var heard = to.ReadDigitsAsync(limit.Token).FirstAsync(digit => digit == key, limit.Token).AsTask();
        while (!heard.IsCompleted)
            await from.SendDtmfAsync($"{key}", limit.Token);
        Assert.That(await heard, Is.EqualTo(key));
    }

    /// <summary>Listens until 50 ms hold nearly nothing but this frequency.</summary>
    public static async Task AssertHearsAsync(CallAudio audio, int hertz)
    {
        using var limit = new CancellationTokenSource(Waiting.Limit);
        var (octets, samples) = (new byte[400], new short[400]);
        double share;
        do
        {
            await audio.Stream.ReadExactlyAsync(octets, limit.Token);
            G711.Decode(octets, samples, audio.Law);
            double Part(Func<double, double> wave) => samples.Select((sample, at) => sample * wave(2 * Math.PI * hertz * at / 8000)).Sum();
            double power = 2 * (Math.Pow(Part(Math.Sin), 2) + Math.Pow(Part(Math.Cos), 2)) / samples.Length;
            share = power / samples.Sum(each => 1 + Math.Pow(each, 2));
        }
        while (share < 0.95);
    }

    /// <summary>Sends an octet that a law conversion would change, until a run of it arrives.</summary>
    public static async Task AssertCarriesDataAsync(CallAudio from, CallAudio to)
    {
        using var limit = new CancellationTokenSource(Waiting.Limit);
        var (sent, received) = (Enumerable.Repeat((byte)0x42, 160).ToArray(), new byte[160]);
        while (received.Count(octet => octet == 0x42) < 80)
        {
            await from.Stream.WriteAsync(sent, limit.Token);
            await to.Stream.ReadExactlyAsync(received, limit.Token);
        }
    }
}
