using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using IsdnStack.Core;

namespace IsdnStack.Pbx;

/// <summary>How a <see cref="CallRecordFile"/> is written. Either is UTF-8, with one record a line.</summary>
public enum CallRecordFormat
{
    /// <summary>RFC 4180, with a header line.</summary>
    Csv,

    /// <summary>One JSON object a line.</summary>
    JsonLines,
}

internal interface IRecordWriter
{
    /// <summary>What a new file begins with.</summary>
    string Header { get; }

    /// <summary>
    /// Adapts to a file that begins with this line, or with <see cref="Header"/>. False if that is some other kind of file.
    /// </summary>
    bool Continue(string firstLine);

    void Write(CallRecord record, IBufferWriter<byte> output);
}

internal sealed partial class CsvRecordWriter : IRecordWriter
{
    private RecordField?[] _columns = RecordFields.All;

    public string Header { get; } = string.Join(',', RecordFields.All.Select(column => column.Name)) + "\r\n";

    // A file from another release keeps its own columns.
    public bool Continue(string firstLine)
    {
        _columns = [.. firstLine.Split(',').Select(name => Array.Find(RecordFields.All, field => field.Name == name.Trim().Trim('"')))];
        return _columns is [{ Name: "id" }, { Name: "start_time" }, ..];
    }

    public void Write(CallRecord record, IBufferWriter<byte> output) =>
        Encoding.UTF8.GetBytes(string.Join(',', _columns.Select(column => Cell(column?.ValueOf(record)))) + "\r\n", output);

    private static string Cell(object? value)
    {
        if (value is not string text)
            return string.Create(CultureInfo.InvariantCulture, $"{value}");

        text = FormulaStart().Replace(SafeText.Escape(text), "'");
        return text.AsSpan().ContainsAny(",;\"") ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
    }

    // Where a spreadsheet would begin a formula. In many countries it splits cells at a semicolon, quoted or not.
    [GeneratedRegex("""(?<=^|;)(?=[\s"]*[=+\-@＝＋－＠])""")]
    private static partial Regex FormulaStart();
}

internal sealed class JsonRecordWriter : IRecordWriter
{
    public string Header => "";

    public bool Continue(string firstLine) => firstLine is "" or ['{', ..];

    public void Write(CallRecord record, IBufferWriter<byte> output)
    {
        using (var json = new Utf8JsonWriter(output))
        {
            json.WriteStartObject();
            foreach (var (name, valueOf) in RecordFields.All)
            {
                switch (valueOf(record))
                {
                    case int number: json.WriteNumber(name, number); break;
                    case decimal number: json.WriteNumber(name, number); break;
                    case var text: json.WriteString(name, (string?)text); break;
                }
            }

            json.WriteEndObject();
        }

        output.Write("\n"u8);
    }
}
