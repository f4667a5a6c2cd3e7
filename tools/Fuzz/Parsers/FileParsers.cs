using System.Text;
using IsdnStack.Certify;
using IsdnStack.Certify.Config;
using IsdnStack.Exchange;
using IsdnStack.Pbx;
using IsdnStack.Q931;

namespace IsdnStack.Fuzz;

/// <summary>The files that users type. A mistake must be reported with its file and line.</summary>
internal static class FileParsers
{
    private const string Name = "input";

    private static readonly Bench[] Benches =
        [new(Side.Network, SwitchType.EuroIsdn, SpanType.E1, new()), new(Side.User, SwitchType.Ni2, SpanType.T1, new())];

    public static void Scenario(ReadOnlySpan<byte> input) =>
        Parse(input, text => ScenarioFile.Read(text, Name, Benches[text.Length % 2]).ForEach(script => script.Finish()));

    public static void Statement(ReadOnlySpan<byte> input) =>
        Parse(input, text => StatementFile.Read(TomlSection.Parse(text, Name), Benches[text.Length % 2]));

    public static void Exchange(ReadOnlySpan<byte> input) =>
        Parse(input, text => ExchangeFile.Read(TomlSection.Parse(text, Name), new([], () => new TrunkOptions { Side = Side.Network })));

    private static void Parse(ReadOnlySpan<byte> input, Action<string> parse)
    {
        try
        {
            parse(Encoding.UTF8.GetString(input));
        }
        catch (InvalidDataException mistake)
        {
            Require.That(mistake.Message.StartsWith($"{Name}:", StringComparison.Ordinal), "a mistake names its file and line");
        }
    }
}
