using System.Diagnostics.CodeAnalysis;

namespace IsdnStack.Fuzz;

/// <summary>What must hold besides the absence of exceptions.</summary>
internal static class Require
{
    public static void That([DoesNotReturnIf(false)] bool holds, string promise)
    {
        if (!holds)
            throw new InvalidOperationException($"Broken promise: {promise}.");
    }

    /// <summary>Masking and the hex view cut the input at the fields' bounds.</summary>
    public static void FieldsWithin(Field field, int length)
    {
        That(field.Offset >= 0 && field.Length >= 0 && field.Offset + field.Length <= length, "each field lies within the input");
        for (int i = 0; i < field.Children.Count; i++)
            FieldsWithin(field.Children[i], length);
    }
}
