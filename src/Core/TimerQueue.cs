using System.Diagnostics.CodeAnalysis;

namespace IsdnStack.Core;

/// <summary>A reusable timer for a <see cref="TimerQueue{TOwner}"/>.</summary>
/// <param name="owner">What the queue hands back when the timer expires.</param>
internal sealed class QueuedTimer<TOwner>(TOwner owner)
{
    /// <summary>What the timer belongs to.</summary>
    public TOwner Owner { get; } = owner;

    /// <summary>When it expires; <see cref="Instant.Never"/> while it is stopped.</summary>
    public Instant Deadline { get; internal set; } = Instant.Never;

    /// <summary>Whether it is in a queue.</summary>
    public bool IsRunning => Position >= 0;

    internal int Position { get; set; } = -1;
}

/// <summary>
/// Orders many timers by deadline. Unlike <see cref="PriorityQueue{TElement, TPriority}"/>, it moves or stops one in logarithmic time.
/// </summary>
internal sealed class TimerQueue<TOwner>
{
    private readonly List<QueuedTimer<TOwner>> _heap = [];

    /// <summary>The number of running timers.</summary>
    public int Count => _heap.Count;

    /// <summary>The earliest deadline; <see cref="Instant.Never"/> if no timer runs.</summary>
    public Instant NextDeadline => _heap.Count == 0 ? Instant.Never : _heap[0].Deadline;

    /// <summary>Starts or restarts a timer. A deadline of <see cref="Instant.Never"/> stops it.</summary>
    public void Start(QueuedTimer<TOwner> timer, Instant deadline)
    {
        if (deadline == Instant.Never)
        {
            Stop(timer);
            return;
        }

        timer.Deadline = deadline;
        if (!timer.IsRunning)
        {
            timer.Position = _heap.Count;
            _heap.Add(timer);
        }

        Settle(timer, timer.Position);
    }

    /// <summary>Stops a timer, if it runs.</summary>
    public void Stop(QueuedTimer<TOwner> timer)
    {
        if (!timer.IsRunning)
            return;

        var last = _heap[^1];
        _heap.RemoveAt(_heap.Count - 1);
        if (last != timer)
            Settle(last, timer.Position);
        timer.Position = -1;
        timer.Deadline = Instant.Never;
    }

    /// <summary>Stops the earliest timer that is due at <paramref name="now"/> and gives its owner.</summary>
    public bool TryTakeExpired(Instant now, [MaybeNullWhen(false)] out TOwner owner)
    {
        if (_heap.Count == 0 || _heap[0].Deadline > now)
        {
            owner = default;
            return false;
        }

        owner = _heap[0].Owner;
        Stop(_heap[0]);
        return true;
    }

    private void Settle(QueuedTimer<TOwner> timer, int position)
    {
        while (position > 0 && _heap[(position - 1) / 2].Deadline > timer.Deadline)
            position = Move((position - 1) / 2, position);

        for (int child = (2 * position) + 1; child < _heap.Count; child = (2 * position) + 1)
        {
            if (child + 1 < _heap.Count && _heap[child + 1].Deadline < _heap[child].Deadline)
                child++;
            if (_heap[child].Deadline >= timer.Deadline)
                break;
            position = Move(child, position);
        }

        _heap[position] = timer;
        timer.Position = position;
    }

    private int Move(int from, int to)
    {
        _heap[to] = _heap[from];
        _heap[to].Position = to;
        return from;
    }
}
