namespace IsdnStack.Certify.Config;

/// <summary>Words the fix for a name that is not known.</summary>
internal static class Spelling
{
    private const int LongestCompared = 40;

    /// <summary>The nearest known name if one is near, else the whole list.</summary>
    public static string Suggest(string word, IEnumerable<string> known)
    {
        string[] names = [.. known];
        string typed = word[..Math.Min(word.Length, LongestCompared)].ToLowerInvariant();
        string? nearest = names.MinBy(name => Distance(typed, name.ToLowerInvariant()));
        return nearest is not null && Distance(typed, nearest.ToLowerInvariant()) <= Math.Min(2, nearest.Length / 2)
            ? $"Did you mean '{nearest}'?"
            : $"Use one of: {string.Join(", ", names)}.";
    }

    /// <summary>The user's text in quotes, cut if it is long.</summary>
    public static string Quote(string text) => text.Length > LongestCompared ? $"'{text[..LongestCompared]}...'" : $"'{text}'";

    private static int Distance(string left, string right)
    {
        int[] row = [.. Enumerable.Range(0, right.Length + 1)];
        foreach (char letter in left)
        {
            int diagonal = row[0]++;
            for (int at = 1; at < row.Length; at++)
            {
                int replace = diagonal + (letter == right[at - 1] ? 0 : 1);
                diagonal = row[at];
                row[at] = Math.Min(replace, Math.Min(row[at], row[at - 1]) + 1);
            }
        }

        return row[^1];
    }
}
