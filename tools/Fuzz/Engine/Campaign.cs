namespace IsdnStack.Fuzz;

/// <summary>Fuzzes one target: an input that reaches something new joins those that are mutated.</summary>
internal sealed class Campaign
{
    private const long MostBytesForAnInput = 64 << 20;
    private const int MostFailures = 20_000;
    private const int BatchSize = 32, BatchesPerExactOne = 16, InputsBeforeBatches = 200_000;

    private readonly Target _target;
    private readonly bool _isGuided;
    private readonly Coverage _coverage = new();
    private readonly List<byte[]> _corpus = [[]];
    private readonly HashSet<string> _findings = [];
    private readonly Mutator _mutator;
    private int _failures;

    public Campaign(Target target, int seed, bool isGuided)
    {
        (_target, _isGuided) = (target, isGuided);
        _mutator = new Mutator(seed, target.MaxLength, _corpus, [.. target.Tokens?.Invoke() ?? []]);
    }

    public long Inputs { get; private set; }

    public int Edges => _coverage.Edges;

    public int EdgesOfSeeds { get; private set; }

    public int EdgesAtHalf { get; private set; }

    public int Findings => _findings.Count;

    public void Run(long inputs)
    {
        using var watchdog = new Watchdog(() => Inputs, problem => Print(problem, _mutator.Current));
        foreach (byte[] seed in _target.Seeds())
            Try(_mutator.Load(seed), mayKeep: true);
        EdgesOfSeeds = Edges;
        MutateUntil(inputs / 2);
        EdgesAtHalf = Edges;
        MutateUntil(inputs);
    }

    /// <summary>Tells findings apart: the type of the exception, and the promise or the method of ours that it came from.</summary>
    private static string? Signature(Exception? error) => error is null ? null
        : error.TargetSite?.DeclaringType == typeof(Require) ? error.Message
        : $"{error.GetType()} {error.StackTrace?.Split('\n').FirstOrDefault(line => line.Contains("IsdnStack", StringComparison.Ordinal))}";

    // Exceptions are slow, so a fault that most inputs meet ends the campaign.
    private void MutateUntil(long inputs)
    {
        for (long batch = 0; Inputs < inputs && _failures < MostFailures; batch++)
        {
            if (Inputs >= InputsBeforeBatches && batch % BatchesPerExactOne != 0 && TryAsBatch())
                continue;
            for (int i = 0; i < BatchSize; i++)
                Try(_mutator.Next(), _isGuided);
        }
    }

    /// <summary>
    /// Reading the map costs more than a fast parser does, and late in a campaign it seldom holds news. So a batch shares one reading.
    /// False if it failed or reached a new edge: its inputs are then made again, to be tried one by one.
    /// </summary>
    private bool TryAsBatch()
    {
        ulong start = _mutator.State;
        bool isSound = true;
        for (int i = 0; i < BatchSize && isSound; i++)
            isSound = Execute(_mutator.Next()) is null;
        if (_coverage.Discard() || !isSound)
        {
            _mutator.State = start;
            return false;
        }

        Inputs += BatchSize;
        return true;
    }

    private void Try(ReadOnlySpan<byte> input, bool mayKeep)
    {
        var error = Execute(input);
        Inputs++;
        if (_coverage.Collect() && mayKeep && error is null)
            _corpus.Add(input.ToArray());
        if (error is null)
            return;

        _failures++;
        if (_findings.Add(Signature(error)!))
            Print($"after {Inputs:N0} inputs: {error}", Shrink([.. input], Signature(error)));
    }

    private Exception? Execute(ReadOnlySpan<byte> input)
    {
        try
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            Coverage.BeginInput();
            _target.Run(input);
            Require.That(GC.GetAllocatedBytesForCurrentThread() - before <= MostBytesForAnInput, "a short input needs little memory");
            return null;
        }
        catch (Exception error)
        {
            return error;
        }
    }

    private byte[] Shrink(byte[] input, string? signature)
    {
        foreach (int size in (int[])[64, 16, 8, 6, 5, 4, 3, 2, 1])
        {
            for (int at = input.Length - size; at >= 0; at = Math.Min(at - 1, input.Length - size))
            {
                byte[] shorter = [.. input[..at], .. input[(at + size)..]];
                input = Signature(Execute(shorter)) == signature ? shorter : input;
            }
        }

        _coverage.Discard();
        return input;
    }

    private void Print(string problem, ReadOnlySpan<byte> input) => Console.Error.WriteLine(
        $"Finding in {_target.Name} {problem}\nTo see it again: replay {_target.Name} {Convert.ToHexStringLower(input)}\n");
}
