using System.Buffers.Binary;

namespace IsdnStack.Lapd;

/// <summary>
/// Works out why a link stays down. A looped line and a peer on the same side both show as a SABME with our own C/R bit, so the
/// link sends one XID probe with a random value in each attempt: only a loop brings it back.
/// </summary>
internal sealed class LinkDoctor(Random random, Action changed)
{
    public const int ProbeLength = sizeof(long);
    private const int UnheardSabmeLimit = 3;

    private long? _probe;
    private bool _probeReturned;
    private bool _sawWrongSide;
    private long _framesAtStart;
    private long _frameOfLastSabme = -1;
    private int _sabmesInARow;

    public LinkDiagnosis Diagnosis
    {
        get;
        private set
        {
            if (field == value)
                return;
            field = value;
            changed();
        }
    }

    public void OnAttemptStarted(long framesReceived) =>
        (_probe, _probeReturned, _sawWrongSide, _framesAtStart) = (null, false, false, framesReceived);

    /// <summary>A SABME or UA came with the wrong C/R bit. True if <paramref name="probe"/> was filled and should be sent.</summary>
    public bool OnWrongSide(bool isEstablishing, Span<byte> probe)
    {
        _sawWrongSide = true;
        if (!isEstablishing)
            JudgeSides();
        if (!isEstablishing || _probe is not null)
            return false;

        _probe = random.NextInt64();
        BinaryPrimitives.WriteInt64BigEndian(probe, _probe.Value);
        return true;
    }

    public bool TryMatchProbe(ReadOnlySpan<byte> information)
    {
        if (information.Length != ProbeLength || BinaryPrimitives.ReadInt64BigEndian(information) != _probe)
            return false;

        _probeReturned = true;
        Diagnosis = LinkDiagnosis.LoopedLine;
        return true;
    }

    /// <summary>Called when a probe has had time to come back.</summary>
    public void JudgeSides()
    {
        if (_sawWrongSide && !_probeReturned)
            Diagnosis = LinkDiagnosis.SameSide;
    }

    public void OnAttemptUnanswered(long framesReceived)
    {
        if (!_sawWrongSide)
            Diagnosis = framesReceived == _framesAtStart ? LinkDiagnosis.PeerSilent : LinkDiagnosis.PeerDoesNotHear;
    }

    public void OnRefused() => Diagnosis = LinkDiagnosis.PeerRefuses;

    /// <summary>A peer that sends nothing but SABME has not heard our UA.</summary>
    public void OnSabmeAccepted(long framesReceived)
    {
        _sabmesInARow = framesReceived == _frameOfLastSabme + 1 ? _sabmesInARow + 1 : 1;
        _frameOfLastSabme = framesReceived;
        if (_sabmesInARow >= UnheardSabmeLimit)
            Diagnosis = LinkDiagnosis.PeerDoesNotHear;
        else if (Diagnosis != LinkDiagnosis.PeerDoesNotHear)
            Diagnosis = LinkDiagnosis.None;
    }

    public void OnPeerAnswered() => Diagnosis = LinkDiagnosis.None;
}
