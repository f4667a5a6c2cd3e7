using System.Runtime.CompilerServices;
using IsdnStack.Core;

namespace IsdnStack.Q931;

/// <summary>Events waiting for the application, with a copy of each message that caused one.</summary>
internal sealed class EventQueue(CallTable calls)
{
    private const int NoCall = -1;

    private Entry[] _entries = new Entry[8];
    private int _head;
    private int _tail;
    private byte[] _messages = [];
    private int _messageStart;
    private int _messageEnd;
    private LinkId _link;
    private bool _isHandlingMessage;
    private bool _isMessageDelivered;

    /// <summary>Events raised from here to <see cref="EndMessage"/> carry this message.</summary>
    public void BeginMessage(ReadOnlySpan<byte> message, LinkId link)
    {
        _messageStart = _head == _tail ? 0 : _messageEnd;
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

        ref var entry = ref Add(kind, call.Slot, call.Channels, call.Outcome);
        (entry.IsInBand, entry.IsNumberComplete) = (isInBand, isNumberComplete);
    }

    public void Raise(CallEventKind kind, Call? call, CauseValue cause, CauseLocation location)
    {
        call = call?.Has(CallFlags.Branch) == true ? null : call;
        Add(kind, call?.Slot ?? NoCall, call?.Channels ?? default, new Outcome(EndReason.None, cause, location));
    }

    public void Raise(CallEventKind kind, ChannelSet channels = default) => Add(kind, NoCall, channels, default);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryTake(out CallEvent callEvent)
    {
        if (_head == _tail)
        {
            callEvent = default;
            return false;
        }

        ref var entry = ref _entries[_head++];
        if (_head == _tail)
            _head = _tail = 0;
        var call = entry.Slot == NoCall ? null : calls[entry.Slot];
        callEvent = new CallEvent(entry, call, _messages);
        if (entry.Kind == CallEventKind.Ended)
            calls.Recycle(call!);
        return true;
    }

    private ref Entry Add(CallEventKind kind, int slot, ChannelSet channels, Outcome outcome)
    {
        if (_tail == _entries.Length)
            Array.Resize(ref _entries, 2 * _tail);

        // A call hears each message once, so that the services in it are not carried out twice.
        bool isForCall = slot != NoCall && kind != CallEventKind.ProtocolError;
        bool carriesMessage = _isHandlingMessage && !(isForCall && _isMessageDelivered);
        _isMessageDelivered |= isForCall;

        ref var entry = ref _entries[_tail++];
        (entry.Kind, entry.Slot, entry.Channels, entry.Outcome, entry.Link) = (kind, slot, channels, outcome, _link);
        (entry.MessageStart, entry.MessageLength) = carriesMessage ? (_messageStart, _messageEnd - _messageStart) : (0, 0);
        entry.IsInBand = entry.IsNumberComplete = false;
        return ref entry;
    }

    internal struct Entry
    {
        public ChannelSet Channels;
        public int Slot;
        public int MessageStart;
        public int MessageLength;
        public LinkId Link;
        public Outcome Outcome;
        public CallEventKind Kind;
        public bool IsInBand;
        public bool IsNumberComplete;
    }
}
