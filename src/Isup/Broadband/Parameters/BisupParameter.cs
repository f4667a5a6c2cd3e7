namespace IsdnStack.Isup.Broadband;

/// <summary>The description of a B-ISUP parameter. <see cref="BisupParameters"/> lists them.</summary>
public abstract class BisupParameter
{
    private protected BisupParameter(IsupParameter format, ParameterInstructions instructions) =>
        (Format, DefaultInstructions) = (format, instructions);

    /// <summary>The parameter name code.</summary>
    public byte Code => Format.Code;

    /// <summary>The standard's name for it.</summary>
    public string Name => Format.Name;

    /// <summary>The compatibility information sent unless other is given: Q.2769.1's for its parameters, else "pass on".</summary>
    public ParameterInstructions DefaultInstructions { get; }

    internal IsupParameter Format { get; }

    /// <summary>Whether the standard's table for the message lists this parameter.</summary>
    public bool IsListedFor(BisupMessageType type) => BisupMessageFormat.Find(type)?.Parameters.Contains(this) ?? false;

    /// <summary>What is wrong with content that has no name, length or compatibility information; null if nothing is.</summary>
    public string? Check(ReadOnlySpan<byte> content) => Format.Check(content)
        ?? (content.Length > Format.MaxLength ? $"{Name} has {content.Length} octets and may have {Format.MaxLength}" : null);

    /// <inheritdoc/>
    public override string ToString() => Name;
}

/// <summary>A B-ISUP parameter whose content reads as a <typeparamref name="T"/>.</summary>
/// <typeparam name="T">The typed value.</typeparam>
public sealed class BisupParameter<T> : BisupParameter
    where T : struct
{
    private readonly IsupParameter<T> _format;

    internal BisupParameter(IsupParameter<T> format, ParameterInstructions instructions)
        : base(format, instructions) => _format = format;

    /// <summary>The value of content that has no name, length or compatibility information; null if it is malformed.</summary>
    public T? Read(ReadOnlySpan<byte> content) => content.Length <= Format.MaxLength ? _format.Read(content) : null;

    /// <summary>The content for a value.</summary>
    /// <exception cref="ArgumentException">The value does not fit the parameter.</exception>
    public byte[] Write(T value)
    {
        byte[] content = _format.Write(value);
        return Check(content) is { } problem ? throw new ArgumentException($"{problem}.", nameof(value)) : content;
    }
}
