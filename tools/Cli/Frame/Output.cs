using System.Text;
using System.Text.Json;
using IsdnStack.Core;
using Microsoft.Win32.SafeHandles;

namespace IsdnStack.Cli;

/// <summary>Standard output, as lines of text or of JSON. Any thread may write; a lost output stops the command and never throws.</summary>
internal sealed class Output : IDisposable
{
    private const int BrokenPipe = 32;

    private readonly Lock _gate = new();
    private readonly BlockWriter _buffer = new(Open());
    private readonly Utf8JsonWriter _json;
    private readonly Action _onLost;

    public Output(bool isJson, Action onLost)
    {
        IsJson = isJson;
        _onLost = onLost;
        _json = new Utf8JsonWriter(_buffer);
    }

    /// <summary>Whether --json was given.</summary>
    public bool IsJson { get; }

    /// <summary>Whether a person is watching, so that a live view may be drawn.</summary>
    public bool IsTerminal => !IsJson && !Console.IsOutputRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb";

    public bool HasColour => IsTerminal && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"));

    /// <summary>Set for bulk output: lines are then written in blocks and on <see cref="Flush"/>, not one by one.</summary>
    public bool IsBuffered { get; set; }

    /// <summary>Whether the reader has gone or a write has failed.</summary>
    public bool IsLost { get; private set; }

    /// <summary>Why a write failed, unless it was only that the reader had gone.</summary>
    public CommandException? Failure { get; private set; }

    /// <summary>Progress or a hint, on standard error.</summary>
    public static void Note(string text) => Console.Error.WriteLine(SafeText.Escape(text));

    /// <summary>One line of text, with control characters escaped. Prints nothing under --json.</summary>
    public void Text(string line = "", Colour colour = Colour.Plain)
    {
        if (IsJson)
            return;

        string safe = SafeText.Escape(line);
        lock (_gate)
        {
            Encoding.UTF8.GetBytes(colour != Colour.Plain && HasColour ? $"\e[{(int)colour}m{safe}\e[0m" : safe, _buffer);
            EndLine();
        }
    }

    /// <summary>The same for whole lines of printable ASCII, which need no escaping.</summary>
    public void PlainLines(ReadOnlySpan<byte> lines)
    {
        if (IsJson)
            return;

        lock (_gate)
            EndLine(lines[..^1]);
    }

    /// <summary>One object, whose properties the callback writes. Prints nothing without --json.</summary>
    public void Json(Action<Utf8JsonWriter> writeProperties)
    {
        if (!IsJson)
            return;

        lock (_gate)
        {
            _json.Reset();
            _json.WriteStartObject();
            writeProperties(_json);
            _json.WriteEndObject();
            _json.Flush();
            EndLine();
        }
    }

    /// <summary>The same for an object that starts with "event" and "time", which by default is now.</summary>
    public void JsonEvent(string name, Action<Utf8JsonWriter> writeProperties, DateTimeOffset? time = null) => Json(json =>
    {
        json.WriteString("event", name);
        json.WriteString("time", (time ?? DateTimeOffset.UtcNow).UtcDateTime);
        writeProperties(json);
    });

    public void Flush() => Send(waits: true);

    public void Dispose()
    {
        Flush();
        _json.Dispose();
        _buffer.Dispose();
    }

    /// <summary>
    /// The console's stream hides a closed pipe, and a file stream keeps its own offset in a shared file: each has its case.
    /// </summary>
    private static Stream Open()
    {
        if (OperatingSystem.IsWindows() || !Console.IsOutputRedirected)
            return Console.OpenStandardOutput();

        var pipe = new FileStream(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, bufferSize: 0);
        return pipe.CanSeek ? Console.OpenStandardOutput() : pipe;
    }

    private void EndLine(ReadOnlySpan<byte> rest = default)
    {
        var room = _buffer.GetSpan(rest.Length + 1);
        rest.CopyTo(room);
        room[rest.Length] = (byte)'\n';
        _buffer.Advance(rest.Length + 1);
        if (!IsBuffered || _buffer.IsFull)
            Send(waits: !IsBuffered);
    }

    private void Send(bool waits)
    {
        lock (_gate)
        {
            try
            {
                if (IsLost)
                    _buffer.Discard();
                else
                    _buffer.Send(waits);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                Lose(error);
            }
        }
    }

    private void Lose(Exception error)
    {
        IsLost = true;
        Failure = error.HResult == BrokenPipe
            ? null
            : CommandException.Failed($"Standard output cannot be written: {error.Message}.", "Free some space or send it elsewhere.");
        _onLost();
    }
}

/// <summary>The values are those of the terminal's escape sequences.</summary>
internal enum Colour
{
    Plain = 0,
    Bold = 1,
    Dim = 2,
    Red = 31,
    Green = 32,
    Yellow = 33,
    Cyan = 36,
}
