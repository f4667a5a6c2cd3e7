using System.Text;
using System.Text.Json;
using IsdnStack.Core;
using IsdnStack.Q931;
using IsdnStack.Q931.Services;
using IsdnStack.Tests.Support;

namespace IsdnStack.Pbx.Tests;

[TestFixture]
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
internal sealed class CallRecordTests : IDisposable
{
    private const string Header = "id,start_time,answer_time,end_time,duration_seconds,trunk,direction,call_ref,channels,bearer,calling,"
        + "calling_type,calling_presentation,calling_name,calling_name_presentation,called,called_type,redirecting,"
        + "redirecting_presentation,connected,connected_presentation,cause,cause_location,ended_by,onward_trunk,onward_channels,"
        + "onward_called,onward_answer_time,onward_attempts,charge_amount,charge_currency,charge_units";

    private static readonly DateTimeOffset Noon = new(2030, 1, 2, 13, 0, 0, TimeSpan.FromHours(1));

    private static readonly CallRecord Sample = new()
    {
        Id = Guid.Empty,
        Trunk = "carrier",
        IsIncoming = true,
        Reference = 7,
        Channels = ChannelSet.Parse("1-2"),
        StartTime = Noon,
        AnswerTime = Noon.AddSeconds(2),
        EndTime = Noon.AddSeconds(63.5),
        Bearer = TransferCapability.Speech,
        Calling = new CallingPartyNumber("030123", NumberType.National, Presentation: Presentation.Restricted),
        CallingName = "Müller, A.",
        Called = new CalledPartyNumber("201"),
        End = new CallEnd(CauseValue.NormalClearing, CauseLocation.User, EndReason.Remote),
        Charge = Charge.Of(1.25m, "EUR"),
    };

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Test]
    public void The_formats_are_as_documented()
    {
        Assert.That(File.ReadAllText(Write("a.csv", Sample)), Is.EqualTo(
            Header + "\r\n00000000-0000-0000-0000-000000000000,2030-01-02T12:00:00.000Z,2030-01-02T12:00:02.000Z,2030-01-02T12:01:03.500Z,"
            + "61.5,carrier,incoming,7,1 2,speech,030123,national,restricted,\"Müller, A.\",allowed,201,unknown,"
            + ",,,,16,0,remote,,,,,0,1.25,EUR,\r\n"));

        var json = JsonElement.Parse(File.ReadLines(Write("a.jsonl", Sample)).Single());
        Assert.That(json.EnumerateObject().Select(member => member.Name), Is.EqualTo(Header.Split(',')));
        Assert.That((json.GetProperty("duration_seconds").GetDouble(), json.GetProperty("cause").GetInt32()), Is.EqualTo((61.5, 16)));
        Assert.That(json.GetProperty("connected").ValueKind, Is.EqualTo(JsonValueKind.Null));

        string guide = File.ReadAllText(Repository.PathOf("docs/call-records.md"));
        Assert.That(Header.Split(',').Where(name => !guide.Contains($"`{name}`", StringComparison.Ordinal)), Is.Empty);
    }

    [TestCase("=1+2", "'=1+2")]
    [TestCase("+1", "'+1")]
    [TestCase(" -1", "' -1")]
    [TestCase("@SUM(A1)", "'@SUM(A1)")]
    [TestCase("a;=1", "a;'=1")]
    [TestCase("\t=1", "\\x09=1")]
    [TestCase("a\",\r\n=1", "a\",\\x0d\\x0a=1")]
    [TestCase("Jean-Luc", "Jean-Luc")]
    public void A_name_stays_text(string name, string cell)
    {
        var record = Sample with { CallingName = name };

        Assert.That(Csv.Read(Write("a.csv", record)).Single()["calling_name"], Is.EqualTo(cell));
        Assert.That(
            JsonElement.Parse(File.ReadLines(Write("a.jsonl", record)).Single()).GetProperty("calling_name").GetString(), Is.EqualTo(name));
    }

    [TestCase("id,start_time,cause\r\n", "16")]
    [TestCase("\uFEFF\"id\",\"start_time\",\"later\",\"cause\"\n1,2,3,4", ",16")]
    public void A_file_of_another_release_keeps_its_columns(string existing, string ending)
    {
        File.WriteAllText(_folder.PathOf("a.csv"), existing);

        Assert.That(File.ReadLines(Write("a.csv", Sample)).Last(), Is.EqualTo($"{Guid.Empty},2030-01-02T12:00:00.000Z,{ending}"));
    }

    [TestCase("a.csv", "name,price\n", "utf-8")]
    [TestCase("a.csv", "id;start_time\n", "utf-8")]
    [TestCase("a.csv", Header, "utf-16")]
    [TestCase("a.jsonl", Header, "utf-8")]
    public void Another_kind_of_file_is_left_alone(string name, string content, string encoding)
    {
        string path = _folder.PathOf(name);
        File.WriteAllText(path, content, Encoding.GetEncoding(encoding));

        Assert.That(
            () => new CallRecordFile(path), Throws.InstanceOf<IOException>().With.Message.Contains(path).And.Message.Contains("Move it"));
        Assert.That(File.ReadAllText(path), Is.EqualTo(content));
    }

    [Test]
    public async Task A_record_is_on_the_disk_while_the_file_is_open_and_a_renamed_file_is_begun_again()
    {
        string path = _folder.PathOf("a.csv");
        using var file = new CallRecordFile(path);
        file.Write(Sample);
        await Waiting.UntilAsync(() => File.ReadAllLines(path).Length == 2);

        File.Move(path, path + ".1");
        file.Write(Sample);

        await Waiting.UntilAsync(() => File.Exists(path) && File.ReadAllLines(path) is [Header, _]);
    }

    [Test]
    public async Task A_bridged_call_has_one_record_and_a_leg_replaced_by_transfer_its_own()
    {
        string path = _folder.PathOf("a.csv");
        using (var file = new CallRecordFile(path))
        {
            Action<TrunkOptions> recorded = options => options.CallRecords = file;
            await using var rig = await BridgeRig.StartAsync(recorded, recorded, recorded);
            using var transfer = new CancellationTokenSource();
            var caller = await rig.DialAsync(stop: transfer.Token);
            _ = (await rig.NextOnAsync(0)).HangUpAsync(CauseValue.NoChannelAvailable);
            await rig.RunAsync((await rig.NextOnAsync(1)).AnswerAsync());
            await rig.Simulation.SettleAsync();
            await transfer.CancelAsync();
            await rig.Bridge.FailureAsync<OperationCanceledException>();
            _ = rig.Incoming.BridgeAsync(rig.Group, new CalledPartyNumber("202"));
            await rig.RunAsync((await rig.NextOnAsync(0)).AnswerAsync());
            await rig.Simulation.AdvanceAsync(TimeSpan.FromSeconds(1));
            await rig.RunAsync(caller.HangUpAsync());
        }

        string[] columns = ["trunk", "direction", "called", "onward_trunk", "onward_called", "onward_attempts", "cause", "ended_by"];
        Assert.That(
            Csv.Read(path).Select(row => string.Join(' ', columns.Select(column => row[column]))),
            Is.EqualTo(new[] { "out1 outgoing 201   0 16 local", "in incoming 5551234 out0 202 3 16 remote" }));
    }

    [Test]
    public async Task A_call_that_the_application_never_sees_has_a_record_too()
    {
        string path = _folder.PathOf("a.csv");
        using (var file = new CallRecordFile(path))
        {
            await using var rig = await BridgeRig.StartAsync(options => options.CallRecords = file);
            await rig.In.Trunk.DrainAsync();
            await rig.RunAsync(rig.In.FarEnd.StartCall(new CallRequest("555")).Ended);
        }

        Assert.That(Csv.Read(path).Select(row => (row["called"], row["cause"])), Is.EqualTo(new[] { ("555", "41") }));
    }

    [TestCase(SwitchType.EuroIsdn)]
    [TestCase(SwitchType.Qsig)]
    public async Task A_connection_that_only_carries_a_service_has_no_record(SwitchType type)
    {
        using var file = new CallRecordFile(_folder.PathOf("a.csv"));
        await using (var rig = await BridgeRig.StartAsync(options => (options.Switch, options.CallRecords) = (type, file)))
            await rig.RunAsync(rig.In.Trunk.Services.Connect(new RawOperation(new(999)), "201").HangUpAsync());

        file.Dispose();
        Assert.That(Csv.Read(file.Path), Is.Empty);
    }

    [Test]
    public async Task The_charge_that_ends_the_onward_leg_is_in_the_record()
    {
        using var file = new CallRecordFile(_folder.PathOf("a.csv"));
        await using (var rig = await BridgeRig.StartAsync(options => options.CallRecords = file))
        {
            var (caller, called) = await rig.OfferAsync();
            called.DeferRelease();
            await rig.RunAsync(called.AnswerAsync());
            _ = caller.HangUpAsync();
            await rig.RunAsync(called.WaitForHangUpAsync());
            called.Services.Attach(new ChargeAtEnd(Charge.OfUnits(3)));
            _ = called.HangUpAsync();
            await rig.RunAsync(caller.Ended);
        }

        file.Dispose();
        Assert.That(Csv.Read(file.Path).Single()["charge_units"], Is.EqualTo("3"));
    }

    [Test]
    public async Task A_disk_that_hangs_and_then_is_full_stops_the_file_and_not_the_calls()
    {
        using var disk = new FaultyDisk();
        using var file = new CallRecordFile("calls.csv", CallRecordFormat.Csv, loggers: null, disk.Open);
        await using var trunk = Trunk.Open(new TrunkOptions { CallRecords = file });
        disk.IsFull = true;

        for (int i = 0; i < 5; i++)
            await (await trunk.DialAsync("555").Soon()).HangUpAsync().Soon();
        Assert.That(file.Error, Is.Null);
        disk.Responds.Set();

        await Waiting.UntilAsync(() => file.DroppedRecords == 5 && file.Error is not null);
        Assert.That(file.Error!.Message, Does.Contain("calls.csv").And.Contain("No space left"));
        Assert.That(Encoding.UTF8.GetString(disk.ToArray()), Is.EqualTo(Header + "\r\n"), "No part of a record is left.");
        Assert.That((await trunk.DialAsync("555").Soon()).IsAnswered);
    }

    private string Write(string name, CallRecord record)
    {
        using var file = new CallRecordFile(_folder.PathOf(name));
        file.Write(record);
        return file.Path;
    }

    /// <summary>Once full, it takes a part of a write, hangs until it is let go, and fails.</summary>
    private sealed class FaultyDisk : MemoryStream
    {
        public ManualResetEventSlim Responds { get; } = new();

        public bool IsFull { get; set; }

        public FaultyDisk Open()
        {
            Position = 0;
            return this;
        }

        public override void Write(byte[] buffer, int offset, int count)
        {
            base.Write(buffer, offset, IsFull ? count / 2 : count);
            if (IsFull && Responds.Wait(Waiting.Limit))
                throw new IOException("No space left on device");
        }

        public override void Close()
        {
        }
    }
}
