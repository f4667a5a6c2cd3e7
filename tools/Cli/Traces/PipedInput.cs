using IsdnStack.Trace;

namespace IsdnStack.Cli;

/// <summary>An input that may keep its reader waiting. What has been printed is flushed first, and a request to stop ends it.</summary>
internal sealed class PipedInput(Stream input, CommandContext context) : ReadOnlyStream
{
    private readonly Task _stopped = Task.Delay(Timeout.Infinite, context.Stopping);

    public override int Read(byte[] buffer, int offset, int count)
    {
        context.Output.Flush();
        var reading = Task.Run(() => input.Read(buffer, offset, count));
        return Task.WaitAny(_stopped, reading) == 0 ? 0 : reading.GetAwaiter().GetResult();
    }
}
