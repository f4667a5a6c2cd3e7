using System.Collections.Concurrent;
using IsdnStack.Core;
using IsdnStack.Fuzz;
using IsdnStack.Hardware;
using IsdnStack.Lapd;
using IsdnStack.Pbx;
using IsdnStack.Q931;
using IsdnStack.Tests.Support;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Time.Testing;

namespace IsdnStack.Endurance.Tests;

/// <summary>A network-side trunk on a simulated clock, and a user who heeds no window and acknowledges only if told to.</summary>
internal sealed class FloodRig : IDisposable
{
    private readonly FakeTimeProvider _time = new();
    private readonly ManualLine _line = new();
    private readonly ILoggerFactory _loggers;
    private readonly byte[] _frame = new byte[Lines.MaxFrameLength];
    private readonly Queue<byte[]> _replies = new();
    private int _sent;
    private int _received;

    public FloodRig(Action<TrunkOptions>? configure = null)
    {
        _loggers = LoggerFactory.Create(logging => logging.AddProvider(new LogRecorder(Log)));
        var options = new TrunkOptions { Name = "span", Side = Side.Network, TimeProvider = _time, Loggers = _loggers };
        configure?.Invoke(options);
        Trunk = Trunk.Open(options, _line);
        _line.SetAlarms(LineAlarms.None);
        React();
    }

    public Trunk Trunk { get; }

    public Manner Manner { get; set; }

    /// <summary>The entries from Information up.</summary>
    public ConcurrentQueue<string> Log { get; } = new();

    /// <summary>How often each message came, as "RELEASE COMPLETE 34" with its cause.</summary>
    public Dictionary<string, int> Messages { get; } = [];

    /// <summary>The SABMEs that came, the first included.</summary>
    public int Resets { get; private set; }

    public static byte[] Message(int reference, string rest) =>
        [8, 2, (byte)((reference >> 8) & 0x7F), (byte)reference, .. Hex.Parse(rest)];

    /// <summary>Runs a flood, and requires that its second half leaves no more on the heap than its first.</summary>
    public static void InFlatMemory(int count, Action<int> step)
    {
        const int Noise = 1 << 20;
        long half = 0;
        for (int i = 1; i <= count; i++)
        {
            step(i);
            half = i == count / 2 ? GC.GetTotalMemory(forceFullCollection: true) : half;
        }

        Assert.That(GC.GetTotalMemory(forceFullCollection: true) - half, Is.LessThan(Noise));
    }

    public void Send(ReadOnlySpan<byte> message) => SendFrame(
        _frame.AsSpan(0, LapdFrame.WriteInformation(_frame, LapdAddress.Command(Side.User), _sent++ & 127, _received, false, message)));

    public void SendFrame(ReadOnlySpan<byte> frame)
    {
        _line.Deliver(frame);
        React();
    }

    public void Wait(TimeSpan duration)
    {
        var step = TimeSpan.FromMilliseconds(500);
        for (React(); duration > TimeSpan.Zero; duration -= step)
        {
            _time.Advance(step);
            React();
        }
    }

    /// <summary>Behaves from now on, and requires that the trunk comes back by itself, idle and able to carry a call.</summary>
    public void AssertRecovers()
    {
        Manner = Manner.Acknowledges;
        Wait(TimeSpan.FromSeconds(15));
        Send(Message(0, "46 79 01 87"));
        Wait(TimeSpan.FromSeconds(15));
        Assert.That((Trunk.Status.IsUp, Trunk.Status.CallCount, Trunk.Status.IdleChannelCount), Is.EqualTo((true, 0, 30)));

        var call = Trunk.StartCall(new CallRequest("555"));
        React();
        Send([8, 2, (byte)(0x80 | (call.Reference >> 8)), (byte)call.Reference, (byte)MessageType.Connect]);
        Assert.That(call.IsAnswered);
    }

    public void Dispose()
    {
        _line.SetAlarms(LineAlarms.Disconnected);
        Trunk.Dispose();
        _line.Dispose();
        _loggers.Dispose();
    }

    private void React()
    {
        while (_line.Sent.TryDequeue(out byte[]? octets))
        {
            if (Manner != Manner.Silent && LapdFrame.TryParse(octets, out var frame) && frame.IsCommandFrom(Side.Network))
                Answer(frame);
        }

        if (_replies.TryDequeue(out byte[]? reply))
            Send(reply);
    }

    private void Answer(LapdFrame frame)
    {
        if (!frame.IsNumbered)
        {
            (_sent, _received) = (0, 0);
            Resets++;
            _line.Deliver(Hex.Parse("02 01 73"));
            return;
        }

        if (frame.Kind == FrameKind.Information && Manner == Manner.Acknowledges && frame.SendSequence == _received)
            Note(Q931Message.Parse(frame.Information));
        byte status = Manner == Manner.Busy ? (byte)0x05 : (byte)0x01;
        _line.Deliver([0x02, 0x01, status, (byte)((_received << 1) | (frame.PollFinal ? 1 : 0))]);
    }

    private void Note(Q931Message message)
    {
        _received = (_received + 1) & 127;
        string name = $"{message.Type.Name()} {(int?)message.Get<Cause>()?.Value}".TrimEnd();
        Messages[name] = Messages.GetValueOrDefault(name) + 1;
        if (message.Type == MessageType.Restart)
            _replies.Enqueue([8, 2, 0x80, 0, (byte)MessageType.RestartAcknowledge, .. message.View.Body]);
    }

    private sealed class LogRecorder(ConcurrentQueue<string> entries) : ILoggerProvider, ILogger
    {
        public ILogger CreateLogger(string categoryName) => this;

        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => null;

        public bool IsEnabled(LogLevel logLevel) => true;

        public void Log<TState>(
            LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter) =>
            entries.Enqueue(formatter(state, exception));

        public void Dispose() => entries.Clear();
    }
}

/// <summary>How the far end treats our I frames.</summary>
public enum Manner
{
    Acknowledges,

    /// <summary>Answers each with RNR.</summary>
    Busy,

    /// <summary>Answers each poll with RR, but never counts a frame as received.</summary>
    Stuck,

    Silent,
}
