using System.IO.Enumeration;
using IsdnStack.Certify.Config;

namespace IsdnStack.Certify;

/// <summary>Picks cases by the patterns of --only.</summary>
internal static class Selection
{
    /// <exception cref="FormatException">A pattern matches no case.</exception>
    public static IReadOnlyList<TestCase> Pick(IReadOnlyList<TestCase> cases, IEnumerable<string> patterns)
    {
        const StringSplitOptions Tidy = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;
        string[] each = [.. patterns.SelectMany(pattern => pattern.Split(',', Tidy))];
        var picked = each.SelectMany(pattern => Matching(cases, pattern)).ToHashSet();
        return each.Length == 0 ? cases : [.. cases.Where(picked.Contains)];
    }

    /// <summary>The group of a built-in case; "scenario" for a user's own.</summary>
    public static string GroupOf(string id) => id.Split('.') is ["user" or "network", var group, _, ..] ? group : "scenario";

    /// <summary>What the ids of one case in different states have in common.</summary>
    public static string WithoutState(string id) =>
        id.Split('.') is [.. var rest, ['u' or 'n', >= '0' and <= '9', ..]] ? string.Join('.', rest) : id;

    /// <summary>Whole parts of an id, or a clause with its subclauses; failing that, any piece of an id.</summary>
    private static List<TestCase> Matching(IReadOnlyList<TestCase> cases, string pattern)
    {
        var found = cases.Where(each => Matches($".{each.Id}.", $"*.{pattern.Trim('.')}.*")
            || Matches($" {each.Clause}.", $"* {pattern}.*")).ToList();
        if (found.Count == 0)
            found = [.. cases.Where(each => Matches(each.Id, $"*{pattern}*"))];
        if (found.Count > 0)
            return found;

        var groups = cases.Select(each => GroupOf(each.Id) is not "scenario" and var group ? group : each.Id).Distinct();
        throw new FormatException($"No case matches {Spelling.Quote(pattern)}. {Spelling.Suggest(pattern, groups)} --list shows every id.");
    }

    private static bool Matches(string text, string pattern) => FileSystemName.MatchesSimpleExpression(pattern, text);
}
