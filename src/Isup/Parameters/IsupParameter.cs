using IsdnStack.Core;

namespace IsdnStack.Isup;

/// <summary>The description of a parameter's content, whatever message carries it. <see cref="IsupParameters"/> lists them.</summary>
public abstract class IsupParameter
{
    private protected IsupParameter(byte code, string name, int minLength, int maxLength) =>
        (Code, Name, MinLength, MaxLength) = (code, name, minLength, maxLength);

    /// <summary>The parameter name code.</summary>
    public byte Code { get; }

    /// <summary>The standard's name for it.</summary>
    public string Name { get; }

    internal int MinLength { get; }

    internal int MaxLength { get; }

    /// <inheritdoc/>
    public override string ToString() => Name;

    /// <summary>What makes the content unreadable; null if nothing does.</summary>
    internal string? Check(ReadOnlySpan<byte> content) =>
        content.Length < MinLength ? $"{Name} has {content.Length} octets and needs at least {MinLength}" : CheckContent(content);

    /// <summary>
    /// Adds the content's fields, or its problem, to the parameter's node. The content starts at <paramref name="offset"/>.
    /// </summary>
    internal void Describe(Field parent, ReadOnlySpan<byte> content, int offset)
    {
        if (Check(content) is { } problem)
        {
            parent.Problem = problem;
            OctetsFormat.DescribeOctets(parent, "Content", content, offset, isPersonal: true);
            return;
        }

        if (content.Length > MaxLength)
            parent.Problem = $"{Name} has {content.Length} octets and may have {MaxLength}";
        DescribeContent(parent, content, offset);
    }

    private protected virtual string? CheckContent(ReadOnlySpan<byte> content) => null;

    private protected abstract void DescribeContent(Field parent, ReadOnlySpan<byte> content, int offset);
}

/// <summary>A parameter whose content reads as a <typeparamref name="T"/>.</summary>
/// <typeparam name="T">The typed value.</typeparam>
public abstract class IsupParameter<T> : IsupParameter
    where T : struct
{
    private protected IsupParameter(byte code, string name, int minLength, int maxLength = byte.MaxValue)
        : base(code, name, minLength, maxLength)
    {
    }

    /// <summary>The value of content that has no name or length octet; null if it is malformed.</summary>
    public T? Read(ReadOnlySpan<byte> content) => Check(content) is null ? ReadContent(content) : null;

    /// <summary>The content for a value, without name or length octet.</summary>
    /// <exception cref="ArgumentException">The value does not fit the parameter.</exception>
    public byte[] Write(T value)
    {
        byte[] content = WriteContent(value);
        return content.Length >= MinLength && content.Length <= MaxLength
            ? content
            : throw new ArgumentException($"{Name} takes {MinLength} to {MaxLength} octets, not {content.Length}.", nameof(value));
    }

    private protected abstract T ReadContent(ReadOnlySpan<byte> content);

    private protected abstract byte[] WriteContent(T value);
}
