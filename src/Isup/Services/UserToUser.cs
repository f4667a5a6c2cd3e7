using P = IsdnStack.Isup.IsupParameters;
using T = IsdnStack.Isup.IsupMessageType;

namespace IsdnStack.Isup;

/// <summary>
/// User-to-user signalling, service 1, requested implicitly (IFT-009 9.2). Information is dropped whole, never cut short.
/// </summary>
internal static class UserToUser
{
    /// <summary>9.1.3, 9.2.2.1.1. True if information was dropped.</summary>
    public static bool DropIfTooLong(IsupMessage message) =>
        (message.Length > IsupMessage.MaxLength || message.ContentOf(P.UserToUserInformation).Length > UserToUserFormat.LongestContent)
        && Drop(message);

    /// <summary>Applies the service to a message after the IAM. True if information was dropped.</summary>
    public static bool Prepare(CircuitCall call, IsupMessage message)
    {
        if (message.Type is not (T.AddressComplete or T.CallProgress or T.Connect or T.Answer or T.Release))
            return false;

        // 9.2.2.1.4.
        if (call.OwesDiscardNotice && message.Type is T.AddressComplete or T.Connect)
            message.Set(P.UserToUserIndicators, new UserToUserIndicators { IsResponse = true, IsDiscardedByNetwork = true });

        // 9.2.2.1.2: only an IAM with user-to-user information opens the service.
        return call.InitialAddress.Has(P.UserToUserInformation) ? DropIfTooLong(message) : Drop(message);
    }

    private static bool Drop(IsupMessage message)
    {
        bool hadInformation = message.Has(P.UserToUserInformation);
        message.Remove(P.UserToUserInformation.Code);
        return hadInformation;
    }
}
