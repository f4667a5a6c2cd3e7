using System.Reflection;
using IsdnStack.Isup;
using IsdnStack.Isup.Broadband;

namespace IsdnStack.Fuzz;

/// <summary>MTP, ISUP and B-ISUP.</summary>
internal static class Ss7Parsers
{
    private static readonly Action<ReadOnlySpan<byte>>?[] IsupReaders = ReadersOf(IsupProfile.Mexico.FindParameter);
    private static readonly Action<ReadOnlySpan<byte>>?[] BisupReaders = ReadersOf(BisupParameters.Find);

    public static void Isup(ReadOnlySpan<byte> input)
    {
        if (IsupMessageView.Read(input, ProfileOf(input), out var view) != IsupFormatError.None)
            return;

        foreach (var parameter in view)
            Require.That(parameter.Offset + parameter.Content.Length <= input.Length, "a parameter lies within its message");
        Require.That(input[2..].SequenceEqual(IsupMessage.From(view).ToArray().AsSpan(2)), "a message is passed on as it came");
    }

    /// <summary>A code and the content.</summary>
    public static void IsupParameter(ReadOnlySpan<byte> input)
    {
        if (!input.IsEmpty)
            IsupReaders[input[0]]?.Invoke(input[1..]);
    }

    public static void SignalUnit(ReadOnlySpan<byte> input) =>
        Require.FieldsWithin(MtpDecoder.DescribeSignalUnit(input, 0, ProfileOf(input)), input.Length);

    public static void Bisup(ReadOnlySpan<byte> input)
    {
        if (BisupMessageView.Read(input, out var view) is not null)
            return;

        view.CheckContents();
        Require.That(view.Octets.SequenceEqual(BisupMessage.From(view).ToArray()), "a message is passed on as it came");
    }

    /// <summary>A code and the content.</summary>
    public static void BisupParameter(ReadOnlySpan<byte> input)
    {
        if (input.IsEmpty)
            return;

        BisupReaders[input[0]]?.Invoke(input[1..]);
        byte[] message = Seeds.Bisup(input[0], input[1..]);
        Require.FieldsWithin(BisupDecoder.Describe(message), message.Length);
    }

    private static IsupProfile ProfileOf(ReadOnlySpan<byte> input) => input.Length % 2 == 0 ? IsupProfile.Itu : IsupProfile.Mexico;

    /// <summary>For each code, the typed reader of its parameter.</summary>
    private static Action<ReadOnlySpan<byte>>?[] ReadersOf(Func<byte, object?> find) =>
        [.. Enumerable.Range(0, 256).Select(code => find((byte)code) is { } parameter ? ReaderOf(parameter) : null)];

    private static Action<ReadOnlySpan<byte>> ReaderOf(object parameter)
    {
        var read = parameter.GetType().GetMethod("Read", BindingFlags.Public | BindingFlags.Instance)!;
        var bind = typeof(Ss7Parsers).GetMethod(nameof(Bind), BindingFlags.NonPublic | BindingFlags.Static)!;
        return (Action<ReadOnlySpan<byte>>)bind.MakeGenericMethod(read.ReturnType).Invoke(null, [parameter, read])!;
    }

    private static Action<ReadOnlySpan<byte>> Bind<T>(object parameter, MethodInfo method)
    {
        var read = method.CreateDelegate<Func<ReadOnlySpan<byte>, T>>(parameter);
        return content => read(content);
    }
}
