namespace IsdnStack.Q931.Services;

/// <summary>Whose operation values a Facility element uses. The same value means different things in different dialects.</summary>
public enum ServiceDialect
{
    /// <summary>EuroISDN: ETSI EN 300 196 and the services built on it.</summary>
    Etsi,

    /// <summary>QSIG with ISO's local (integer) values. ECMA's global values are understood too.</summary>
    Qsig,

    /// <summary>QSIG with ECMA's global (object identifier) values, for older PBXs. Local values are understood too.</summary>
    QsigGlobal,

    /// <summary>North America: National ISDN-2, whose name operations the DMS-100, 4ESS and 5ESS share.</summary>
    National,
}
