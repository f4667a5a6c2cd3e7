using System.IO.Ports;
using System.Threading.Channels;

namespace IsdnStack.Hardware;

/// <summary>Frames over a serial port, 8N1 without flow control.</summary>
internal sealed class SerialLine : Line
{
    private static readonly TimeSpan RetryPause = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan LongestLinger = TimeSpan.FromMilliseconds(500);

    private readonly LineAddress.Serial _address;
    private readonly CancellationTokenSource _disposed = new();
    private readonly Channel<bool> _wakeUps = Channel.CreateBounded<bool>(1);
    private volatile SerialPort? _port;

    public SerialLine(string name, LineAddress.Serial address, LineOptions options)
        : base(name, options, default)
    {
        _address = address;
        _port = Open(address);
    }

    protected override void OnStart() => _ = Task.Run(RunAsync);

    protected override void OnQueued() => _wakeUps.Writer.TryWrite(true);

    protected override void OnDispose()
    {
        SpinWait.SpinUntil(() => Outbox.Count == 0, LongestLinger);
        _disposed.Cancel();
        Close();
    }

    private static bool IsPortFault(Exception error) =>
        error is IOException or UnauthorizedAccessException or InvalidOperationException or ArgumentException or OperationCanceledException;

    private static SerialPort Open(LineAddress.Serial address)
    {
        var port = new SerialPort();
        try
        {
            (port.PortName, port.BaudRate) = (address.Device, address.Baud);
            port.Open();
            return port;
        }
        catch (Exception error) when (IsPortFault(error))
        {
            port.Dispose();
            throw new LineException($"Cannot open {address.Device}: {Explain(error, address)}", error);
        }
    }

    private static string Explain(Exception error, LineAddress.Serial address) => error switch
    {
        _ when error is FileNotFoundException || (!OperatingSystem.IsWindows() && !Path.Exists(address.Device)) =>
            "there is no such port. \"isdn devices\" lists the serial ports.",
        UnauthorizedAccessException when -error.InnerException?.HResult is null or Errno.AccessDenied or Errno.NotPermitted or Errno.Busy =>
            "it is in use or not yours. Close the program that uses it, or join the group that owns it (often dialout).",
        _ => $"{error.GetBaseException().Message.TrimEnd('.')}. Check that it is a serial port and can run at {address.Baud} baud.",
    };

    private async Task RunAsync()
    {
        while (!IsDisposed)
        {
            try
            {
                var stream = (_port ??= Open(_address)).BaseStream;
                SetStatus(LineAlarms.None);
                await ServeAsync(stream).ConfigureAwait(false);
            }
            catch (Exception error) when (IsPortFault(error))
            {
                SetStatus(LineAlarms.Disconnected, $"waiting for {_address.Device} to return");
            }

            Close();
            await Task.Delay(RetryPause, _disposed.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            DropFrames();
        }

        Close();
    }

    // A write to a port whose far end has vanished ends only if it is cancelled, and until then the port cannot be closed.
    private async Task ServeAsync(Stream stream)
    {
        using var failed = CancellationTokenSource.CreateLinkedTokenSource(_disposed.Token);
        Task[] loops = [ReadAsync(stream, failed.Token), WriteAsync(stream, failed.Token)];
        await Task.WhenAny(loops).ConfigureAwait(false);
        await failed.CancelAsync().ConfigureAwait(false);
        await Task.WhenAll(loops).ConfigureAwait(false);
    }

    private async Task ReadAsync(Stream stream, CancellationToken stopping)
    {
        var decoder = new OctetStuffing();
        var buffer = new byte[4096];
        while (await stream.ReadAsync(buffer, stopping).ConfigureAwait(false) is > 0 and var length)
        {
            ReadOnlySpan<byte> input = buffer.AsSpan(0, length);
            while (decoder.Decode(ref input) is not FrameResult.NeedMore and var result)
                Accept(result, decoder.Frame);
            EndBatch();
        }
    }

    private async Task WriteAsync(Stream stream, CancellationToken stopping)
    {
        var buffer = new byte[2 * OctetStuffing.LongestEncoding];
        while (true)
        {
            while (Outbox.Count > 0)
            {
                int frames = 0, length = 0;
                for (; frames < Outbox.Count && length <= OctetStuffing.LongestEncoding; frames++)
                    length += OctetStuffing.Encode(Outbox.Peek(frames), buffer.AsSpan(length));
                await stream.WriteAsync(buffer.AsMemory(0, length), stopping).ConfigureAwait(false);
                Outbox.Remove(frames);
            }

            if (Outbox.TakeRelief())
                NotifySendReady();
            await _wakeUps.Reader.ReadAsync(stopping).ConfigureAwait(false);
        }
    }

    private void Close()
    {
        try
        {
            // The port's own Dispose first waits for its write queue to empty, which it never does once the device has gone.
            using var port = Interlocked.Exchange(ref _port, null);
            port?.BaseStream.Dispose();
        }
        catch (Exception error) when (IsPortFault(error))
        {
            // The device has gone, and with it all that there was to release.
        }
    }
}
