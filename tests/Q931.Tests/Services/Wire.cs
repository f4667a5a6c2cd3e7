using IsdnStack.Core;
using IsdnStack.Q931.Services;
using IsdnStack.Tests.Support;

namespace IsdnStack.Q931.Tests.Services;

/// <summary>Shorthand for Facility content in tests.</summary>
internal static class Wire
{
    public static byte[] InFacilityMessage(byte[] content) => [0x08, 0x02, 0x00, 0x01, 0x62, 0x1C, (byte)content.Length, .. content];

    public static byte[] Invoke(this RoseEndpoint endpoint, Operation operation, object? tag = null, long deadline = 100)
    {
        Assert.That(endpoint.TryInvoke(operation, new Instant(deadline), tag ?? "tag", out byte[]? content));
        return content!;
    }

    public static T ReceiveOne<T>(this RoseEndpoint endpoint, byte[] content) => (T)(object)endpoint.Receive(content).Single();

    public static T ReceiveOne<T>(this RoseEndpoint endpoint, string hex) => endpoint.ReceiveOne<T>(Hex.Parse(hex));

    public static Field Describe(byte[] content, ServiceDialect? dialect) =>
        Q931Decoder.Describe(InFacilityMessage(content), describeFacility: FacilityDecoder.For(dialect));

    /// <summary>The request that a sample makes, and the reply to it if it has one.</summary>
    public static (byte[] Request, byte[]? Reply) Exchange(Sample sample)
    {
        var (caller, called) = (new RoseEndpoint(sample.Dialect), new RoseEndpoint(sample.Dialect));
        if (sample.Result is null)
            return (caller.Notify(sample.Operation), null);

        byte[] request = caller.Invoke(sample.Operation);
        return (request, called.Accept(called.ReceiveOne<RoseRequest>(request), sample.Result));
    }
}
