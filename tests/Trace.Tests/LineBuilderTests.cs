using System.Globalization;

namespace IsdnStack.Trace.Tests;

/// <summary>The table-driven numbers and times against .NET's own formatting.</summary>
public class LineBuilderTests
{
    [Test]
    public void Numbers_of_every_length_are_written_and_padded()
    {
        var line = new LineBuilder();
        var powers = Enumerable.Range(0, 19).Select(power => (long)Math.Pow(10, power));
        foreach (long number in powers.SelectMany(power => new[] { power - 1, power, power + 7, -power }).Append(uint.MaxValue))
        {
            string expected = number.ToString(CultureInfo.InvariantCulture).PadRight(24) + "|";
            Assert.That(line.Clear().Append(number).PadTo(24).Append("|").ToString(), Is.EqualTo(expected));
        }
    }

    [Test]
    public void Frame_numbers_and_times_are_right_when_they_repeat_jump_or_run_backwards()
    {
        var (line, columns, random, time) = (new LineBuilder(), new StampColumns(), new Random(1), new DateTime(1));
        long number = 1;
        for (int i = 0; i < 5000; i++)
        {
            columns.AppendTo(line.Clear(), number, time.Ticks);
            Assert.That(line.Append("|").ToString(), Is.EqualTo(FormattableString.Invariant($"{number,-7} {time:HH:mm:ss.fff}  |")));
            number = i % 25 == 0 ? (long)Math.Pow(10, random.Next(3, 10)) - 500 : number + random.Next(-20, 100);
            time = i % 10 == 0 ? new DateTime(random.NextInt64(TimeSpan.TicksPerDay, 3000 * 365 * TimeSpan.TicksPerDay))
                : time.AddTicks(random.Next(-5_000_000, 5_000_000));
        }
    }
}
