namespace IsdnStack.Isup;

/// <summary>
/// Turns away a quarter more of the new calls at each sign of congestion, and a quarter fewer after each calm T30 (IFT-009 8.2.11).
/// </summary>
internal sealed class TrafficControl
{
    private const int Steps = 4;

    private readonly Relation _relation;
    private readonly TimerSet _timers;
    private int _step;
    private int _turn;

    public TrafficControl(Relation relation)
    {
        _relation = relation;
        _timers = new TimerSet(relation.Clockwork, OnTimeout);
    }

    public bool Admits(CallingPartyCategory? category) =>
        _step == 0 || category == CallingPartyCategory.PrioritySubscriber || (_turn = (_turn + 1) % Steps) >= _step;

    public void OnCongestion()
    {
        if (_timers.IsRunning(Ss7Timer.T29))
            return;

        if (_step < Steps)
            _relation.Alert(null, $"congestion: {++_step * 100 / Steps}% of new calls are refused (IFT-009 8.2.11)");
        _timers.Start(Ss7Timer.T29);
        _timers.Start(Ss7Timer.T30);
    }

    private void OnTimeout(Ss7Timer timer)
    {
        if (timer == Ss7Timer.T30 && --_step > 0)
            _timers.Start(Ss7Timer.T30);
    }
}
