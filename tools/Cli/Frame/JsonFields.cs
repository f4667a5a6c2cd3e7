using System.Collections;
using System.Text.Json;
using IsdnStack.Core;
using IsdnStack.Q931;

namespace IsdnStack.Cli;

/// <summary>Writes plain values as JSON: an enumeration's member as its word, and a channel set or any other list as an array.</summary>
internal static class JsonFields
{
    public static void WriteFields(this Utf8JsonWriter json, params ReadOnlySpan<(string Name, object? Value)> fields)
    {
        foreach (var (name, value) in fields)
        {
            json.WritePropertyName(name);
            WriteValue(json, value);
        }
    }

    public static void WriteObjects<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Func<T, (string, object?)[]> fieldsOf)
    {
        json.WriteStartArray(name);
        foreach (var item in items)
        {
            json.WriteStartObject();
            json.WriteFields(fieldsOf(item));
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private static void WriteValue(Utf8JsonWriter json, object? value)
    {
        switch (value)
        {
            case string or null:
                json.WriteStringValue((string?)value);
                break;
            case bool flag:
                json.WriteBooleanValue(flag);
                break;
            case int or long:
                json.WriteNumberValue(value is int small ? small : (long)value);
                break;
            case double number:
                json.WriteNumberValue(number);
                break;
            case Enum:
                json.WriteStringValue(EnumWords.SnakeCase(value.ToString()!));
                break;
            case ChannelSet channels:
                WriteValue(json, channels.Numbers.ToArray());
                break;
            default:
                json.WriteStartArray();
                foreach (object? item in (IEnumerable)value)
                    WriteValue(json, item);
                json.WriteEndArray();
                break;
        }
    }
}
