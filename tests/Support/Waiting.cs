namespace IsdnStack.Tests.Support;

/// <summary>Waits with a limit that only a fault reaches.</summary>
public static class Waiting
{
    public static readonly TimeSpan Limit = TimeSpan.FromMinutes(2);

    public static Task Soon(this Task task) => task.WaitAsync(Limit);

    public static Task<T> Soon<T>(this Task<T> task) => task.WaitAsync(Limit);

    public static async Task UntilAsync(Func<bool> condition, Func<string>? describe = null)
    {
        for (var deadline = DateTime.UtcNow + Limit; !condition(); await Task.Delay(5))
        {
            if (DateTime.UtcNow > deadline)
                throw new TimeoutException($"The condition never held. {describe?.Invoke()}");
        }
    }
}
