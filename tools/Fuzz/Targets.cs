namespace IsdnStack.Fuzz;

/// <summary>Code under test. Whatever it throws is a finding.</summary>
/// <param name="Name">Its name on the command line.</param>
/// <param name="Run">Handles one input.</param>
/// <param name="Inputs">How many a full run gives it.</param>
/// <param name="MaxLength">The longest input.</param>
/// <param name="Seeds">The first inputs.</param>
/// <param name="Tokens">Pieces that mutations insert.</param>
internal sealed record Target(
    string Name,
    Action<ReadOnlySpan<byte>> Run,
    long Inputs,
    int MaxLength,
    Func<IEnumerable<byte[]>> Seeds,
    Func<IEnumerable<byte[]>>? Tokens = null);

/// <summary>Every target. The inputs of a full run add up to more than 100 million.</summary>
internal static class Targets
{
    private const long Thousand = 1000, Million = 1_000_000;

    public static IReadOnlyList<Target> Product { get; } =
    [
        new("lapd", IsdnParsers.Lapd, 12 * Million, 48, () => Seeds.Hex("Lapd.Tests")),
        new("q931-validator", IsdnParsers.Validator, 8 * Million, 300, Seeds.Q931Messages, Seeds.Q931Elements),
        new("q931-elements", IsdnParsers.Element, 14 * Million, 260, Seeds.Q931Elements),
        new("q931-decoder", IsdnParsers.Decoder, 800 * Thousand, 300, Seeds.Q931Messages, Seeds.Q931Elements),
        new("rose", RoseParsers.Content, 500 * Thousand, 255, () => Seeds.Hex("Q931.Tests/Services")),
        new("rose-operations", RoseParsers.Operation, 1 * Million, 100, RoseParsers.OperationSeeds),
        new("isup", Ss7Parsers.Isup, 20 * Million, 300, Seeds.IsupMessages),
        new("isup-parameters", Ss7Parsers.IsupParameter, 20 * Million, 80, () => Seeds.AfterEachCode("8390214365")),
        new("mtp-decoder", Ss7Parsers.SignalUnit, 800 * Thousand, 300, Seeds.SignalUnits),
        new("bisup", Ss7Parsers.Bisup, 18 * Million, 300, Seeds.BisupMessages),
        new("bisup-parameters", Ss7Parsers.BisupParameter, 1 * Million, 120, () => Seeds.AfterEachCode("80"), Seeds.BisupContents),
        new("hdlc", LineParsers.Hdlc, 3 * Million, 1200, () => Seeds.Hex("Hardware.Tests")),
        new("serial-tdmoe", LineParsers.SerialAndTdmoe, 1 * Million, 1200, () => Seeds.Hex("Hardware.Tests")),
        new("capture", TraceParsers.Read, 200 * Thousand, 1024, CaptureSeeds.Files),
        new("capture-packets", TraceParsers.ReadPackets, 500 * Thousand, 800, CaptureSeeds.PacketLists),
        new("log", TraceParsers.Read, 200 * Thousand, 1500, Seeds.Logs, () => Seeds.Words("src/Trace/Logs", "src/Trace/Text")),
        new("trace-views", TraceParsers.Show, 200 * Thousand, 400, TraceParsers.Stories, TraceParsers.Steps),
        new("scenario", FileParsers.Scenario, 200 * Thousand, 600, Seeds.Scenarios, () => Seeds.Words("tools/Certify/Scenarios")),
        new("statement", FileParsers.Statement, 300 * Thousand, 800, Seeds.Statements, () => Seeds.Words("tools/Certify/Statements")),
        new("exchange-file", FileParsers.Exchange, 300 * Thousand, 800, Seeds.Exchanges, () => Seeds.Words("tools/Exchange/Config")),
        new("lapd-link", LinkMachine.Run, 1 * Million, 160, Script.Seeds),
        new("signalling", StackMachine.Run, 800 * Thousand, 160, Script.Seeds, () => Script.Counted(Seeds.Q931Elements())),
        new("trunk", TrunkMachine.Run, 150 * Thousand, 160, Script.Seeds, () => Script.Counted(Seeds.Q931Elements())),
        new("ss7-link", Ss7LinkMachine.Run, 500 * Thousand, 160, Script.Seeds),
        new("isup-calls", IsupMachine.Run, 600 * Thousand, 200, Script.Seeds, () => Script.Counted(Seeds.Hex("Isup.Tests/Procedures"))),
    ];

    /// <summary>Shows what the guidance is worth. It starts from zeros, with no tokens.</summary>
    public static Target Planted { get; } = new("planted", IsdnParsers.PlantedFault, 5 * Million, 32, () => [new byte[16]]);

    public static string[] Names => [.. Product.Append(Planted).Select(target => target.Name)];

    public static Target Named(string name) => Product.Append(Planted).First(target => target.Name == name);
}
