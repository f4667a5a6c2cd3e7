using System.Runtime.CompilerServices;

namespace IsdnStack.Trace;

/// <summary>A buffered input whose next octets can be looked at in place. An input that fails is reported and ends there.</summary>
internal sealed class ByteSource(Stream input, Action<InputProblem> onProblem) : ReadOnlyStream
{
    private byte[] _buffer = new byte[256 << 10];
    private int _start;
    private int _end;
    private bool _isAtEnd;

    /// <summary>How many octets have been taken.</summary>
    public long Offset { get; private set; }

    /// <summary>The octets that can be looked at without reading.</summary>
    public ReadOnlySpan<byte> Buffered => _buffer.AsSpan(_start, _end - _start);

    /// <summary>The next octets, fewer than asked for only at the end. They stay valid until the next look.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<byte> Peek(int count)
    {
        if (_end - _start < count)
            Fill(count);
        return _buffer.AsSpan(_start, Math.Min(count, _end - _start));
    }

    /// <summary>Moves past octets that <see cref="Peek"/> has shown, and gives them but for the first few.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlyMemory<byte> Take(int count, int skipped = 0)
    {
        var taken = new ReadOnlyMemory<byte>(_buffer, _start + skipped, count - skipped);
        _start += count;
        Offset += count;
        return taken;
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int Read(Span<byte> buffer)
    {
        Peek(1);
        var taken = Take(Math.Min(buffer.Length, _end - _start));
        taken.Span.CopyTo(buffer);
        return taken.Length;
    }

    private void Fill(int count)
    {
        var unread = _buffer.AsSpan(_start.._end);
        if (count > _buffer.Length)
            _buffer = new byte[count];
        unread.CopyTo(_buffer);
        (_start, _end) = (0, unread.Length);
        try
        {
            while (_end < count && !_isAtEnd)
            {
                int read = input.Read(_buffer.AsSpan(_end));
                _end += read;
                _isAtEnd = read == 0;
            }
        }
        catch (Exception error) when (error is IOException or InvalidDataException)
        {
            _isAtEnd = true;
            onProblem(new($"byte {Offset + _end}", $"The rest cannot be read: {error.Message}"));
        }
    }
}
