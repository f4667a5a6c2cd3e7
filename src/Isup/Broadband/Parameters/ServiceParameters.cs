namespace IsdnStack.Isup.Broadband;

/// <summary>Closed user group information (Q.2763 7.44).</summary>
/// <param name="Interlock">The group.</param>
/// <param name="BarsOutgoingAccess">Whether the call may not leave the group.</param>
public readonly record struct ClosedUserGroupInformation(InterlockCode Interlock, bool BarsOutgoingAccess)
    : ILaidOut<ClosedUserGroupInformation>
{
    private static readonly BitField Access = BitField.Coded("Outgoing access", 0, 0x01, "allowed", "not allowed");

    static Layout ILaidOut<ClosedUserGroupInformation>.Layout =>
        new(new BitsPart([Access]), new NetworkIdentityPart(), new NumberPart("Binary code", 16));

    static ClosedUserGroupInformation ILaidOut<ClosedUserGroupInformation>.From(byte[][] parts) =>
        new(IsupParameters.InterlockCode.Read([.. parts[1], .. parts[2]])!.Value, Access.IsSet(parts[0][0]));

    byte[] ILaidOut<ClosedUserGroupInformation>.ToOctets() =>
        [(byte)Access.Set(0, BarsOutgoingAccess), .. IsupParameters.InterlockCode.Write(Interlock)];
}

/// <summary>MLPP precedence (Q.2763 7.74).</summary>
/// <param name="Level">The precedence level.</param>
/// <param name="LookAhead">Whether the call may look ahead for busy.</param>
/// <param name="NetworkIdentity">Four digits: 0 and the country code.</param>
/// <param name="Domain">The MLPP service domain, in 24 bits.</param>
public readonly record struct MlppPrecedence(PrecedenceLevel Level, LookAheadForBusy LookAhead, string NetworkIdentity, int Domain)
    : ILaidOut<MlppPrecedence>
{
    private static readonly BitField LookAheadBits = BitField.Of<LookAheadForBusy>("Look-ahead for busy", 0, 0x60);
    private static readonly BitField LevelBits = BitField.Of<PrecedenceLevel>("Precedence level", 0, 0x0F);
    private static readonly NumberPart DomainPart = new("Service domain", 24);

    static Layout ILaidOut<MlppPrecedence>.Layout => new(new BitsPart([LookAheadBits, LevelBits]), new NetworkIdentityPart(), DomainPart);

    static MlppPrecedence ILaidOut<MlppPrecedence>.From(byte[][] parts) => new(
        (PrecedenceLevel)LevelBits.Get(parts[0][0]), (LookAheadForBusy)LookAheadBits.Get(parts[0][0]), Convert.ToHexString(parts[1]),
        (int)DomainPart.Read(parts[2]));

    byte[] ILaidOut<MlppPrecedence>.ToOctets() =>
    [
        (byte)LevelBits.Set(LookAheadBits.Set(0, (int)LookAhead), (int)Level),
        .. NetworkIdentityPart.Write(NetworkIdentity),
        .. DomainPart.Write(Domain),
    ];
}

/// <summary>Priority (Q.2763 7.89).</summary>
/// <param name="Priority">The code: 0 for level 1, the highest, to 4 for level 5.</param>
/// <param name="NetworkIdentity">Four digits: 0 and the country code.</param>
/// <param name="Domain">The national domain, in 24 bits.</param>
public readonly record struct CallPriority(int Priority, string NetworkIdentity, int Domain) : ILaidOut<CallPriority>
{
    private static readonly BitField Level = new("Priority level", 0, 0x0F, value => value < 5 ? $"level {value + 1}" : "reserved");
    private static readonly NumberPart DomainPart = new("National domain", 24);

    static Layout ILaidOut<CallPriority>.Layout => new(new BitsPart([Level]), new NetworkIdentityPart(), DomainPart);

    static CallPriority ILaidOut<CallPriority>.From(byte[][] parts) =>
        new(Level.Get(parts[0][0]), Convert.ToHexString(parts[1]), (int)DomainPart.Read(parts[2]));

    byte[] ILaidOut<CallPriority>.ToOctets() =>
        [(byte)Level.Set(0, Priority), .. NetworkIdentityPart.Write(NetworkIdentity), .. DomainPart.Write(Domain)];
}

/// <summary>Remote operations (Q.2763 7.97).</summary>
/// <param name="Components">The components, in BER.</param>
/// <param name="Profile">The protocol profile; 17 is remote operations.</param>
public readonly record struct RemoteOperations(ReadOnlyMemory<byte> Components, int Profile = 17) : ILaidOut<RemoteOperations>
{
    private static readonly BitField ProfileBits = new("Protocol profile", 0, 0x1F, value => value == 17 ? "remote operations" : "spare");

    static Layout ILaidOut<RemoteOperations>.Layout =>
        new(BitsPart.Extensible(ProfileBits), new OctetsPart("Components", isPersonal: true));

    static RemoteOperations ILaidOut<RemoteOperations>.From(byte[][] parts) => new(parts[1], ProfileBits.Get(parts[0][0]));

    byte[] ILaidOut<RemoteOperations>.ToOctets() => [.. BitsPart.Group(ProfileBits.Set(0, Profile)), .. Components.Span];
}
