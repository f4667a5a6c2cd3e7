using IsdnStack.Pbx;
using IsdnStack.Trace;

namespace IsdnStack.Cli;

/// <summary>
/// A running trunk on the line that the user named, with its capture file. Disposing it clears the calls and closes both.
/// </summary>
internal sealed class TrunkSession : IAsyncDisposable
{
    private readonly CaptureFile? _capture;

    /// <param name="context">The running command.</param>
    /// <param name="settings">The line options.</param>
    /// <param name="configure">Changes to the trunk's options. A frame tap set here runs beside the capture's.</param>
    public TrunkSession(CommandContext context, LineSettings settings, Action<TrunkOptions>? configure = null)
    {
        var options = settings.ToTrunkOptions();
        options.Loggers = context.Loggers;
        configure?.Invoke(options);

        // A mistake in the options must not cost the user an earlier capture of the same name.
        options.Validate();
        _capture = CaptureFile.Open(settings, CaptureLinkType.Lapd);
        options.FrameTap += _capture?.Tap;

        try
        {
            Trunk = Trunk.Open(options);
        }
        catch
        {
            _capture?.Dispose();
            throw;
        }
    }

    public Trunk Trunk { get; }

    /// <exception cref="IOException">The capture is incomplete.</exception>
    public async ValueTask DisposeAsync()
    {
        await Trunk.DisposeAsync();
        _capture?.Close();
    }
}
