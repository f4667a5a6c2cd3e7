using System.Numerics;

namespace IsdnStack.Pbx.Audio;

/// <summary>Finds the pattern at any bit offset, then runs its own copy, so that one wrong bit counts once.</summary>
internal sealed class BertReceiver(BertOptions options)
{
    private const int OctetsToSynchronise = 8;
    private const int WindowOctets = 125;

    /// <summary>The pattern is lost at an error ratio of 0.2.</summary>
    private const int WindowErrorsToLose = WindowOctets * 8 / 5;

    private readonly Prbs _prbs = new(options.Pattern);
    private readonly G821Seconds _seconds = new();
    private readonly long _samplesToMeasure = Pcm.SamplesIn(options.Duration);
    private readonly long _samplesToSearch = Pcm.SamplesIn(options.SyncTimeout);
    private long _searchedOctets;
    private long _measuredOctets;
    private long _bits;
    private long _errors;
    private long _losses;
    private int _matches;
    private int _windowOctets;
    private int _windowErrors;
    private int _previousWindowErrors;
    private int _secondErrors;
    private bool _secondHasDefect;
    private bool _isSynchronized;

    public bool HasSynchronized { get; private set; }

    public bool IsFinished { get; private set; }

    public BertResult Result => _seconds.AddTo(new BertResult
    {
        HasSynchronized = HasSynchronized,
        IsSynchronized = _isSynchronized,
        SyncLosses = _losses,
        Bits = _bits,
        BitErrors = _errors,
    });

    /// <summary>Takes octets that came on <paramref name="width"/> channels.</summary>
    public void Process(ReadOnlySpan<byte> octets, int width)
    {
        for (int i = 0; i < octets.Length && !IsFinished; i++)
        {
            bool isMeasuring = HasSynchronized;
            if (_isSynchronized)
                Compare(octets[i]);
            else
                Search(octets[i]);

            if (isMeasuring && ++_measuredOctets % (Pcm.SampleRate * width) == 0)
                EndSecond(width);
            IsFinished = HasSynchronized ? _measuredOctets / width >= _samplesToMeasure : ++_searchedOctets / width >= _samplesToSearch;
        }
    }

    private void Search(byte octet)
    {
        _secondHasDefect |= HasSynchronized;
        _matches = octet == _prbs.Peek() && !_prbs.IsStuck ? _matches + 1 : 0;
        _prbs.Push(octet);
        if (_matches < OctetsToSynchronise)
            return;

        HasSynchronized = _isSynchronized = true;
        _matches = _windowOctets = _windowErrors = _previousWindowErrors = 0;
    }

    private void Compare(byte octet)
    {
        int errors = BitOperations.PopCount((uint)(octet ^ _prbs.Next()));
        (_bits, _errors, _secondErrors, _windowErrors) = (_bits + 8, _errors + errors, _secondErrors + errors, _windowErrors + errors);
        if (_windowErrors >= WindowErrorsToLose)
        {
            // The slip or break may have begun in the window before.
            _errors -= _windowErrors + _previousWindowErrors;
            (_isSynchronized, _secondHasDefect, _losses) = (false, true, _losses + 1);
        }
        else if (++_windowOctets == WindowOctets)
        {
            (_previousWindowErrors, _windowErrors, _windowOctets) = (_windowErrors, 0, 0);
        }
    }

    private void EndSecond(int width)
    {
        bool isSevere = _secondHasDefect || _secondErrors * 1000 >= Pcm.SampleRate * 8 * width;
        _seconds.Add(isErrored: isSevere || _secondErrors > 0, isSevere);
        (_secondErrors, _secondHasDefect) = (0, false);
    }
}
