using System.Diagnostics.CodeAnalysis;

namespace IsdnStack.Q931;

/// <summary>An information element that can be written. For one that the library does not know, use <see cref="RawElement"/>.</summary>
public interface IElement
{
    /// <summary>The codeset and the identifier.</summary>
    ElementKey Key { get; }

    /// <summary>Writes the content; for a single-octet element, the whole octet.</summary>
    internal void Write(ref ContentWriter writer);
}

/// <summary>An information element that can also be read.</summary>
/// <typeparam name="TSelf">The element's own type.</typeparam>
public interface IElement<TSelf> : IElement
    where TSelf : struct, IElement<TSelf>
{
    /// <summary>Walks the content. The same walk decodes, validates and displays it, as the reader is set up to do.</summary>
    internal static abstract TSelf Read(ref ContentReader reader);
}

/// <summary>What every typed element can do.</summary>
public static class ElementExtensions
{
    extension<T>(T)
        where T : struct, IElement<T>
    {
        /// <summary>Decodes an element's content. False if it is empty or invalid. Only text and octet strings allocate.</summary>
        [SuppressMessage("Design", "CA1000", Justification = "Called on the element's own type, as in Cause.TryRead.")]
        public static bool TryRead(ReadOnlySpan<byte> content, out T element)
        {
            var reader = ContentReader.ForDecoding(content);
            element = T.Read(ref reader);
            if (!reader.IsInvalid && !content.IsEmpty)
                return true;

            element = default;
            return false;
        }
    }

    /// <summary>The element as it goes on the line, behind a non-locking shift if it is not in codeset 0.</summary>
    public static byte[] ToOctets(this IElement element)
    {
        var writer = new MessageWriter(stackalloc byte[3 + ElementFormat.MaxContentLength]);
        writer.Write(element);
        return writer.Octets.ToArray();
    }
}
