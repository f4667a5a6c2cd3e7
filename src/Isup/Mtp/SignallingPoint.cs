using System.Buffers.Binary;
using IsdnStack.Core;
using static IsdnStack.Isup.Ss7Timer;

namespace IsdnStack.Isup;

/// <summary>
/// A signalling end point with one direct link: MTP3 between MTP2 below and <see cref="Isup"/> above. It does no I/O and is not
/// thread-safe. After every call to it or to <see cref="Isup"/>, drain <see cref="PollTransmit"/> and
/// <see cref="IsupEngine.TryPollEvent"/>.
/// </summary>
public sealed class SignallingPoint
{
    /// <summary>The longest signal unit, without flags and check bits.</summary>
    public const int MaxUnitLength = SignalUnit.MaxLength;

    private const int CongestionOnset = Mtp2Link.QueueLimit / 4;

    private readonly Ss7Options _options;
    private readonly Clockwork _clockwork;
    private readonly TimerSet _timers;
    private readonly Mtp2Link _link;
    private byte[] _testPattern = [];
    private ushort _testsSent;
    private bool _isLineUp;
    private bool _isTestRepeated;
    private bool _hasPassedTest;
    private bool _isTrafficAllowed;
    private string? _misrouting;

    /// <summary>Makes a point whose line is down.</summary>
    /// <exception cref="ArgumentException">An option is out of range.</exception>
    public SignallingPoint(Ss7Options options)
    {
        Isup = new IsupEngine(options);
        _options = options;
        _clockwork = new Clockwork(options.Timers);
        _timers = new TimerSet(_clockwork, OnTimeout);
        _link = new Mtp2Link(_clockwork, options.UsesEmergencyProving, OnLinkStateChanged);
    }

    /// <summary>The calls and circuits. This point feeds it and carries its messages.</summary>
    public IsupEngine Isup { get; }

    /// <summary>How far the link has come.</summary>
    public Ss7LinkState State => _link.State switch
    {
        Mtp2State.OutOfService => Ss7LinkState.OutOfService,
        Mtp2State.NotAligned or Mtp2State.Aligned => Ss7LinkState.Aligning,
        Mtp2State.Proving or Mtp2State.AlignedReady => Ss7LinkState.Proving,
        Mtp2State.RemoteProcessorOutage => Ss7LinkState.RemoteProcessorOutage,
        _ => !_hasPassedTest ? Ss7LinkState.Testing : _isTrafficAllowed ? Ss7LinkState.InService : Ss7LinkState.Restarting,
    };

    /// <summary>What is known to keep the link from service, in words; null if nothing is.</summary>
    public string? Problem => State == Ss7LinkState.InService ? null : _misrouting ?? _link.Failure;

    /// <summary>The link's counts.</summary>
    public Ss7Counters Counters => _link.Counters;

    /// <summary>Whether the far end has acknowledged every message.</summary>
    public bool IsIdle => _link.IsIdle && !Isup.HasMessages;

    /// <summary>When <see cref="HandleTimeout"/> is next due.</summary>
    public Instant NextDeadline => Instant.Min(_clockwork.Queue.NextDeadline, Isup.NextDeadline);

    /// <summary>Layer 1 came up, which starts the alignment, or went down.</summary>
    public void HandleLineStatus(bool isUp, Instant now)
    {
        if (isUp == _isLineUp)
            return;

        (_clockwork.Now, _isLineUp, _misrouting) = (now, isUp, null);
        if (isUp)
            _link.Start();
        else
            _link.Stop("the line went down");
    }

    /// <summary>A signal unit arrived with good check bits.</summary>
    public void HandleUnit(ReadOnlySpan<byte> unit, Instant now)
    {
        _clockwork.Now = now;
        var message = _link.Receive(unit);
        if (RoutingLabel.Read(message) is not { } label)
            return;

        if (label.Destination == _options.PointCode && label.Origin == _options.PeerPointCode && label.Network == _options.Network)
            Distribute(label, message[RoutingLabel.Length..]);
        else
            Discard(label);
    }

    /// <summary>A signal unit arrived with bad check bits or was aborted.</summary>
    public void HandleLineError(Instant now)
    {
        _clockwork.Now = now;
        _link.Monitor(isInError: true);
    }

    /// <summary>The line has nothing to send: asks for fill-in now. A line that paces itself calls this to keep the link full.</summary>
    public void HandleLineIdle() => _link.RequestUnit();

    /// <summary>Runs the timers that are due.</summary>
    public void HandleTimeout(Instant now)
    {
        _clockwork.Expire(now);
        Isup.HandleTimeout(now);
    }

    /// <summary>
    /// Writes the next signal unit into <see cref="MaxUnitLength"/> octets of room, and returns its length; 0 if none is due.
    /// </summary>
    public int PollTransmit(Span<byte> unit, Instant now)
    {
        _clockwork.Now = now;
        while (Isup.TryPollMessage(out byte[]? message))
        {
            // Q.704 2.2.4: the four low bits of the circuit code select the link.
            Send(ServiceIndicator.Isup, message[0] & 0x0F, message);
            if (_link.Waiting > CongestionOnset)
                Isup.HandleCongestion(now);
        }

        return _isLineUp ? _link.PollTransmit(unit) : 0;
    }

