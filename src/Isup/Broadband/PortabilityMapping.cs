using P = IsdnStack.Isup.Broadband.BisupParameters;

namespace IsdnStack.Isup.Broadband;

/// <summary>
/// Carries number portability information between narrowband and broadband ISUP (Q.2769.1 8.3). The rest of a message is the caller's.
/// </summary>
public static class PortabilityMapping
{
    // Both protocols give these the same codes and contents.
    private static readonly BisupParameter[] Added = [P.CalledDirectoryNumber, P.NetworkRoutingNumber, P.PortabilityForwardInformation];

    /// <summary>Copies the portability information of an IAM or SDM, with the instruction indicators of appendix I.</summary>
    /// <param name="source">The narrowband message.</param>
    /// <param name="target">A broadband message of the same type, which is changed and returned.</param>
    /// <exception cref="ArgumentException">The messages are not both IAM or both SDM.</exception>
    public static BisupMessage ToBroadband(IsupMessage source, BisupMessage target)
    {
        foreach (var parameter in Mapped(source.Type, target.Type))
        {
            foreach (var raw in source.Parameters.Where(raw => raw.Code == parameter.Code).Take(1))
                target.Set(new BisupRawParameter(raw.Code, parameter.DefaultInstructions, raw.Content));
        }

        if (target.Type == BisupMessageType.SubsequentDirectoryNumber && source.Get(IsupParameters.MessageCompatibility) is { } given)
            target.Instructions = new MessageInstructions(given.Bits);
        return target;
    }

    /// <summary>Copies the portability information of an IAM or SDM. Its instructions go into the compatibility parameters.</summary>
    /// <param name="source">The broadband message.</param>
    /// <param name="target">A narrowband message of the same type, which is changed and returned.</param>
    /// <exception cref="ArgumentException">The messages are not both IAM or both SDM.</exception>
    public static IsupMessage ToNarrowband(BisupMessage source, IsupMessage target)
    {
        foreach (var parameter in Mapped(target.Type, source.Type))
        {
            // Content passes unread, unless narrowband's length octet cannot count it.
            if (source.Find(parameter) is not { Content.Length: <= byte.MaxValue } raw)
                continue;
            target.Set(new IsupRawParameter(raw.Code, raw.Content));
            if (Added.Contains(parameter))
                SetInstructions(target, raw);
        }

        if (source.Type == BisupMessageType.SubsequentDirectoryNumber)
            target.Set(IsupParameters.MessageCompatibility, new MessageCompatibility(source.Instructions.Bits));
        return target;
    }

    // The called party number goes along because two of the three addressing methods put the routing number in it (5.2.1.4).
    private static BisupParameter[] Mapped(IsupMessageType narrowband, BisupMessageType broadband) => (narrowband, broadband) switch
    {
        (IsupMessageType.InitialAddress, BisupMessageType.InitialAddress) => [P.CalledPartyNumber, .. Added],
        (IsupMessageType.SubsequentDirectoryNumber, BisupMessageType.SubsequentDirectoryNumber) => [P.SubsequentNumber],
        _ => throw new ArgumentException($"Portability information maps between two IAMs or two SDMs, not {narrowband} and {broadband}."),
    };

    private static void SetInstructions(IsupMessage target, BisupRawParameter parameter)
    {
        var entries = target.ContentOf(IsupParameters.ParameterCompatibility);
        List<byte> kept = [parameter.Code, .. InstructionOctets.Write(parameter.Instructions)];
        for (int at = 0, end; at + 1 < entries.Length; at = end)
        {
            end = ExtendedOctets.End(entries, at + 1);
            if (entries[at] != parameter.Code)
                kept.AddRange(entries[at..end]);
        }

        target.Set(IsupParameters.ParameterCompatibility, kept.ToArray());
    }
}
