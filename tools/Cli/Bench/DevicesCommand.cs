using System.CommandLine;
using System.Text.Json;
using IsdnStack.Hardware;

namespace IsdnStack.Cli;

internal static class DevicesCommand
{
    public static Command Create() => new Command("devices", "List the E1 and T1 spans, USB adapters and serial ports.").Runs(context =>
    {
        var devices = Devices.Discover();
        int width = devices.Found.Select(device => device.Line.Length).DefaultIfEmpty().Max() + 2;
        foreach (var device in devices.Found)
        {
            Print(context.Output, device, width);
            context.Output.Json(json => Write(json, device));
        }

        if (!devices.Found.Any(device => device.Span is not null))
        {
            context.Output.Text("No E1 or T1 hardware was found. Every command also runs without any, on --line loop.");
            foreach (string note in devices.Notes)
                Output.Note(note);
        }

        return Task.FromResult(ExitCode.Done);
    });

    private static void Print(Output output, DeviceInfo device, int width)
    {
        string indent = new(' ', width);
        output.Text(device.Line.PadRight(width) + device.Description, Colour.Bold);
        string?[] facts =
        [
            device.Span?.ToString(),
            device.Law is { } law ? LineFacts.Name(law) : null,
            device.SignallingChannel is { } timeslot ? $"D channel {timeslot}" : null,
            device.BChannels.Count > 0 ? $"{device.BChannels.Count} B channels" : null,
        ];
        if (facts.Any(fact => fact is not null))
            output.Text(indent + string.Join(", ", facts.OfType<string>()));
        if (device.Status is { } status)
            output.Text($"{indent}Layer 1: {status}. {status.Remedy}".TrimEnd(), status.IsUp ? Colour.Green : Colour.Red);
        if (device.Problem is { } problem)
            output.Text(indent + problem, Colour.Yellow);
    }

    private static void Write(Utf8JsonWriter json, DeviceInfo device)
    {
        json.WriteString("line", device.Line);
        json.WriteString("description", device.Description);
        json.WriteString("span", device.Span?.ToString().ToLowerInvariant());
        json.WriteString("law", device.Law?.ToString().ToLowerInvariant());
        json.WriteFields(("d_channel", device.SignallingChannel), ("b_channels", device.BChannels));
        if (device.Status is { } status)
            LineFacts.WriteAlarms(json, status);
        json.WriteString("problem", device.Problem);
    }
}
