using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using IsdnStack.Core;
using IsdnStack.Q931;

namespace IsdnStack.Pbx;

/// <summary>
/// A call's first updates with their messages, packed in one array. Nobody reads those of most calls, which then need no other objects.
/// </summary>
internal struct UnreadUpdates
{
    private const int FirstLength = 128;
    private const int MaxLength = 512;

    private byte[]? _packed;
    private int _length;

    /// <summary>The message of an update. That of the offer is the SETUP, which the call holds already.</summary>
    public static Q931Message? MessageOf(CallEventKind kind, ReadOnlySpan<byte> message, Q931Message setup) =>
        kind == CallEventKind.Offered ? setup : message.IsEmpty ? null : Q931Message.Parse(message);

    /// <summary>False if there is no more room.</summary>
    public bool TryAdd(in CallUpdate update, ReadOnlySpan<byte> message)
    {
        int end = _length + Unsafe.SizeOf<Head>() + message.Length;
        if (end > MaxLength)
            return false;
        if (_packed is null)
            _packed = new byte[Math.Max(end, FirstLength)];
        else if (end > _packed.Length)
            Array.Resize(ref _packed, MaxLength);

        var head = new Head(update.Elapsed, update.Channels, (ushort)message.Length, update.Kind, update.Cause ?? 0, update.IsInBand);
        MemoryMarshal.Write(_packed.AsSpan(_length), head);
        message.CopyTo(_packed.AsSpan(end - message.Length));
        _length = end;
        return true;
    }

    public void MoveTo(Journal<CallUpdate> journal, Q931Message setup)
    {
        for (var rest = _packed.AsSpan(0, _length); !rest.IsEmpty;)
        {
            var head = MemoryMarshal.Read<Head>(rest);
            var message = rest.Slice(Unsafe.SizeOf<Head>(), head.MessageLength);
            rest = rest[(Unsafe.SizeOf<Head>() + message.Length)..];
            journal.Add(new CallUpdate
            {
                Kind = head.Kind,
                Elapsed = head.Elapsed,
                Channels = head.Channels,
                Message = MessageOf(head.Kind, message, setup),
                Cause = head.Cause,
                IsInBand = head.IsInBand,
            });
        }

        this = default;
    }

    [StructLayout(LayoutKind.Sequential, Pack = 1)]
    private readonly record struct Head(
        TimeSpan Elapsed, ChannelSet Channels, ushort MessageLength, CallEventKind Kind, CauseValue Cause, bool IsInBand);
}
