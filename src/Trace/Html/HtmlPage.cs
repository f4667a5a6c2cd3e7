using System.Net;
using IsdnStack.Core;

namespace IsdnStack.Trace;

/// <summary>
/// Writes a report as one HTML file with no script and no outside resource, for screen and print. Every text that it is given is
/// escaped. Call the methods in page order, and then <see cref="Finish"/>.
/// </summary>
internal sealed class HtmlPage
{
    private readonly TextWriter _writer;

    /// <summary>Starts the page. The writer must encode UTF-8, and stays the caller's to close.</summary>
    public HtmlPage(TextWriter writer, string title, string? subtitle = null)
    {
        _writer = writer;
        using var styles = new StreamReader(typeof(HtmlPage).Assembly.GetManifestResourceStream("page.css")!);
        Write($"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{Escape(title)}</title>
            <style>
            {styles.ReadToEnd()}</style>
            </head>
            <body>
            <header><h1>{Escape(title)}</h1><p>{Escape(subtitle)}</p></header>
            <main>
            """);
    }

    /// <summary>A heading, with an id if a cell links to it.</summary>
    public void Heading(string text, string? id = null) => Write($"<h2{Id(id)}>{Escape(text)}</h2>");

    /// <summary>A paragraph; with emphasis, a coloured note.</summary>
    public void Paragraph(string text, Emphasis emphasis = Emphasis.None) =>
        Write(emphasis == Emphasis.None ? $"<p>{Escape(text)}</p>" : $"<p class=\"note {Captions.Word(emphasis)}\">{Escape(text)}</p>");

    /// <summary>A row of large figures, each above its label.</summary>
    public void Figures(params IEnumerable<(string Label, HtmlCell Figure)> figures)
    {
        Write("<div class=\"figures\">");
        foreach (var (label, figure) in figures)
            Write($"<div class=\"{Captions.Word(figure.Emphasis)}\"><b>{Escape(figure.Text)}</b>{Escape(label)}</div>");
        Write("</div>");
    }

    /// <summary>Labelled values, one under another.</summary>
    public void Facts(params IEnumerable<(string Label, HtmlCell Value)> facts) =>
        Write($"<dl>{string.Concat(facts.Select(fact => $"<dt>{Escape(fact.Label)}</dt><dd>{Markup(fact.Value)}</dd>"))}</dl>");

    /// <summary>A table.</summary>
    public void Table(IEnumerable<string> headers, IEnumerable<IEnumerable<HtmlCell>> rows)
    {
        Write($"<div class=\"table\"><table><thead><tr>{string.Concat(headers.Select(text => $"<th>{Escape(text)}</th>"))}</tr></thead>");
        Write("<tbody>");
        foreach (var row in rows)
            Write($"<tr>{string.Concat(row.Select(Cell))}</tr>");
        Write("</tbody></table></div>");
    }

    /// <summary>A box that opens and closes, and is printed open. A link to its id opens it.</summary>
    /// <param name="title">What shows while it is closed.</param>
    /// <param name="writeContent">Calls this page's methods for what is inside.</param>
    /// <param name="id">The id that cells link to.</param>
    /// <param name="badge">A verdict beside the title.</param>
    /// <param name="isOpen">Whether it starts open.</param>
    public void Section(string title, Action writeContent, string? id = null, HtmlCell? badge = null, bool isOpen = false)
    {
        string verdict = badge is { } cell ? Markup(cell) : "";
        Write($"<details class=\"section\"{(isOpen ? " open" : "")}><summary><span>{Escape(title)}</span>{verdict}</summary><div{Id(id)}>");
        writeContent();
        Write("</div></details>");
    }

    /// <summary>A ladder whose messages open to their decoded fields.</summary>
    public void Ladder(IEnumerable<TraceFrame> frames, LadderOptions? options = null) => Draw(Trace.Ladder.Of(frames, options));

    /// <summary>Ends the page.</summary>
    public void Finish(string? footer = null)
    {
        Write($"</main>\n<footer>{Escape(footer)}</footer>\n</body>\n</html>");
        _writer.Flush();
    }

    internal void Draw(Ladder ladder)
    {
        Write($"<div class=\"ladder\"><div class=\"row ends\"><span class=\"time\">Seconds</span>"
            + $"<span class=\"lane\"><b>{Escape(ladder.Left)}</b><b>{Escape(ladder.Right)}</b></span></div>");
        foreach (var step in ladder.Steps)
        {
            var message = step.Message;
            string way = step.IsRightward switch { true => " right", false => " left", null => "" };
            string weight = message.IsMalformed ? " bad" : message.Type is null ? " muted" : "";
            string problems = string.Concat(message.Problems.Select(problem => $"<em>{Escape(problem)}</em>"));
            Write($"<details><summary class=\"row{weight}\"><span class=\"time\">{step.Time}</span>"
                + $"<span class=\"lane\"><span class=\"arrow{way}\">{Escape(step.Name)}</span></span>"
                + $"<span class=\"about\">{Escape(ladder.NoteOf(step))}{problems}</span></summary><div class=\"fields\">"
                + $"<p>Frame {message.Frame.Number}: <code>{FieldText.Hex(message.Frame.Octets.Span)}</code></p><table>");
            foreach (var layer in message.Describe())
                WriteField(layer, message.Frame.Octets.Span, depth: 0);
            Write("</table></div></details>");
        }

        Write("</div>");
    }

    private static string Escape(string? text) => WebUtility.HtmlEncode(SafeText.Escape(text ?? ""));

    private static string Id(string? id) => id is null ? "" : $" id=\"{Uri.EscapeDataString(id)}\"";

    private static string Markup(HtmlCell cell)
    {
        string text = cell.LinkTo is { } id ? $"<a href=\"#{Uri.EscapeDataString(id)}\">{Escape(cell.Text)}</a>" : Escape(cell.Text);
        return cell.Emphasis == Emphasis.None ? text : $"<span class=\"badge {Captions.Word(cell.Emphasis)}\">{text}</span>";
    }

    // Only a long text may wrap, so that times and numbers stay whole.
    private static string Cell(HtmlCell cell) => $"<td{(cell.Text?.Length > 24 ? " class=\"long\"" : "")}>{Markup(cell)}</td>";

    private void WriteField(Field field, ReadOnlySpan<byte> frame, int depth)
    {
        const int DeepestIndent = 5;
        string problem = field.Problem is null ? "" : $"<em>{Escape(field.Problem)}</em>";
        Write($"<tr class=\"d{Math.Min(depth, DeepestIndent)}\"><td>{field.Offset}</td>"
            + $"<td>{FieldText.Hex(FieldText.OwnOctets(field, frame))}</td><td>{FieldText.Bits(field, frame)}</td>"
            + $"<td>{Escape(field.Name)}</td><td>{Escape(FieldText.Value(field))}{problem}</td></tr>");
        foreach (var child in field.Children)
            WriteField(child, frame, depth + 1);
    }

    private void Write(string markup) => _writer.Write(markup + "\n");
}