    private void Distribute(RoutingLabel label, ReadOnlySpan<byte> message)
    {
        _misrouting = null;
        switch (label.Service)
        {
            case ServiceIndicator.Isup:
                // A far end that sends calls has restarted, whether or not it said so.
                AllowTraffic();
                Isup.HandleMessage(message, _clockwork.Now);
                break;
            case ServiceIndicator.NetworkManagement:
                OnManagement(message);
                break;
            case ServiceIndicator.LinkTest or ServiceIndicator.SpecialLinkTest:
                OnTest(label, message);
                break;
            default:
                const int Unequipped = 0x10;
                int point = _options.PointCode;
                byte[] unavailable =
                    [(byte)Mtp3Heading.UserPartUnavailable, (byte)point, (byte)(point >> 8), (byte)(Unequipped | (int)label.Service)];
                Send(ServiceIndicator.NetworkManagement, 0, unavailable);
                break;
        }
    }

    private void Discard(RoutingLabel label)
    {
        _link.Counters = Counters with { MessagesDiscarded = Counters.MessagesDiscarded + 1 };
        _misrouting = label.Origin == _options.PointCode && label.Destination == _options.PeerPointCode
            ? "our own messages come back: the line is looped, or both ends have the same settings"
            : $"the far end sends from point code {label.Origin} to {label.Destination} in network {(int)label.Network}, "
                + $"not from {_options.PeerPointCode} to {_options.PointCode} in network {(int)_options.Network}";
    }

    private void OnManagement(ReadOnlySpan<byte> message)
    {
        bool namesPeer = message.Length >= 3
            && (BinaryPrimitives.ReadUInt16LittleEndian(message[1..]) & RoutingLabel.MaxPointCode) == _options.PeerPointCode;
        switch (message)
        {
            case [(byte)Mtp3Heading.TrafficRestartAllowed, ..]:
                AllowTraffic();
                break;
            case [(byte)Mtp3Heading.TransferControlled, ..] when namesPeer:
                Isup.HandleCongestion(_clockwork.Now);
                break;
            case [(byte)Mtp3Heading.UserPartUnavailable, _, _, byte user, ..] when namesPeer && (user & 0x0F) == (int)ServiceIndicator.Isup:
                Isup.HandleUserPartUnavailable();
                break;
        }
    }

    // Q.707 2.2.
    private void OnTest(RoutingLabel label, ReadOnlySpan<byte> message)
    {
        if (message.Length < 2 || message.Length - 2 < message[1] >> 4)
            return;

        var pattern = message.Slice(2, message[1] >> 4);
        if (label.LinkSelection != _options.LinkCode)
            _misrouting = $"the far end calls this link {label.LinkSelection}, not {_options.LinkCode}";

        if (message[0] == (byte)Mtp3Heading.LinkTest)
            SendTest(label.Service, Mtp3Heading.LinkTestAcknowledgement, pattern);
        else if (message[0] == (byte)Mtp3Heading.LinkTestAcknowledgement && _misrouting is null && pattern.SequenceEqual(_testPattern))
            OnTestPassed();
    }

    private void StartTest(bool isRepeated)
    {
        _isTestRepeated = isRepeated;
        _testsSent++;
        _testPattern = [0xA5, 0x5A, (byte)(_testsSent >> 8), (byte)_testsSent];
        SendTest(ServiceIndicator.LinkTest, Mtp3Heading.LinkTest, _testPattern);
        _timers.Start(LinkTest);
    }

    private void OnTestPassed()
    {
        _timers.Stop(LinkTest);
        _timers.Start(LinkTestInterval);
        if (_hasPassedTest)
            return;

        _hasPassedTest = true;
        Send(ServiceIndicator.NetworkManagement, 0, [(byte)Mtp3Heading.TrafficRestartAllowed]);
        if (!_isTrafficAllowed)
            _timers.Start(TrafficRestart);
        InformUser();
    }

    private void AllowTraffic()
    {
        if (_isTrafficAllowed)
            return;

        _isTrafficAllowed = true;
        _timers.Stop(TrafficRestart);
        InformUser();
    }

    private void OnLinkStateChanged()
    {
        if (_link.State < Mtp2State.InService)
        {
            (_hasPassedTest, _isTrafficAllowed) = (false, false);
            _timers.StopAll();
            if (_link.State == Mtp2State.OutOfService && _isLineUp)
                _timers.Start(LinkRestart);
        }
        else if (_link.State == Mtp2State.RemoteProcessorOutage)
        {
            // The far end can answer no test now, and that is no failure of the link.
            _timers.Stop(LinkTest, LinkTestInterval);
        }
        else
        {
            StartTest(isRepeated: false);
        }

        InformUser();
    }

    private void OnTimeout(Ss7Timer timer)
    {
        if (timer == LinkRestart)
            _link.Start();
        else if (timer == TrafficRestart)
            AllowTraffic();
        else if (timer == LinkTest && _isTestRepeated)
            _link.Stop("the far end does not answer the link test");
        else
            StartTest(isRepeated: timer == LinkTest);
    }

    private void InformUser() => Isup.HandleReachability(State == Ss7LinkState.InService, _clockwork.Now);

    private void SendTest(ServiceIndicator service, Mtp3Heading heading, ReadOnlySpan<byte> pattern) =>
        Send(service, _options.LinkCode, [(byte)heading, (byte)(pattern.Length << 4), .. pattern]);

    private void Send(ServiceIndicator service, int linkSelection, ReadOnlySpan<byte> message) =>
        _link.Send(new RoutingLabel(service, _options.Network, _options.PeerPointCode, _options.PointCode, linkSelection).Prepend(message));
}
