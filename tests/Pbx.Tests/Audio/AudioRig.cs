using IsdnStack.Hardware;
using Microsoft.Extensions.Time.Testing;

namespace IsdnStack.Pbx.Tests.Audio;

/// <summary>A virtual span on a simulated clock, which moves only while a test waits for something.</summary>
internal sealed class AudioRig : IDisposable
{
    private readonly FakeTimeProvider _clock = new();

    public AudioRig() => Span = new VirtualSpan(new LineOptions { TimeProvider = _clock });

    public VirtualSpan Span { get; }

    public (CallAudio Near, CallAudio Far) Call(CompandingLaw law, params int[] channels) =>
        (CallAudio.Open(Span.Near, law, isData: false, channels), CallAudio.Open(Span.Far, law, isData: false, channels));

    public (CallAudio Near, CallAudio Far) DataCall(CompandingLaw law, params int[] channels) =>
        (CallAudio.Open(Span.Near, law, isData: true, channels), CallAudio.Open(Span.Far, law, isData: true, channels));

    public async Task RunAsync(double seconds)
    {
        for (int block = 0; block < seconds * 50; block++)
            await TickAsync();
    }

    public async Task<T> RunAsync<T>(Task<T> task)
    {
        await RunAsync((Task)task);
        return await task;
    }

    public async Task RunAsync(Task task)
    {
        for (int block = 0; !task.IsCompleted; block++)
        {
            Assert.That(block, Is.LessThan(3000), "A minute passed on the line.");
            await TickAsync();
        }

        await task;
    }

    public void Dispose() => Span.Dispose();

    // The clock waits for the thread pool, so that a busy machine slows the line instead of starving it.
    private async Task TickAsync()
    {
        _clock.Advance(TimeSpan.FromMilliseconds(20));
        for (int turn = 0; turn < 2; turn++)
            await Task.Delay(1);
    }
}
