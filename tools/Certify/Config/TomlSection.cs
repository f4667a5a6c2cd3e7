using IsdnStack.Trace;
using Tomlyn;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace IsdnStack.Certify.Config;

/// <summary>
/// A table of a TOML file, read key by key. Every mistake is an <see cref="InvalidDataException"/> with the file, the line and the fix.
/// Ask for every key that the format has, then call <see cref="RejectUnknownKeys"/> on the root.
/// </summary>
internal sealed class TomlSection
{
    private const int MaxFileLength = 1 << 20;

    private readonly Dictionary<string, TomlValue> _entries = [];
    private readonly List<string> _known = [];
    private readonly string _name;

    private TomlSection(string name, SourceLine where) => (_name, Where) = (name, where);

    /// <summary>The line of the table's header.</summary>
    public SourceLine Where { get; }

    /// <summary>The value of a key; null if the file does not give it.</summary>
    public TomlValue? this[string key]
    {
        get
        {
            if (!_known.Contains(key))
                _known.Add(key);
            return _entries.GetValueOrDefault(key);
        }
    }

    public static TomlSection Load(string path) => Parse(TextFileReader.ReadAllText(path, MaxFileLength), path);

    public static TomlSection Parse(string text, string file)
    {
        var document = Syntax(text, file);
        if (document.Diagnostics.FirstOrDefault(message => message.Kind == DiagnosticMessageKind.Error) is { } error)
            throw TomlMistakes.Explain(text, new SourceLine(file, error.Span.Start.Line + 1), error.Message);

        var root = new TomlSection("", new SourceLine(file, 1));
        root.AddAll(document.KeyValues);
        foreach (var table in document.Tables)
            root.Open(table).AddAll(table.Items);
        return root;
    }

    /// <summary>The table of this name; an empty one if the file has none.</summary>
    public TomlSection Section(string key) => this[key]?.AsSection() ?? new TomlSection(key, Where);

    /// <summary>The tables written as [[key]].</summary>
    public IReadOnlyList<TomlSection> Sections(string key) => [.. this[key]?.AsList().Select(item => item.AsSection()) ?? []];

    /// <summary>The value of a key that must be there.</summary>
    public TomlValue Required(string key, string example) =>
        this[key] ?? throw Where.Mistake($"[{_name}] lacks '{key}'.", $"Add a line such as {key} = {example}.");

    /// <summary>Refuses the first key, here or below, that nobody asked for.</summary>
    public void RejectUnknownKeys()
    {
        foreach (var (key, value) in _entries)
        {
            if (!_known.Contains(key))
            {
                string place = _name.Length == 0 ? "at the top level" : $"in [{_name}]";
                throw value.Where.Mistake($"{Spelling.Quote(key)} is not known {place}.", Spelling.Suggest(key, _known));
            }

            foreach (var item in value.Content as List<TomlValue> ?? [value])
                (item.Content as TomlSection)?.RejectUnknownKeys();
        }
    }

    private static DocumentSyntax Syntax(string text, string file)
    {
        try
        {
            // Tomlyn throws on an escape that the end of its input cuts short.
            return SyntaxParser.Parse(text.LastIndexOf('\\') > text.LastIndexOf('\n') ? $"{text}\n" : text, file, validate: true);
        }
        catch (TomlException error)
        {
            throw new SourceLine(file, error.Line ?? 1)
                .Mistake("Lists or tables are nested too deeply.", "Look for a bracket that is not closed.");
        }
    }

    private static string[] PathOf(KeySyntax key) => [.. key.DotKeys.Select(dot => dot.Key).Prepend(key.Key).Select(NameOf)];

    private static string NameOf(BareKeyOrStringValueSyntax? key) =>
        (key is BareKeySyntax bare ? bare.Key?.Text : (key as StringValueSyntax)?.Value) ?? "";

    private SourceLine LineOf(SyntaxNode node) => Where with { Number = node.Span.Start.Line + 1 };

    private TomlSection Open(TableSyntaxBase table)
    {
        string[] path = PathOf(table.Name!);
        var where = LineOf(table.Name!);
        if (table is not TableArraySyntax)
            return Descend(path, where);

        var parent = Descend(path[..^1], where);
        var section = new TomlSection(path[^1], where);
        parent._entries.TryAdd(path[^1], new TomlValue(path[^1], new List<TomlValue>(), where));
        if (parent._entries[path[^1]].Content is not List<TomlValue> items)
            throw where.Mistake($"'{path[^1]}' is defined twice.", "Remove one of them.");
        items.Add(new TomlValue(path[^1], section, where));
        return section;
    }

    private TomlSection Descend(string[] path, SourceLine where)
    {
        var section = this;
        foreach (string key in path)
        {
            section._entries.TryAdd(key, new TomlValue(key, new TomlSection(key, where), where));
            var entry = section._entries[key];
            section = (entry.Content is List<TomlValue> { Count: > 0 } items ? items[^1] : entry).AsSection();
        }

        return section;
    }

    private TomlSection AddAll(IEnumerable<KeyValueSyntax> pairs)
    {
        foreach (var pair in pairs)
        {
            string[] path = PathOf(pair.Key!);
            var where = LineOf(pair.Key!);
            Descend(path[..^1], where)._entries[path[^1]] = ValueOf(path[^1], pair.Value, where);
        }

        return this;
    }

    private TomlValue ValueOf(string key, ValueSyntax? syntax, SourceLine where) => new(key, syntax switch
    {
        StringValueSyntax text => text.Value ?? "",
        IntegerValueSyntax integer => integer.Value,
        FloatValueSyntax number => number.Value,
        BooleanValueSyntax flag => flag.Value,
        ArraySyntax array => array.Items.Select(item => ValueOf(key, item.Value, LineOf(item))).ToList(),
        InlineTableSyntax table => new TomlSection(key, where).AddAll(table.Items.Select(item => item.KeyValue!)),
        _ => throw where.Mistake($"'{key}' cannot be a date or a time of day.", "Put the value in double quotes."),
    }, where);
}
