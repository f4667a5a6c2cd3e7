namespace IsdnStack.Q931;

/// <summary>The dialect of Q.931 that the far end speaks. <see cref="SwitchProfile.For"/> gives what each one means.</summary>
public enum SwitchType
{
    /// <summary>ETSI DSS1, used on most E1 lines.</summary>
    EuroIsdn,

    /// <summary>QSIG, between two PBXs.</summary>
    Qsig,

    /// <summary>National ISDN 2.</summary>
    Ni2,

    /// <summary>Nortel DMS-100.</summary>
    Dms100,

    /// <summary>AT&amp;T 4ESS.</summary>
    Att4Ess,

    /// <summary>Lucent 5ESS.</summary>
    Lucent5Ess,
}
