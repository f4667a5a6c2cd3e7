using IsdnStack.Pbx;
using IsdnStack.Pbx.Audio;

// Arguments: [NUMBER [LINE]]. The far end of "loop" answers every call.
await using var trunk = Trunk.Open(new TrunkOptions { Line = args.ElementAtOrDefault(1) ?? "loop" });
try
{
    await using var call = await trunk.DialAsync(args.FirstOrDefault("5551234"));
    Console.WriteLine($"Answered on channel {call.Channels}");
    if (call.HasAudio)
        await call.Audio.PlayToneAsync(Tone.Test, TimeSpan.FromSeconds(1));
    return 0;
}
catch (CallFailedException failure)
{
    Console.Error.WriteLine(failure.Message);
    return 1;
}
