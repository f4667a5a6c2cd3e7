using System.Runtime.CompilerServices;
using IsdnStack.Core;

namespace IsdnStack.Q931;

/// <summary>Events waiting for the application, with a copy of each message that caused one.</summary>
internal sealed class EventQueue(CallTable calls)
{
    private Entry[] _entries = new Entry[8];
    private int _head;
    private int _tail;
    private byte[] _messages = [];
    private int _messageStart;
    private int _messageEnd;
    private LinkId _link;
    private bool _isHandlingMessage;
    private bool _isMessageDelivered;

    public bool IsEmpty => _head == _tail;

    /// <summary>Events raised from here to <see cref="EndMessage"/> carry this message.</summary>
    public void BeginMessage(ReadOnlySpan<byte> message, LinkId link)
    {
        _messageStart = IsEmpty ? 0 : _messageEnd;
        _messageEnd = _messageStart + message.Length;
        if (_messages.Length < _messageEnd)
            Array.Resize(ref _messages, Math.Max(2 * _messageEnd, 128));
        message.CopyTo(_messages.AsSpan(_messageStart));
        (_link, _isHandlingMessage, _isMessageDelivered) = (link, true, false);
    }

    public void EndMessage() => _isHandlingMessage = false;

    public void Raise(CallEventKind kind, Call call, bool isInBand = false, bool isNumberComplete = false)
    {
        if (call.Has(CallFlags.Branch))
            return;

        ref var entry = ref Add(kind, call, call.Channels, call.Outcome);
        (entry.IsInBand, entry.IsNumberComplete) = (isInBand, isNumberComplete);
    }

    public void Raise(CallEventKind kind, Call? call, CauseValue cause, CauseLocation location)
    {
        call = call?.Has(CallFlags.Branch) == true ? null : call;
        Add(kind, call, call?.Channels ?? default, new Outcome(EndReason.None, cause, location));
    }

    public void Raise(CallEventKind kind, ChannelSet channels = default) => Add(kind, call: null, channels, default);

    // Inlined into a caller that has no budget left for the constructor, it would build the event twice.
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Take(out CallEvent callEvent)
    {
        ref var entry = ref _entries[_head++];
        if (_head == _tail)
            _head = _tail = 0;
        callEvent = new CallEvent(entry, _messages);
        if (entry.Kind == CallEventKind.Ended)
            calls.Recycle(entry.Call!);
    }

    private ref Entry Add(CallEventKind kind, Call? call, ChannelSet channels, Outcome outcome)
    {
        if (_tail == _entries.Length)
            Array.Resize(ref _entries, 2 * _tail);

        // A call hears each message once, so that the services in it are not carried out twice.
        bool isForCall = call is not null && kind != CallEventKind.ProtocolError;
        bool carriesMessage = _isHandlingMessage && !(isForCall && _isMessageDelivered);
        _isMessageDelivered |= isForCall;

        ref var entry = ref _entries[_tail++];
        (entry.Kind, entry.Call, entry.Channels, entry.Outcome, entry.Link) = (kind, call, channels, outcome, _link);
        (entry.MessageStart, entry.MessageLength) = carriesMessage ? (_messageStart, _messageEnd - _messageStart) : (0, 0);
        entry.IsInBand = entry.IsNumberComplete = false;
        return ref entry;
    }

    internal struct Entry
    {
        public Call? Call;
        public ChannelSet Channels;
        public int MessageStart;
        public int MessageLength;
        public LinkId Link;
        public Outcome Outcome;
        public CallEventKind Kind;
        public bool IsInBand;
        public bool IsNumberComplete;
    }
}
