using System.CommandLine;
using IsdnStack.Core;
using IsdnStack.Q931;

namespace IsdnStack.Cli;

/// <summary>Those of the <see cref="LineArguments"/> that apply to a trace, where the side and the switch type have no default.</summary>
internal sealed class TraceLineArguments
{
    private readonly LineArguments _line;
    private readonly Option _side;
    private readonly Option _switch;

    /// <summary>Adds --switch and the named options to a command, each with the meaning that it has there.</summary>
    public TraceLineArguments(Command command, params (string Name, string Description)[] kept)
    {
        var all = new Command(command.Name);
        _line = new LineArguments(all);
        (_side, _switch) = (all.Options.First(option => option.Name == "--side"), all.Options.First(option => option.Name == "--switch"));
        foreach (var (name, description) in kept.Append((_switch.Name, "The switch type (default: accept what any allows).")))
        {
            var option = all.Options.First(candidate => candidate.Name == name);
            option.Description = description;
            command.Options.Add(option);
        }
    }

    public LineSettings Read(CommandContext context) => _line.Read(context);

    public Side? GivenSide(CommandContext context) => context.Arguments.GetResult(_side) is null ? null : Read(context).Side;

    public SwitchType? GivenSwitch(CommandContext context) => context.Arguments.GetResult(_switch) is null ? null : Read(context).Switch;
}
