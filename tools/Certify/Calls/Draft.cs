using System.Collections.Immutable;

namespace IsdnStack.Certify;

/// <summary>A message for the tester to send. Nothing is checked, since many are wrong on purpose.</summary>
/// <param name="Type">The message type.</param>
/// <param name="Elements">Whole elements, in the order in which they go out.</param>
internal sealed record Draft(MessageType Type, ImmutableList<byte[]> Elements)
{
    public Draft(MessageType type, params byte[][] elements)
        : this(type, ImmutableList.Create(elements))
    {
    }

    /// <summary>Adds an element at its proper place, after any of the same kind.</summary>
    public Draft With(byte[] element) =>
        this with { Elements = Elements.Insert(Elements.FindLastIndex(other => Rank(other) <= Rank(element)) + 1, element) };

    /// <summary>Adds octets at the end, whatever their proper place.</summary>
    public Draft Then(params byte[] octets) => this with { Elements = Elements.Add(octets) };

    public Draft Without(ElementId id) => this with { Elements = Elements.RemoveAll(element => element[0] == (byte)id) };

    public Draft Replacing(byte[] element) => Without((ElementId)element[0]).With(element);

    public byte[] ToOctets(int reference, bool flag) =>
        [0x08, 2, (byte)((reference >> 8) | (flag ? 0x80 : 0)), (byte)reference, (byte)Type, .. Elements.SelectMany(element => element)];

    /// <summary>Single-octet elements go first, the others by ascending identifier (4.5.1).</summary>
    private static int Rank(byte[] element) => element[0] >= 0x80 ? -1 : element[0];
}

/// <summary>The plain forms of the messages.</summary>
internal static class Drafts
{
    /// <summary>A message type that no recommendation assigns.</summary>
    public static Draft UnknownMessage { get; } = new((MessageType)0x6F);

    public static Draft Alerting { get; } = new(MessageType.Alerting);

    public static Draft CallProceeding { get; } = new(MessageType.CallProceeding);

    public static Draft Connect { get; } = new(MessageType.Connect);

    public static Draft ConnectAcknowledge { get; } = new(MessageType.ConnectAcknowledge);

    public static Draft Information { get; } = new(MessageType.Information);

    public static Draft SetupAcknowledge { get; } = new(MessageType.SetupAcknowledge);

    public static Draft StatusEnquiry { get; } = new(MessageType.StatusEnquiry);

    public static Draft Notify { get; } = new(MessageType.Notify, Ie.Of(ElementId.NotificationIndicator, 0x80));

    public static Draft Progress(int description) => new(MessageType.Progress, Ie.Progress(description));

    public static Draft Disconnect(int cause) => new(MessageType.Disconnect, Ie.Cause(cause));

    public static Draft Release(int cause) => new(MessageType.Release, Ie.Cause(cause));

    public static Draft ReleaseComplete(int cause) => new(MessageType.ReleaseComplete, Ie.Cause(cause));

    public static Draft Status(int cause, CallState state) => new(MessageType.Status, Ie.Cause(cause), Ie.State(state));

    public static Draft Restart(int restartClass) => new(MessageType.Restart, Ie.RestartClass(restartClass));

    public static Draft RestartChannels(params int[] channels) =>
        Restart(Ie.IndicatedChannels).With(Ie.Channels(channels, exclusive: true));
}
