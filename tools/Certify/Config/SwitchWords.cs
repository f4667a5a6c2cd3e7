namespace IsdnStack.Certify.Config;

/// <summary>The switch types as the command line, files and reports spell them.</summary>
internal static class SwitchWords
{
    public static (string Word, SwitchType Value)[] All =>
    [
        ("euroisdn", SwitchType.EuroIsdn), ("qsig", SwitchType.Qsig), ("ni2", SwitchType.Ni2), ("dms100", SwitchType.Dms100),
        ("4ess", SwitchType.Att4Ess), ("5ess", SwitchType.Lucent5Ess),
    ];

    public static string Word(this SwitchType type) => All.First(choice => choice.Value == type).Word;
}
