namespace IsdnStack.Q931;

/// <summary>
/// Writes a message, or a run of elements, into the caller's buffer in the order given.
/// A full buffer sets <see cref="HasOverflowed"/>; a value that cannot be coded throws <see cref="ArgumentException"/>.
/// </summary>
/// <param name="buffer">Where the octets go.</param>
public ref struct MessageWriter(Span<byte> buffer)
{
    private ContentWriter _output = new(buffer);
    private int _lockedCodeset;

    /// <summary>The octets written, or that would have been written had there been room.</summary>
    public readonly int Length => _output.Length;

    /// <summary>Whether the buffer was too small.</summary>
    public readonly bool HasOverflowed => _output.HasOverflowed;

    /// <summary>What has been written; empty after an overflow.</summary>
    public readonly ReadOnlySpan<byte> Octets => _output.Written;

    /// <summary>Writes the discriminator, the call reference and the type.</summary>
    public void WriteHeader(
        CallReference reference, MessageType type, ProtocolDiscriminator discriminator = ProtocolDiscriminator.CallControl)
    {
        int largest = reference.Length switch { 2 => 0x7FFF, 1 => 0x7F, 0 => 0, _ => -1 };
        if (reference.Value < 0 || reference.Value > largest)
            ThrowUnfit(reference);

        Span<byte> header = stackalloc byte[MessageHeader.MaxLength];
        _output.Octets(header[..MessageHeader.Write(header, reference, type, discriminator)]);
    }

    /// <summary>Writes an element, behind a non-locking shift if it is not in the active codeset.</summary>
    public void Write<T>(T element)
        where T : IElement
    {
        int start = Begin(element.Key);
        element.Write(ref _output);
        End(element.Key, start);
    }

    /// <summary>Writes an element with any content. The content of a single-octet element is that octet, or nothing.</summary>
    public void Write(ElementKey key, scoped ReadOnlySpan<byte> content)
    {
        if (key.IsSingleOctet && content.IsEmpty)
        {
            Write(key, [(byte)key.Id]);
            return;
        }

        int start = Begin(key);
        _output.Octets(content);
        End(key, start);
    }

    /// <summary>Makes another codeset the active one for the rest of the message (4.5.3).</summary>
    public void WriteLockingShift(int codeset)
    {
        _output.Octet(ElementFormat.Shift(codeset, isLocking: true));
        _lockedCodeset = codeset;
    }

    /// <summary>Copies octets as they are. Shifts among them do not change the writer's active codeset.</summary>
    public void WriteRaw(scoped ReadOnlySpan<byte> octets) => _output.Octets(octets);

    /// <summary>Writes <see cref="ChannelIdentification.Primary"/> by a short cut, in codeset 0.</summary>
    internal void WritePrimaryChannel(int channel, bool isExclusive) =>
        ChannelIdentification.WritePrimary(ref _output, channel, isExclusive);

    /// <summary>
    /// Ends a message with two runs of elements, each in wire order, as one ordered body.
    /// Where both have an element, those of <paramref name="own"/> replace those of <paramref name="other"/>.
    /// </summary>
    internal void WriteMerged(scoped ReadOnlySpan<byte> own, scoped ReadOnlySpan<byte> other)
    {
        while (!own.IsEmpty && !other.IsEmpty)
        {
            int ownRank = ElementFormat.RankOfFirst(own, out int ownLength);
            int otherRank = ElementFormat.RankOfFirst(other, out int otherLength);
            if (ownRank < otherRank || ownRank == ElementFormat.Unranked)
            {
                _output.Octets(own[..ownLength]);
                own = own[ownLength..];
                continue;
            }

            // Both runs enter a codeset through one shift.
            bool isSharedShift = ownRank == otherRank && ownRank >= ElementFormat.LockingShiftRank;
            if (isSharedShift)
                own = own[ownLength..];
            if (otherRank < ownRank || isSharedShift)
                _output.Octets(other[..otherLength]);
            other = other[otherLength..];
        }

        _output.Octets(own.IsEmpty ? other : own);
    }

    private static void ThrowUnfit(CallReference reference) => throw new ArgumentException(
        $"Call reference {reference.Value} cannot be written in {reference.Length} octets.", nameof(reference));

    private int Begin(ElementKey key)
    {
        if (key.Codeset != _lockedCodeset)
            _output.Octet(ElementFormat.Shift(key.Codeset, isLocking: false));
        if (!key.IsSingleOctet)
        {
            _output.Octet((int)key.Id);
            _output.Octet(0);
        }

        return _output.Length;
    }

    private readonly void End(ElementKey key, int start)
    {
        int length = _output.Length - start;
        if (key.IsSingleOctet)
            CheckSingleOctet(key, length);
        else if (length > ElementFormat.MaxContentLength)
            ThrowTooLong(key, length);
        else
            _output.Replace(start - 1, length);
    }

    private readonly void CheckSingleOctet(ElementKey key, int length)
    {
        if (length != 1 || key.Id == ElementId.Shift || (!HasOverflowed && ElementFormat.IdOf(Octets[^1]) != key.Id))
            throw new ArgumentException($"{key} must be one octet that holds its own identifier, and not a shift.", nameof(key));
    }

    private static void ThrowTooLong(ElementKey key, int length) =>
        throw new ArgumentException($"{key} has {length} octets of content; an element holds at most 255.", nameof(key));
}
