using IsdnStack.Trace;

namespace IsdnStack.Compatibility.Tests;

/// <summary>Each capture holds the start of a call to 5551234, sent at noon, and its refusal as busy 250 ms later.</summary>
internal sealed class CaptureTests
{
    private const string Setup = "02 01 00 00 08 02 00 07 05 04 03 80 90 a3 18 03 a9 83 81 70 08 81 35 35 35 31 32 33 34";
    private const string ReleaseComplete = "00 01 00 02 08 02 80 07 5a 08 02 80 91";
    private const string Iam = "85 02 40 00 70 07 00 01 00 20 01 0a 00 02 00 06 83 10 55 15 32 04";
    private const string Release = "85 01 80 00 70 07 00 0c 02 00 02 80 91";
    private const int LinkTypeOffset = 20;

    private static readonly CaptureLinkType[] LinkTypes = Enum.GetValues<CaptureLinkType>();

    [TestCaseSource(nameof(LinkTypes))]
    public void A_stored_capture_gives_its_frames(CaptureLinkType type)
    {
        List<InputProblem> problems = [];

        var frames = Read(File.ReadAllBytes(PathOf(type)), problems);

        Assert.That(problems, Is.Empty);
        Assert.That(frames.Select(Facts), Is.EqualTo(FramesOf(type).Select(Facts)));
    }

    [TestCaseSource(nameof(LinkTypes))]
    public void The_same_frames_are_written_as_the_same_octets(CaptureLinkType type)
    {
        var file = new MemoryStream();
        using (var writer = new PcapWriter(file, new() { LinkType = type }))
            Array.ForEach(FramesOf(type), frame => writer.Write(frame));

        Assert.That(file.ToArray(), Is.EqualTo(File.ReadAllBytes(PathOf(type))));
    }

    [TestCaseSource(nameof(LinkTypes))]
    public void Tshark_finds_the_call_in_it(CaptureLinkType type)
    {
        string[] fields = type is CaptureLinkType.Mtp2 or CaptureLinkType.Mtp3
            ? ["isup.called", "isup.cause_indicator"]
            : ["q931.called_party_number.digits", "q931.cause_value"];

        var rows = Tshark.Read(PathOf(type), fields);

        Assert.That((rows[0][fields[0]], rows[1][fields[1]]), Is.EqualTo(("5551234", "17")));
    }

    [Test]
    public void A_link_type_of_a_later_release_is_named_and_not_guessed_at()
    {
        byte[] file = File.ReadAllBytes(PathOf(CaptureLinkType.Lapd));
        file[LinkTypeOffset] = 250;
        List<InputProblem> problems = [];

        Assert.That(Read(file, problems), Is.Empty);
        Assert.That(problems.Single().Text, Does.Contain("link type 250"));
    }

    private static string PathOf(CaptureLinkType type) => Fixture.PathOf($"link-type-{(int)type}.pcap");

    private static List<TraceFrame> Read(byte[] file, List<InputProblem> problems) =>
        [.. TraceReader.Read(new MemoryStream(file), problems.Add).Select(frame => frame.Copy())];

    private static string Facts(TraceFrame frame) =>
        $"{frame.Layer} {frame.Time:O} {frame.Direction} {frame.LocalSide} {Hex.Format(frame.Octets.Span)}";

    private static TraceFrame[] FramesOf(CaptureLinkType type)
    {
        var (layer, sent, received) = type switch
        {
            CaptureLinkType.Mtp2 => (TraceLayer.Mtp2, $"ff 80 16 {Iam}", $"80 80 0d {Release}"),
            CaptureLinkType.Mtp3 => (TraceLayer.Mtp3, Iam, Release),
            _ => (TraceLayer.Lapd, Setup, ReleaseComplete),
        };
        return [Frame(sent, 0, TraceDirection.Sent), Frame(received, 250, TraceDirection.Received)];

        TraceFrame Frame(string octets, int milliseconds, TraceDirection direction) => new(layer, Hex.Parse(octets))
        {
            Time = Fixture.Noon.AddMilliseconds(milliseconds),
            Direction = type is CaptureLinkType.Lapd or CaptureLinkType.Mtp2 ? direction : TraceDirection.Unknown,
            LocalSide = type == CaptureLinkType.Lapd ? Side.Network : null,
        };
    }
}
