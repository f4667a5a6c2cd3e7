namespace IsdnStack.Pbx.Audio;

/// <summary>Makes the pattern, with the errors that were asked for.</summary>
internal sealed class BertTransmitter(BertOptions options)
{
    /// <summary>Single errors come no closer than this, so that the receiver keeps the pattern.</summary>
    private const int OctetsBetweenSingleErrors = 16;

    private readonly Prbs _prbs = new(options.Pattern);
    private long _octets;
    private long _requestedErrors;
    private double _errorsOwed;

    public long InjectedErrors { get; private set; }

    public void Inject(int count) => _requestedErrors += count;

    public void Fill(Span<byte> octets, bool injects)
    {
        foreach (ref byte octet in octets)
            octet = (byte)(_prbs.Next() ^ (injects ? NextErrors() : 0));
    }

    private int NextErrors()
    {
        int errors = 0;
        if ((_errorsOwed += 8 * options.InjectedErrorRate) >= 1)
            (errors, _errorsOwed, InjectedErrors) = (0x01, _errorsOwed - 1, InjectedErrors + 1);
        if (_octets++ % OctetsBetweenSingleErrors == 0 && _requestedErrors > 0)
            (errors, _requestedErrors, InjectedErrors) = (errors | 0x80, _requestedErrors - 1, InjectedErrors + 1);
        return errors;
    }
}
