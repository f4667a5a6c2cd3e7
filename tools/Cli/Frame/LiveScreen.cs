using IsdnStack.Core;
using Spectre.Console;

namespace IsdnStack.Cli;

/// <summary>Lines on a terminal that are drawn again and again.</summary>
internal static class LiveScreen
{
    private static readonly TimeSpan Refresh = TimeSpan.FromMilliseconds(200);

    /// <summary>Waits until the next drawing is due. False once it is time to stop.</summary>
    public static async Task<bool> PauseAsync(CancellationToken stopping)
    {
        await Task.Delay(Refresh, stopping).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return !stopping.IsCancellationRequested;
    }

    public static Task ShowAsync(Func<IEnumerable<(string Text, Colour Colour)>> draw, CancellationToken stopping) =>
        AnsiConsole.Live(Text.Empty).StartAsync(async live =>
        {
            do
            {
                var lines = draw().Append((Text: "Ctrl-C stops.", Colour: Colour.Dim));
                live.UpdateTarget(new Rows(lines.Select(line => new Text(SafeText.Escape(line.Text), StyleOf(line.Colour)))));
            }
            while (await PauseAsync(stopping));
        });

    private static Style StyleOf(Colour colour) => colour switch
    {
        Colour.Bold => new Style(decoration: Decoration.Bold),
        Colour.Dim => new Style(decoration: Decoration.Dim),
        Colour.Red => new Style(Color.Red),
        Colour.Green => new Style(Color.Green),
        Colour.Yellow => new Style(Color.Yellow),
        Colour.Cyan => new Style(Color.Teal),
        _ => Style.Plain,
    };
}
