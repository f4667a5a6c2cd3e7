namespace IsdnStack.Q931;

/// <summary>How firmly a SETUP asks for a B channel (5.1.2, 5.2.3.1).</summary>
public enum ChannelPreference
{
    /// <summary>Names a channel and accepts another.</summary>
    Preferred,

    /// <summary>Names a channel and accepts no other.</summary>
    Exclusive,

    /// <summary>Leaves the choice to the far end.</summary>
    Any,

    /// <summary>Offers the call without a channel: call waiting, or a packet call for an established channel.</summary>
    NoChannel,
}

/// <summary>How E1 channels are numbered in messages.</summary>
public enum ChannelNumbering
{
    /// <summary>By timeslot: 1-15 and 17-31.</summary>
    Physical,

    /// <summary>Without the gap: 1-30, so timeslot 17 is channel 16. Some QSIG equipment does this.</summary>
    Logical,
}

/// <summary>The ways in which a party's name travels.</summary>
[Flags]
public enum NameDelivery
{
    /// <summary>No name is sent.</summary>
    None = 0,

    /// <summary>In a Display element.</summary>
    Display = 1,

    /// <summary>In a Display element that starts with a display type octet (0xB1 for a calling name).</summary>
    TypedDisplay = 2,

    /// <summary>As a ROSE operation in a Facility element.</summary>
    Facility = 4,
}

/// <summary>The coding of the SERVICE messages that take B channels in and out of service.</summary>
public enum ServiceMessages
{
    /// <summary>Not defined: they are neither sent nor answered.</summary>
    None,

    /// <summary>Protocol discriminator 0x03; SERVICE is 0x0F and its acknowledgement 0x07.</summary>
    Att,

    /// <summary>Protocol discriminator 0x43; SERVICE is 0x07 and its acknowledgement 0x0F.</summary>
    National,
}

/// <summary>Messages after which the B channel is taken to carry tones although no progress indicator says so.</summary>
[Flags]
public enum AssumedInBand
{
    /// <summary>Only a progress indicator opens the audio.</summary>
    None = 0,

    /// <summary>Dial tone after SETUP ACKNOWLEDGE.</summary>
    SetupAcknowledge = 1,

    /// <summary>Tones after CALL PROCEEDING.</summary>
    CallProceeding = 2,

    /// <summary>Ringback after ALERTING.</summary>
    Alerting = 4,

    /// <summary>Tones after any PROGRESS.</summary>
    Progress = 8,
}
