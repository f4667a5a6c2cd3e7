namespace IsdnStack.Certify;

/// <summary>
/// Leaves the equipment without calls and with its link up, whatever the case did, so that one failure does not spoil the next.
/// </summary>
internal sealed class Postamble(Tester tester)
{
    private const int Attempts = 3;

    /// <summary>Whether the equipment may still hold calls or channels. It may at the start.</summary>
    private bool _isInDoubt = true;

    /// <summary>Before a case: the link answers, and nothing is left from earlier.</summary>
    public void MakeReady()
    {
        if (!tester.IsLinkAlive())
            tester.Connect();

        tester.Settle();
        if (_isInDoubt)
            RestartInterface();
    }

    public void CleanUp(bool needsRestart)
    {
        _isInDoubt = true;
        tester.Port.StopTampering();
        if (tester.Link.Mode == LinkMode.Manual || !tester.Link.IsUp)
            tester.Connect();

        (tester.GuardsLink, tester.Link.HoldsAcknowledgements) = (false, false);
        if (tester.Calls.UnansweredRestart is { } restart)
            tester.Calls.AcknowledgeRestart(restart);

        var left = tester.Calls.All.Where(call => call.Phase != Phase.Null || !call.IsVerified).ToList();
        foreach (var call in left)
            needsRestart |= !Clear(call);
        tester.Calls.Retire();
        _isInDoubt = false;
        if (needsRestart)
            RestartInterface();
    }

    private bool Clear(TestCall call)
    {
        call.WithholdsAcknowledgement = true;
        for (int attempt = 0; attempt < Attempts; attempt++)
        {
            bool isSecondStep = attempt > 0 || call.Phase == Phase.Releasing;
            call.Send(isSecondStep ? Drafts.ReleaseComplete(16) : Drafts.Release(16));
            if (!isSecondStep)
                Await(call, message => message.Type == MessageType.ReleaseComplete, tester.Bench.Statement.Quiet);

            call.Inject(Drafts.StatusEnquiry);
            var answer = Await(call, message => message.Type == MessageType.Status || message.IsClearing, tester.Bench.Statement.Response);
            if (answer is null or { State: CallState.Null } or { Type: MessageType.ReleaseComplete })
                return answer is not null;
        }

        return false;
    }

    private void RestartInterface()
    {
        var global = tester.Calls.Global;
        global.Send(Drafts.Restart(Ie.AllInterfaces));
        Await(global, message => message.Type is MessageType.RestartAcknowledge or MessageType.Status, tester.Bench.Statement.Response);
        tester.Calls.Retire();
        _isInDoubt = false;
    }

    private Message? Await(TestCall call, Func<Message, bool> isAnswer, TimeSpan limit)
    {
        for (var until = tester.Now + limit; tester.Calls.Next(until) is var (message, owner, _);)
        {
            if (owner == call && isAnswer(message))
                return message;
        }

        return null;
    }
}
