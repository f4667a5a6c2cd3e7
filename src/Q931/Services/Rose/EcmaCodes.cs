using System.Globalization;

namespace IsdnStack.Q931.Services;

/// <summary>ECMA's global form of QSIG's values: the local value as the last arc under its private ISDN signalling domain.</summary>
internal static class EcmaCodes
{
    private const string Domain = "1.3.12.9.";

    public static RoseCode ToGlobal(RoseCode local) => new(Domain + local);

    /// <summary>The local value for one of ECMA's; any other value as it is.</summary>
    public static RoseCode ToLocal(RoseCode code) =>
        code.Global?.StartsWith(Domain, StringComparison.Ordinal) == true
        && int.TryParse(code.Global.AsSpan(Domain.Length), NumberStyles.None, CultureInfo.InvariantCulture, out int local)
            ? new RoseCode(local)
            : code;
}
