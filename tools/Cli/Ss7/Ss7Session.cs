using IsdnStack.Exchange;

namespace IsdnStack.Cli;

/// <summary>A running ISUP trunk whose events are printed. Disposing it releases the calls.</summary>
internal sealed class Ss7Session : IAsyncDisposable
{
    private readonly CaptureFile? _capture;
    private readonly EventPrinter _printer;

    public Ss7Session(CommandContext context, Ss7Arguments arguments)
    {
        context.ShowsFaults = true;
        (var options, _capture) = arguments.Read(context);
        try
        {
            Trunk = IsupTrunk.Open(options);
        }
        catch
        {
            _capture?.Dispose();
            throw;
        }

        _printer = new EventPrinter(context.Output);
        _printer.Follow(Trunk);
    }

    public IsupTrunk Trunk { get; }

    /// <summary>Prints a call from its IAM to its end.</summary>
    public async Task FollowAsync(IsupCall call) =>
        await _printer.FollowAsync(call.Notices(), await _printer.BeginAsync(call.StartNotice()));

    /// <exception cref="IOException">The capture is incomplete.</exception>
    public async ValueTask DisposeAsync()
    {
        await Trunk.DisposeAsync();
        await _printer.DisposeAsync();
        _capture?.Close();
    }
}
