using System.CommandLine;
using IsdnStack.Fuzz;

var root = new RootCommand("Coverage-guided fuzzing of IsdnStack's parsers and state machines. Start it with fuzz.sh.")
{
    Commands.Instrument(),
    Commands.Run(),
    Commands.Replay(),
};
return root.Parse(args).Invoke();
