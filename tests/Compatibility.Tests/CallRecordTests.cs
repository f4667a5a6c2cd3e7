using System.Text.Json;
using IsdnStack.Pbx;
using IsdnStack.Q931.Services;

namespace IsdnStack.Compatibility.Tests;

internal sealed class CallRecordTests
{
    /// <summary>The call that both files hold.</summary>
    private static readonly CallRecord Stored = new()
    {
        Id = Guid.Parse("01b8e0a4-7200-7000-8000-000000000001"),
        Trunk = "carrier",
        IsIncoming = true,
        Reference = 7,
        Channels = ChannelSet.Parse("1-2"),
        StartTime = Fixture.Noon,
        AnswerTime = Fixture.Noon.AddSeconds(2),
        EndTime = Fixture.Noon.AddSeconds(63.5),
        Bearer = TransferCapability.UnrestrictedDigital,
        Calling = new CallingPartyNumber("030123", NumberType.National, Presentation: Presentation.Restricted),
        CallingName = "Müller, A.",
        Called = new CalledPartyNumber("201", NumberType.Subscriber),
        Redirecting = new RedirectingNumber("200"),
        Connected = new ConnectedNumber("202"),
        End = new CallEnd(CauseValue.NormalClearing, CauseLocation.User, EndReason.Remote),
        OnwardTrunk = "office",
        OnwardChannels = ChannelSet.Parse("5-6"),
        OnwardCalled = new CalledPartyNumber("01"),
        OnwardAnswerTime = Fixture.Noon.AddSeconds(1.75),
        OnwardAttempts = 2,
        Charge = Charge.Of(1.25m, "EUR"),
    };

    [Test]
    public void An_old_CSV_file_is_continued_in_its_own_columns()
    {
        using var folder = new TempFolder();
        string path = folder.Copy("calls.csv");
        byte[] old = File.ReadAllBytes(path);

        Append(path);

        Assert.That(File.ReadAllBytes(path), Is.EqualTo(old.Concat(old.SkipWhile(octet => octet != '\n').Skip(1))));
    }

    [Test]
    public void A_new_CSV_file_begins_with_the_old_columns()
    {
        using var folder = new TempFolder();

        Append(folder.PathOf("new.csv"));

        var old = Csv.Read(Fixture.PathOf("calls.csv")).Single();
        Assert.That(Csv.Read(folder.PathOf("new.csv")).Single().Take(old.Count), Is.EqualTo(old.ToList()));
    }

    [Test]
    public void A_column_of_a_later_release_is_left_empty()
    {
        using var folder = new TempFolder();
        string path = folder.Copy("calls.csv", text => text.Replace("\r\n", ",later\r\n", StringComparison.Ordinal));

        Append(path);

        Assert.That(Csv.Read(path).Select(row => $"{row["called"]} {row["later"]}"), Is.EqualTo(["201 later", "201 "]));
    }

    [Test]
    public void An_old_JSON_Lines_file_is_continued_with_every_old_member()
    {
        using var folder = new TempFolder();
        string path = folder.Copy("calls.jsonl");

        Append(path);

        Assert.That(File.ReadAllText(path), Does.StartWith(File.ReadAllText(Fixture.PathOf("calls.jsonl"))));
        var records = File.ReadLines(path).Select(MembersOf).ToArray();
        Assert.That(records, Has.Length.EqualTo(2));
        Assert.That(records[1].Take(records[0].Length), Is.EqualTo(records[0]));
    }

    private static string[] MembersOf(string line) =>
        [.. JsonElement.Parse(line).EnumerateObject().Select(member => $"{member.Name} {member.Value.ValueKind} {member.Value}")];

    private static void Append(string path)
    {
        using var file = new CallRecordFile(path);
        file.Write(Stored);
    }
}
