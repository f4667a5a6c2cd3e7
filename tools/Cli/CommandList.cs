using System.CommandLine;

namespace IsdnStack.Cli;

internal static class CommandList
{
    /// <summary>Every command, in the order of the help page. Creating one must be cheap: it happens at each start.</summary>
    public static Command[] Create() =>
    [
        // Calls
        DemoCommand.Create(),
        CallCommand.Create(),
        AnswerCommand.Create(),
        LoadCommand.Create(),

        // Traces
        DecodeCommand.Create(),
        MonitorCommand.Create(),

        // The bench
        DevicesCommand.Create(),
        StatusCommand.Create(),
        BertCommand.Create(),

        // The lab
        ExchangeCommand.Create(),
        CertifyCommand.Create(),

        // SS7
        Ss7Command.Create(),
    ];
}
