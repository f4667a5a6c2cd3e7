namespace IsdnStack.Q931.Services;

/// <summary>Error values. The local ones come from one list (Q.950) and mean the same in every dialect.</summary>
internal static class ErrorCodes
{
    private static readonly Dictionary<ServiceError, RoseCode> Globals = new()
    {
        [ServiceError.LinkIdNotAssignedByNetwork] = new("0.4.0.369.1.21"),
        [ServiceError.LongTermDenial] = new("0.4.0.359.2.20"),
        [ServiceError.ShortTermDenial] = new("0.4.0.359.2.21"),
        [ServiceError.InvalidReceivingUserNumber] = new("0.4.0.745.1.10"),
        [ServiceError.ReceivingUserNotSubscribed] = new("0.4.0.745.1.11"),
        [ServiceError.ControllingUserNotRegistered] = new("0.4.0.745.1.12"),
        [ServiceError.IndicationNotDelivered] = new("0.4.0.745.1.13"),
        [ServiceError.TooManyControllingUsers] = new("0.4.0.745.1.14"),
        [ServiceError.TooManyActiveInstances] = new("0.4.0.745.1.15"),
    };

    public static RoseCode CodeOf(ServiceError error) => error == ServiceError.Unknown
        ? throw new ArgumentException("ServiceError.Unknown has no value to send; name the error.", nameof(error))
        : Globals.GetValueOrDefault(error, new RoseCode((int)error));

    public static ServiceError ErrorOf(RoseCode code) => EcmaCodes.ToLocal(code) is { Global: null } local
        ? (ServiceError)local.Local
        : Globals.Keys.FirstOrDefault(error => Globals[error] == code, ServiceError.Unknown);
}
