using System.Text.Json;

namespace IsdnStack.Compatibility.Tests;

internal static class JsonLeaves
{
    /// <summary>Every plain value, with a path such as <c>cases[].id</c>.</summary>
    public static IEnumerable<(string Path, JsonElement Value)> Leaves(this JsonElement json, string path = "") => json.ValueKind switch
    {
        JsonValueKind.Object => json.EnumerateObject().SelectMany(member => member.Value.Leaves($"{path}.{member.Name}".TrimStart('.'))),
        JsonValueKind.Array => json.EnumerateArray().SelectMany(item => item.Leaves($"{path}[]")),
        _ => [(path, json)],
    };
}
