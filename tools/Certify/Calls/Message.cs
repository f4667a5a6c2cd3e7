namespace IsdnStack.Certify;

/// <summary>A message from the equipment. The tester reads the few fields that it judges straight from the octets.</summary>
internal sealed class Message
{
    private const byte CallControl = 0x08;

    private readonly List<(ElementKey Key, byte[] Content)> _elements = [];
    private readonly bool _isTruncated;

    public Message(byte[] octets, Instant at)
    {
        (Octets, At) = (octets, at);
        if (octets.Length < 3 || octets[1] > 2 || octets.Length < 3 + octets[1])
            return;

        ReferenceLength = octets[1];
        IsMaintenance = octets[0] is 0x03 or 0x43;
        Type = octets[0] == CallControl ? (MessageType)octets[2 + ReferenceLength] : MessageType.Unknown;
        Flag = ReferenceLength > 0 && octets[2] >= 0x80;
        Reference = ReferenceLength switch { 0 => -1, 1 => octets[2] & 0x7F, _ => ((octets[2] & 0x7F) << 8) | octets[3] };
        foreach (var element in new ElementEnumerator(octets.AsSpan(3 + ReferenceLength)))
        {
            _elements.Add((element.Key, element.Content.ToArray()));
            _isTruncated |= element.IsTruncated;
        }
    }

    public byte[] Octets { get; }

    public Instant At { get; }

    /// <summary><see cref="MessageType.Unknown"/> for anything that is not a Q.931 message.</summary>
    public MessageType Type { get; } = MessageType.Unknown;

    /// <summary>The call reference value; -1 for the dummy, and where there is none.</summary>
    public int Reference { get; } = -1;

    public int ReferenceLength { get; } = -1;

    public bool Flag { get; }

    /// <summary>SERVICE or its acknowledgement, which North American equipment sends beside Q.931.</summary>
    public bool IsMaintenance { get; }

    /// <summary>What equipment sends about the interface whenever it likes.</summary>
    public bool IsHousekeeping => IsMaintenance || ReferenceLength == 0 || (Type == MessageType.Restart && Reference == 0);

    public bool IsClearing => Type is MessageType.Disconnect or MessageType.Release or MessageType.ReleaseComplete;

    /// <summary>The identifiers of the variable-length elements of codeset 0, as they came.</summary>
    public IEnumerable<ElementId> ElementOrder =>
        _elements.Where(element => element.Key is { Codeset: 0, IsSingleOctet: false }).Select(element => element.Key.Id);

    public int[] Causes => [.. All(ElementId.Cause).Select(CauseIn).Where(cause => cause >= 0)];

    public CallState? State => Find(ElementId.CallState) is [var octet] ? (CallState)(octet & 0x3F) : null;

    public int? RestartClass => Find(ElementId.RestartIndicator) is [var octet] ? octet & 7 : null;

    public int[] Progress =>
        [.. All(ElementId.ProgressIndicator).Where(content => content.Length == 2).Select(content => content[1] & 0x7F)];

    public bool IsExclusive => Find(ElementId.ChannelIdentification) is [var first, ..] && (first & 0x08) != 0;

    /// <summary>The channels that Channel identification names, by number or in a slot map (4.5.13).</summary>
    public int[] Channels => [.. All(ElementId.ChannelIdentification).SelectMany(ChannelsIn)];

    /// <summary>The digits of Called party number, or else of Keypad facility.</summary>
    public string Called => Find(ElementId.CalledPartyNumber) is { } number ? DigitsIn(number) : Ia5(Find(ElementId.KeypadFacility) ?? []);

    public string Calling => DigitsIn(Find(ElementId.CallingPartyNumber) ?? []);

    /// <summary>What makes the message invalid whatever the state (clause 3); null if nothing does.</summary>
    public string? Defect => Type switch
    {
        _ when _isTruncated => "an element that runs past the end",
        MessageType.Setup when Find(ElementId.BearerCapability) is not { Length: >= 2 } => "no valid Bearer capability",
        MessageType.Disconnect or MessageType.Status when Causes.Length == 0 => "no valid Cause",
        MessageType.Status when State is null => "no valid Call state",
        MessageType.Restart or MessageType.RestartAcknowledge when RestartClass is null => "no valid Restart indicator",
        _ => null,
    };

    /// <summary>The content of an element of codeset 0. An empty element counts as absent (4.5.1).</summary>
    public byte[]? Find(ElementId id) => All(id).FirstOrDefault();

    public override string ToString()
    {
        if (Type == MessageType.Unknown)
            return $"octets that are not a Q.931 message ({Convert.ToHexStringLower(Octets.AsSpan(0, Math.Min(Octets.Length, 16)))})";

        string?[] details =
        [
            Causes.Length > 0 ? $"cause {string.Join(" and ", Causes)}" : null,
            State is { } state ? $"state {(int)state}" : null,
            Channels.Length > 0 ? $"channel {string.Join(' ', Channels)} {(IsExclusive ? "exclusive" : "preferred")}" : null,
            RestartClass is { } restartClass ? $"class {restartClass}" : null,
            Called.Length > 0 ? $"called {Called}" : null,
            Defect,
        ];
        return $"{Type.Name()} {string.Join(", ", details.OfType<string>())}".TrimEnd();
    }

    /// <summary>The octets after a group that extension bits hold together.</summary>
    private static byte[] AfterGroup(byte[] content) =>
        Array.FindIndex(content, octet => octet >= 0x80) is >= 0 and int last ? content[(last + 1)..] : [];

    private static int CauseIn(byte[] content) => AfterGroup(content) is [var value, ..] ? value & 0x7F : -1;

    private static string DigitsIn(byte[] number) => Ia5(AfterGroup(number));

    private static string Ia5(byte[] octets) => SafeText.Escape(System.Text.Encoding.Latin1.GetString(octets));

    private static IEnumerable<int> ChannelsIn(byte[] content)
    {
        bool isIndicatedOnPrimaryRate = (content[0] & 0x27) == 0x21;
        bool namesInterface = (content[0] & 0x40) != 0;
        byte[] rest = namesInterface ? AfterGroup(content[1..]) : content[1..];
        if (!isIndicatedOnPrimaryRate || rest.Length is < 2 or > 32)
            return [];

        byte[] named = rest[1..];
        int firstSlot = named.Length == 3 ? 1 : 0;
        return (rest[0] & 0x10) == 0
            ? named.Select(octet => octet & 0x7F)
            : Enumerable.Range(0, named.Length * 8).Where(bit => (named[^((bit / 8) + 1)] & (1 << (bit % 8))) != 0)
                .Select(bit => bit + firstSlot);
    }

    private IEnumerable<byte[]> All(ElementId id) =>
        _elements.Where(element => element.Key == new ElementKey(0, id) && element.Content.Length > 0).Select(element => element.Content);
}
