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
    public void Times_are_right_when_they_repeat_jump_or_run_backwards()
    {
        var (line, random, time) = (new LineBuilder(), new Random(1), DateTime.MinValue);
        for (int i = 0; i < 2000; i++)
        {
            Assert.That(
                line.Clear().AppendTime(time.Ticks).ToString(), Is.EqualTo(time.ToString("HH:mm:ss.fff", CultureInfo.InvariantCulture)));
            time = i % 10 == 0 ? new DateTime(random.NextInt64(TimeSpan.TicksPerDay, 3000 * 365 * TimeSpan.TicksPerDay))
                : time.AddTicks(random.Next(-5_000_000, 5_000_000));
        }
    }
}
