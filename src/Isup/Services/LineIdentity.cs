using P = IsdnStack.Isup.IsupParameters;

namespace IsdnStack.Isup;

/// <summary>Connected line identity (IFT-009 9.8.1.1): an answer has the number exactly when the IAM asked for it.</summary>
internal static class LineIdentity
{
    public static void Prepare(CircuitCall call, IsupMessage message)
    {
        if (message.Type is not (IsupMessageType.Answer or IsupMessageType.Connect))
            return;

        if (call.InitialAddress.Get(P.OptionalForwardCallIndicators)?.RequestsConnectedNumber != true)
            message.Remove(P.ConnectedNumber.Code);
        else if (!message.Has(P.ConnectedNumber))
            message.Set(P.ConnectedNumber, IsupAddress.NotAvailable);
    }
}
