using System.Runtime.InteropServices;
using System.Text;

namespace IsdnStack.Hardware;

/// <summary>The requests of dahdi/user.h, which is the same from DAHDI 2.11 to 3.4. Each number holds the size of its argument.</summary>
internal static class DahdiRequest
{
    public const uint Flush = 0x4004DA03;
    public const uint GetParameters = 0xC088DA05;
    public const uint GetEvent = 0x8004DA08;
    public const uint Poll = 0xC004DA09;
    public const uint GetSpanInfo = 0xC13ADA0A;
    public const uint Maintain = 0x4008DA0B;
    public const uint SetBuffers = 0x4018DA1B;
    public const uint SetAudioMode = 0x4004DA20;
    public const uint SetHdlcFcsMode = 0x4004DA25;
    public const uint Specify = 0x4004DA26;
    public const uint ConfigureTimer = 0x4004DA2F;
    public const uint AcknowledgeTimer = 0x4004DA30;
    public const uint SetBufferEvents = 0x4004DA69;
}

internal enum DahdiEvent
{
    None = 0,
    Alarm = 4,
    AlarmCleared = 5,
    Abort = 6,
    Overrun = 7,
    BadFcs = 8,
    Removed = 20,
    ReadOverrun = 29,
    WriteUnderrun = 30,
}

/// <summary>What /etc/dahdi/system.conf made of a channel.</summary>
internal enum DahdiSignalling
{
    Unconfigured = 0,
    Clear = 0x80,
    HdlcFcs = 0x380,
    HardwareHdlc = 0x80080,
    Mtp2 = 0x100380,
}

[Flags]
internal enum DahdiAlarms
{
    None = 0,
    Recovering = 1,
    Yellow = 4,
    Red = 8,
    Blue = 0x10,
    LossOfSignal = 0x100,
    LossOfFrame = 0x200,
    LossOfMultiframe = 0x400,
}

/// <summary>struct dahdi_params.</summary>
[StructLayout(LayoutKind.Explicit, Size = 136)]
internal struct DahdiChannelInfo
{
    [FieldOffset(0)] public int Number;
    [FieldOffset(4)] public int Span;
    [FieldOffset(8)] public int Timeslot;
    [FieldOffset(12)] public DahdiSignalling Signalling;
    [FieldOffset(40)] public int Law;

    public readonly bool CarriesFrames => Signalling is DahdiSignalling.HdlcFcs or DahdiSignalling.HardwareHdlc or DahdiSignalling.Mtp2;
}

/// <summary>struct dahdi_spaninfo, which is packed.</summary>
[StructLayout(LayoutKind.Explicit, Size = 314, Pack = 1)]
internal unsafe struct DahdiSpanInfo
{
    private const int DescriptionLength = 40;

    [FieldOffset(0)] public int Number;
    [FieldOffset(24)] private fixed byte _description[DescriptionLength];
    [FieldOffset(64)] public DahdiAlarms Alarms;
    [FieldOffset(76)] public int BipolarViolations;
    [FieldOffset(80)] public int Crc4Errors;
    [FieldOffset(84)] public int FarEndErrors;
    [FieldOffset(88)] public int AlignmentErrors;
    [FieldOffset(92)] public int FramingErrors;
    [FieldOffset(96)] public int CodeViolations;
    [FieldOffset(112)] public int MissedInterrupts;
    [FieldOffset(124)] public int Timeslots;
    [FieldOffset(136)] public int LineConfiguration;

    public readonly string Description
    {
        get
        {
            fixed (byte* text = _description)
                return Encoding.UTF8.GetString(text, DescriptionLength).Split('\0')[0];
        }
    }

    /// <summary>A driver that gives no reason for a red alarm is taken to mean loss of signal.</summary>
    public readonly LineStatus Status
    {
        get
        {
            bool isUnframed = (Alarms & (DahdiAlarms.LossOfFrame | DahdiAlarms.LossOfMultiframe)) != 0;
            bool isBlue = Alarms.HasFlag(DahdiAlarms.Blue);
            bool isSilent = Alarms.HasFlag(DahdiAlarms.LossOfSignal) || (Alarms.HasFlag(DahdiAlarms.Red) && !isUnframed && !isBlue);
            var alarms = (isSilent ? LineAlarms.LossOfSignal : 0) | (isUnframed ? LineAlarms.LossOfFrame : 0)
                | (isBlue ? LineAlarms.AlarmIndication : 0) | (Alarms.HasFlag(DahdiAlarms.Yellow) ? LineAlarms.RemoteAlarm : 0);
            return alarms == LineAlarms.None && Alarms.HasFlag(DahdiAlarms.Recovering)
                ? new(LineAlarms.LossOfFrame, "the signal is back, and the driver waits for it to settle")
                : new(alarms);
        }
    }
}

/// <summary>struct dahdi_bufferinfo. Both policies stay at 0, "immediate".</summary>
[StructLayout(LayoutKind.Explicit, Size = 24)]
internal struct DahdiBuffers(int count, int size)
{
    [FieldOffset(8)] public int Count = count;
    [FieldOffset(12)] public int Size = size;
}

/// <summary>struct dahdi_maintinfo.</summary>
[StructLayout(LayoutKind.Sequential)]
internal readonly record struct DahdiMaintenance(int Span, int Command);
