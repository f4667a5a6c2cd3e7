using System.Diagnostics;
using IsdnStack.Rig.Guest;

// Runs the checks whose names contain one of the arguments, or all of them, and prints a line for each.
if (!File.Exists("/module-order"))
{
    Console.Error.WriteLine("These checks reconfigure the machine that they run on. Start them with tests/rig/boot.sh.");
    return 2;
}

int failures = 0;
foreach (var check in Checks.All.Where(check => args.Length == 0 || args.Any(check.Name.Contains)))
{
    var clock = Stopwatch.StartNew();
    try
    {
        await Task.Run(() => (Task)check.Invoke(null, null)!).WaitAsync(TimeSpan.FromMinutes(3));
        Console.WriteLine($"PASS {check.Name} {clock.Elapsed.TotalSeconds:0} s");
    }
    catch (Exception error)
    {
        failures++;
        Console.WriteLine($"FAIL {check.Name} {error}");
    }
}

return failures == 0 ? 0 : 1;
