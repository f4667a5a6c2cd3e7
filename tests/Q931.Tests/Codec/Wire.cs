using System.Reflection;
using IsdnStack.Core;
using IsdnStack.Tests.Support;

namespace IsdnStack.Q931.Tests.Codec;

/// <summary>Short ways from hexadecimal to the codec and back.</summary>
internal static class Wire
{
    public const string Setup = "08 02 0001 05";
    public const string Speech = "04 03 8090a3";

    public static readonly CallReference Call = new(1, Flag: false);

    public static readonly Dictionary<ElementKey, Type> TypeByKey =
        new ElementGenerator(0).Everything().ToDictionary(element => element.Key, element => element.GetType());

    public static Q931Message Message(string hex) => Q931Message.Parse(Hex.Parse(hex));

    public static CheckedMessage Check(string hex, Side sender = Side.User, bool isSymmetric = false) =>
        MessageValidator.Check(Message(hex).View, sender, isSymmetric);

    public static Field Describe(string hex, Side? sender = null) => Q931Decoder.Describe(Hex.Parse(hex), sender);

    public static string Problems(this Field root) => string.Join(' ', root.Flatten().Select(field => field.Problem).OfType<string>());

    public static string Tidy(string hex) => Hex.Format(Hex.Parse(hex));

    /// <summary>A message with the body as it is given.</summary>
    public static Q931Message Around(byte[] body, MessageType type = MessageType.Setup) =>
        Q931Message.Create(type, Call, body, ProtocolDiscriminator.CallControl);

    /// <summary><c>Get</c> for a type that is known only at run time.</summary>
    public static IElement? Get(this Q931Message message, Type type) => (IElement?)typeof(Q931Message)
        .GetMethod(nameof(Q931Message.Get))!.MakeGenericMethod(type).Invoke(message, BindingFlags.DoNotWrapExceptions, null, null, null);

    /// <summary>The Q.931 messages of the corpus, bare or inside I and UI frames.</summary>
    public static List<byte[]> CorpusMessages(Func<CorpusRow, bool> filter) => [.. Corpus.Rows().Where(filter).Select(row => row switch
    {
        { Layer: "q931" } => row.Octets,
        { Layer: "lapd", Octets: [< 4, _, 0x03, .. var message] } => message,
        { Layer: "lapd", Octets: [< 4, _, var control, _, .. var message] } when (control & 1) == 0 => message,
        _ => [],
    }).Where(message => message.Length != 0)];
}
