namespace IsdnStack.Pbx.Audio;

/// <summary>Sorts seconds as ITU-T G.821 does. Ten in a row change the availability, and then belong to the new state.</summary>
internal sealed class G821Seconds
{
    private const int RunToChange = 10;

    private long _total;
    private long _errored;
    private long _severe;
    private long _unavailable;
    private bool _isUnavailable;

    /// <summary>The latest seconds that speak for the other state, and the errored ones among them.</summary>
    private (int Length, int Errored) _run;

    public void Add(bool isErrored, bool isSevere)
    {
        _total++;
        if (_isUnavailable)
            _unavailable++;
        else
            (_errored, _severe) = (_errored + (isErrored ? 1 : 0), _severe + (isSevere ? 1 : 0));

        _run = isSevere == _isUnavailable ? default : (_run.Length + 1, _run.Errored + (isErrored ? 1 : 0));
        if (_run.Length < RunToChange)
            return;

        if (_isUnavailable)
            (_unavailable, _errored) = (_unavailable - RunToChange, _errored + _run.Errored);
        else
            (_unavailable, _errored, _severe) = (_unavailable + RunToChange, _errored - RunToChange, _severe - RunToChange);
        (_isUnavailable, _run) = (!_isUnavailable, default);
    }

    public BertResult AddTo(BertResult result) =>
        result with { Seconds = _total, ErroredSeconds = _errored, SeverelyErroredSeconds = _severe, UnavailableSeconds = _unavailable };
}
