using IsdnStack.Tests.Support;

namespace IsdnStack.Hardware.Tests;

/// <summary>A null-modem cable made by socat.</summary>
internal sealed class PtyPair : IDisposable
{
    private readonly TempFolder _folder = new();
    private PeerProcess? _socat;

    public string Near => _folder.PathOf("near");

    public string Far => _folder.PathOf("far");

    public Task PlugAsync()
    {
        _socat = new PeerProcess(Prerequisite.Program("socat"), $"pty,rawer,link={Near}", $"pty,rawer,link={Far}");
        return Waiting.UntilAsync(() => File.Exists(Near) && File.Exists(Far));
    }

    // The links go first: the system may give their numbers to someone else's terminal.
    public void Unplug()
    {
        File.Delete(Near);
        File.Delete(Far);
        _socat?.Dispose();
        _socat = null;
    }

    public void Dispose()
    {
        Unplug();
        _folder.Dispose();
    }
}
