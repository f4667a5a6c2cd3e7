using System.Text;
using System.Text.Json;

namespace IsdnStack.Core;

/// <summary>The names of enumeration members, as files and people have them.</summary>
internal static class EnumWords
{
    /// <summary>The word in files and JSON: NotIncomingCall becomes not_incoming_call.</summary>
    public static string SnakeCase<T>(this T value)
        where T : struct, Enum => SnakeCaseNames<T>.Of.GetValueOrDefault(value) ?? SnakeCase(value.ToString());

    public static string SnakeCase(string name) => JsonNamingPolicy.SnakeCaseLower.ConvertName(name);

    /// <summary>NotIncomingCall becomes "not incoming call".</summary>
    public static string Spaced(string name)
    {
        var words = new StringBuilder();
        for (int i = 0; i < name.Length; i++)
        {
            if (i > 0 && !char.IsLower(name[i]) && char.IsLower(name[i - 1]))
                words.Append(' ');
            words.Append(char.ToLowerInvariant(name[i]));
        }

        return words.ToString();
    }

    private static class SnakeCaseNames<T>
        where T : struct, Enum
    {
        public static readonly Dictionary<T, string> Of =
            Enum.GetValues<T>().Distinct().ToDictionary(value => value, value => SnakeCase(value.ToString()));
    }
}
