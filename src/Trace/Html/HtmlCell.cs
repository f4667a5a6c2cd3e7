namespace IsdnStack.Trace;

/// <summary>A piece of text on an <see cref="HtmlPage"/>. A string converts to one.</summary>
/// <param name="Text">The text, which the page escapes.</param>
/// <param name="Emphasis">Anything but <see cref="Emphasis.None"/> draws it as a coloured badge.</param>
/// <param name="LinkTo">The id of a section or heading on the same page that it links to.</param>
internal readonly record struct HtmlCell(string Text, Emphasis Emphasis = Emphasis.None, string? LinkTo = null)
{
    /// <summary>Plain text.</summary>
    public static implicit operator HtmlCell(string text) => new(text);
}
