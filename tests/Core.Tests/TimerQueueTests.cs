namespace IsdnStack.Core.Tests;

public class TimerQueueTests
{
    [Test]
    public void Timers_expire_in_deadline_order_after_any_mix_of_starts_and_stops([Range(1, 20)] int seed)
    {
        var random = new Random(seed);
        var queue = new TimerQueue<int>();
        var timers = Enumerable.Range(0, 50).Select(owner => new QueuedTimer<int>(owner)).ToArray();
        var expected = new Dictionary<int, long>();
        for (int step = 0; step < 500; step++)
        {
            int owner = random.Next(timers.Length);
            if (random.Next(3) == 0)
            {
                queue.Stop(timers[owner]);
                expected.Remove(owner);
            }
            else
            {
                expected[owner] = (random.Next(1000) * 100L) + owner;
                queue.Start(timers[owner], new Instant(expected[owner]));
            }
        }

        var expired = new List<int>();
        while (queue.TryTakeExpired(new Instant(50_000), out int owner))
            expired.Add(owner);

        Assert.That(expired, Is.EqualTo(expected.Where(t => t.Value <= 50_000).OrderBy(t => t.Value).Select(t => t.Key)));
        Assert.That(queue.NextDeadline.Ticks, Is.EqualTo(expected.Values.Where(ticks => ticks > 50_000).Min()));
    }
}
