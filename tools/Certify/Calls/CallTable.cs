namespace IsdnStack.Certify;

/// <summary>The calls of the running case. It hands each message to its call, and answers those that belong to no case.</summary>
internal sealed class CallTable(Tester tester)
{
    /// <summary>Values from here on need both octets; those below are left to the cases that want a short one.</summary>
    private const int FirstReference = 0x100;
    private const int LastReference = 0x7FFE;

    private readonly List<TestCall> _calls = [];
    private readonly HashSet<(int Reference, bool IsPlaced)> _retired = [];
    private int _next = FirstReference;

    /// <summary>The calls, without the global call reference and those that never began.</summary>
    public IReadOnlyList<TestCall> All => [.. _calls.Where(call => call.Reference > 0)];

    /// <summary>The global call reference, for the tester's own procedures.</summary>
    public TestCall Global => Add(0, isPlaced: false);

    /// <summary>
    /// The global call reference, for the equipment's RESTART. Once a case has taken it, RESTART is the case's to answer.
    /// </summary>
    public TestCall EquipmentGlobal => Add(0, isPlaced: true);

    public Message? UnansweredRestart => Find(0, isPlaced: true) is { Phase: Phase.Restarting } global ? global.Request : null;

    public int NewReference() => _next = _next == LastReference ? FirstReference : _next + 1;

    /// <summary>A call reference of the tester's, with a channel that no other call of the case has.</summary>
    public TestCall New(int? reference = null) => WithFreeChannel(Add(reference ?? NewReference(), isPlaced: false));

    /// <summary>A call that takes the equipment's next SETUP.</summary>
    public TestCall Awaited() => WithFreeChannel(Add(-1, isPlaced: true));

    /// <summary>A call reference that the equipment seems to have chosen, but has not.</summary>
    public TestCall Foreign() => WithFreeChannel(Add(NewReference(), isPlaced: true));

    /// <summary>The next message that a case may care about, its call, and whether it may come at any time.</summary>
    public (Message Message, TestCall? Call, bool IsRoutine)? Next(Instant until)
    {
        while (tester.WaitFor(() => tester.Link.Messages.Count > 0, until))
        {
            var message = tester.Link.Messages.Dequeue();
            if (Owner(message) is { } call)
                return (message, call, call.Follow(message));
            if (!Serve(message))
                return (message, null, false);
        }

        return null;
    }

    /// <summary>Forgets the case's calls. What still comes for them is cleared and not judged.</summary>
    public void Retire()
    {
        _retired.UnionWith(All.Select(call => (call.Reference, call.IsPlaced)));
        _calls.Clear();
    }

    /// <summary>Acknowledges a RESTART with the channels and class that it names.</summary>
    public void AcknowledgeRestart(Message restart)
    {
        ElementId[] repeated = [ElementId.ChannelIdentification, ElementId.RestartIndicator];
        byte[][] elements = [.. repeated.Where(id => restart.Find(id) is not null).Select(id => Ie.Of(id, restart.Find(id)!))];
        Answer(restart, new Draft(MessageType.RestartAcknowledge, elements));
    }

    private TestCall Add(int reference, bool isPlaced)
    {
        if (Find(reference, isPlaced) is { } existing)
            return existing;

        _calls.Add(new TestCall(tester, reference, isPlaced));
        return _calls[^1];
    }

    private TestCall? Find(int reference, bool isPlaced) => _calls.Find(call => call.Reference == reference && call.IsPlaced == isPlaced);

    private TestCall WithFreeChannel(TestCall call)
    {
        var channels = tester.Bench.Channels;
        var taken = _calls.Where(other => other != call && other.Phase != Phase.Null).Select(other => other.Channel);
        call.Channel = channels.Except(taken).DefaultIfEmpty(channels[0]).First();
        return call;
    }

    private TestCall? Owner(Message message)
    {
        if (message.Reference < 0 || message.Type == MessageType.Unknown)
            return null;

        if (message is { Type: MessageType.Setup, Flag: false, Reference: > 0 } && Find(-1, isPlaced: true) is { } awaited
            && Find(message.Reference, isPlaced: true) is not { Phase: not Phase.Null })
        {
            _calls.RemoveAll(call => call.IsPlaced && call.Reference == message.Reference);
            awaited.Reference = message.Reference;
        }

        return Find(message.Reference, isPlaced: !message.Flag);
    }

    private bool Serve(Message message)
    {
        if (message.IsMaintenance)
            AcknowledgeService(message);
        else if (message is { Type: MessageType.Restart, Reference: 0 })
            AcknowledgeRestart(message);
        else if (message is { Type: MessageType.Setup, Flag: false, Reference: > 0 })
            RefuseUnasked(message);
        else if (!message.IsHousekeeping && !_retired.Contains((message.Reference, !message.Flag)))
            return false;
        else if (message.Type is MessageType.Disconnect or MessageType.Release && message.Reference > 0)
            Answer(message, Drafts.ReleaseComplete(16));

        return true;
    }

    private void RefuseUnasked(Message setup)
    {
        tester.Port.Transcript.Note("Nobody asked for this call, so the tester refuses it.");
        _retired.Add((setup.Reference, true));
        Answer(setup, Drafts.ReleaseComplete(21));
    }

    /// <summary>The two message types differ in one bit, and the dialects disagree on which is which. A reply has the flag set.</summary>
    private void AcknowledgeService(Message service)
    {
        if (service.Flag || service.ReferenceLength == 0)
            return;

        byte[] reply = [.. service.Octets];
        reply[2] |= 0x80;
        reply[2 + service.ReferenceLength] ^= 0x08;
        tester.Link.Send(reply);
    }

    private void Answer(Message message, Draft answer) => tester.Link.Send(answer.ToOctets(message.Reference, !message.Flag));
}
