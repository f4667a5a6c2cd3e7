namespace IsdnStack.Certify.Config;

/// <summary>A place in a file that the user wrote.</summary>
internal readonly record struct SourceLine(string File, long Number)
{
    /// <summary>The error to throw for a mistake here. Both arguments are sentences.</summary>
    public InvalidDataException Mistake(string problem, string fix) => new($"{this}: {problem} {fix}".TrimEnd());

    /// <summary>Runs a parser whose <see cref="FormatException"/> already says the problem and the fix.</summary>
    public T Parse<T>(Func<T> parse)
    {
        try
        {
            return parse();
        }
        catch (FormatException error)
        {
            throw Mistake(error.Message, "");
        }
    }

    public void Run(Action parse) => Parse(() =>
    {
        parse();
        return true;
    });

    public override string ToString() => $"{File}:{Number}";
}
