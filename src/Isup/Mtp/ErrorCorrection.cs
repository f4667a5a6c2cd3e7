namespace IsdnStack.Isup;

/// <summary>MTP2's basic error correction: sequence numbers, acknowledgement and go-back-N retransmission (Q.703 clause 5).</summary>
internal sealed class ErrorCorrection
{
    private const int Modulus = 128;

    private readonly Queue<byte[]> _waiting = new();
    private readonly byte[]?[] _sent = new byte[Modulus][];
    private int _acknowledged = Modulus - 1;
    private int _assigned = Modulus - 1;
    private int _transmitted = Modulus - 1;
    private int _accepted = Modulus - 1;
    private bool _fib = true;
    private bool _bib = true;
    private bool _awaitsRetransmission;
    private int _recentBadBsns;
    private int _recentBadFibs;

    public enum Outcome
    {
        Nothing,
        Accepted,
        AbnormalSequenceNumber,
        AbnormalIndicatorBit,
    }

    public int Waiting => _waiting.Count;

    public int Unacknowledged => Distance(_acknowledged, _assigned);

    public bool OwesAcknowledgement { get; private set; }

    /// <summary>Whether the last unit received acknowledged anything, positively or not.</summary>
    public bool WasAcknowledged { get; private set; }

    public void Enqueue(byte[] message) => _waiting.Enqueue(message);

    public Outcome Receive(SignalUnit unit)
    {
        WasAcknowledged = false;
        bool isBadBsn = Distance(_acknowledged, unit.Bsn) > Unacknowledged;
        if (IsSecondOfThree(ref _recentBadBsns, isBadBsn))
            return Outcome.AbnormalSequenceNumber;
        if (isBadBsn)
            return Outcome.Nothing;

        bool isBadFib = unit.Fib != _bib && !_awaitsRetransmission;
        if (IsSecondOfThree(ref _recentBadFibs, isBadFib))
            return Outcome.AbnormalIndicatorBit;
        if (isBadFib)
            return Outcome.Nothing;

        Acknowledge(unit);
        return unit.Fib == _bib ? Sequence(unit) : Outcome.Nothing;
    }

    /// <summary>Writes the next message, a repeated one before a new one; 0 if there is none or the window is full.</summary>
    public int WriteMessage(Span<byte> unit, out bool isRetransmission)
    {
        isRetransmission = _transmitted != _assigned;
        if (!isRetransmission)
        {
            if (Unacknowledged == Modulus - 1 || !_waiting.TryDequeue(out byte[]? message))
                return 0;
            _assigned = Next(_assigned);
            _sent[_assigned] = message;
        }

        _transmitted = Next(_transmitted);
        return Write(unit, _sent[_transmitted]);
    }

    public int Write(Span<byte> unit, ReadOnlySpan<byte> payload)
    {
        OwesAcknowledgement = false;
        return SignalUnit.Write(unit, _accepted, _bib, _transmitted, _fib, payload);
    }

    private static int Next(int number) => (number + 1) % Modulus;

    private static int Distance(int from, int to) => (to - from + Modulus) % Modulus;

    private static bool IsSecondOfThree(ref int recent, bool isBad)
    {
        bool isSecond = isBad && recent != 0;
        recent = ((recent << 1) | (isBad ? 1 : 0)) & 0b11;
        return isSecond;
    }

    private void Acknowledge(SignalUnit unit)
    {
        WasAcknowledged = unit.Bsn != _acknowledged || unit.Bib != _fib;
        if (unit.Bib != _fib || Distance(_acknowledged, _transmitted) < Distance(_acknowledged, unit.Bsn))
            _transmitted = unit.Bsn;
        _fib = unit.Bib;
        while (_acknowledged != unit.Bsn)
        {
            _acknowledged = Next(_acknowledged);
            _sent[_acknowledged] = null;
        }
    }

    private Outcome Sequence(SignalUnit unit)
    {
        _awaitsRetransmission = false;
        if (unit.Fsn == _accepted)
            return Outcome.Nothing;

        OwesAcknowledgement = true;
        if (unit.IsMessage && unit.Fsn == Next(_accepted))
        {
            _accepted = unit.Fsn;
            return Outcome.Accepted;
        }

        _bib = !_bib;
        _awaitsRetransmission = true;
        return Outcome.Nothing;
    }
}
