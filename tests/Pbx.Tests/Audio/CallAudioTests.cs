using IsdnStack.Hardware;
using IsdnStack.Pbx.Audio;
using IsdnStack.Tests.Support;

namespace IsdnStack.Pbx.Tests.Audio;

public class CallAudioTests
{
    private const CompandingLaw ALaw = CompandingLaw.ALaw;
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    private AudioRig _rig = null!;
    private TempFolder _folder = null!;

    private string Recording => _folder.PathOf("heard.wav");

    [SetUp]
    public void SetUp() => (_rig, _folder) = (new AudioRig(), new TempFolder());

    [TearDown]
    public void TearDown()
    {
        _rig.Dispose();
        _folder.Dispose();
    }

    [Test]
    public async Task A_file_is_played_recorded_and_its_digits_heard_all_at_once([Values] CompandingLaw law)
    {
        var (near, far) = _rig.Call(law, 1);
        Signal.Spandsp("dial", "159#", _folder.PathOf("raw"));
        Signal.Sox($"-t s16 -r 8000 -c 1 {_folder.PathOf("raw")} -r 44100 -c 2 {_folder.PathOf("keys.wav")}");
        var (recording, digits) = (far.RecordAsync(Recording), far.ReadDigitsAsync().ToArrayAsync().AsTask());
        var prompt = far.PlayToneAsync(Tone.Test);

        Assert.That(await _rig.RunAsync(near.PlayAsync(_folder.PathOf("keys.wav"))));
        await _rig.RunAsync(0.1);
        far.Dispose();

        Assert.That(await digits.WaitAsync(Patience), Is.EqualTo("159#".ToCharArray()));
        Assert.That(await prompt.WaitAsync(Patience), Is.False);
        var length = await recording.WaitAsync(Patience);
        Assert.That(Signal.ReadWithSox(Recording), Has.Length.EqualTo(length.Ticks / 1250));
        Assert.That(Signal.Spandsp("hear", $"{Recording}.raw").Output, Is.EqualTo("159#"));
    }

    [Test]
    public async Task Data_crosses_unchanged_even_if_it_is_read_late([Values(1, 6)] int width)
    {
        var (near, far) = _rig.DataCall(ALaw, [.. Enumerable.Range(1, width)]);
        byte[] data = RandomOctets(3000 * width);
        await near.Stream.WriteAsync(data);
        await _rig.RunAsync(near.Stream.FlushAsync());

        Assert.That(await ReadAsync(far, data.Length), Is.EqualTo(data));
    }

    [Test]
    public async Task A_bridge_converts_the_law_both_ways_and_ends_with_either_call()
    {
        var (left, right) = (_rig.Call(ALaw, 1), _rig.Call(CompandingLaw.MuLaw, 2));
        var bridge = left.Far.BridgeAsync(right.Near);
        var heard = Task.WhenAll(
            right.Far.ReadDigitsAsync().Take(2).ToArrayAsync().AsTask(), left.Near.ReadDigitsAsync().Take(2).ToArrayAsync().AsTask());
        _ = left.Near.SendDtmfAsync("12");
        _ = right.Far.SendDtmfAsync("34");

        Assert.That((await _rig.RunAsync(heard)).Select(digits => new string(digits)), Is.EqualTo(new[] { "12", "34" }));
        right.Near.Dispose();
        await bridge.WaitAsync(Patience);
        Assert.That(await _rig.RunAsync(left.Far.SendDtmfAsync("5")));
    }

    [Test]
    public async Task A_bridge_never_converts_data()
    {
        var (left, right) = (_rig.DataCall(ALaw, 1, 2), _rig.DataCall(CompandingLaw.MuLaw, 3, 4));
        _ = left.Far.BridgeAsync(right.Near);
        byte[] data = RandomOctets(2000);
        await left.Near.Stream.WriteAsync(data);

        var received = await ReadAsync(right.Far, 24_000);
        Assert.That(received.Where(octet => octet != 0xFF), Is.EqualTo(data));
    }

    [Test]
    public void Calls_of_different_rates_cannot_be_bridged()
    {
        var bridge = _rig.DataCall(ALaw, 1, 2).Far.BridgeAsync(_rig.DataCall(ALaw, 3).Near);
        Assert.That(() => _rig.RunAsync(bridge), Throws.InvalidOperationException.With.Message.Contains("rates differ"));
    }

    [Test]
    public async Task Audio_waits_for_a_channel_and_follows_a_change_of_it()
    {
        using var near = new CallAudio(ALaw, isData: false);
        var playing = near.PlayToneAsync(Tone.Test);
        foreach (int channel in new[] { 3, 7 })
        {
            var far = CallAudio.Open(_rig.Span.Far, ALaw, isData: false, channel);
            near.Attach(_rig.Span.Near, [channel]);
            await _rig.RunAsync(far.RecordAsync(Recording, TimeSpan.FromSeconds(1)));
            Assert.That(Signal.LevelAt(Signal.ReadWithSox(Recording)[^2000..], 1004), Is.EqualTo(0).Within(0.2));

            near.Detach();
            Assert.That(() => _rig.Span.Near.OpenChannel(channel).Dispose(), Throws.Nothing);
        }

        Assert.That((playing.IsCompleted, near.IsConnected), Is.EqualTo((false, false)));
    }

    [Test]
    public async Task A_new_sender_stops_the_old_and_drops_what_it_had_queued()
    {
        var (near, far) = _rig.Call(ALaw, 1);
        var digits = far.ReadDigitsAsync().FirstAsync().AsTask();
        var first = near.SendDtmfAsync(",1111");
        var second = near.SendDtmfAsync("2");

        Assert.That(await first.WaitAsync(Patience), Is.False);
        Assert.That((await _rig.RunAsync(second), await _rig.RunAsync(digits)), Is.EqualTo((true, '2')));
    }

    [Test]
    public async Task Cancelling_silences_a_tone_and_leaves_a_valid_recording()
    {
        var (near, far) = _rig.Call(ALaw, 1);
        using var stop = new CancellationTokenSource();
        Task[] tasks = [near.PlayToneAsync(Tone.Test, null, stop.Token), far.RecordAsync(Recording, null, stop.Token)];
        await ReadAsync(far, 4000);
        await stop.CancelAsync();

        foreach (var task in tasks)
            Assert.That(() => task.WaitAsync(Patience), Throws.InstanceOf<OperationCanceledException>());
        Assert.That(near.Stream.QueuedOctets, Is.Zero);
        Assert.That(Signal.Level(Signal.ReadWithSox(Recording)), Is.EqualTo(0).Within(0.5));
    }

    [Test]
    public async Task Everything_ends_with_the_call_or_its_line([Values("call", "held call", "line")] string ending)
    {
        var near = _rig.Call(ALaw, 1).Near;
        Task[] tasks =
        [
            near.EchoAsync(), near.RecordAsync(Recording), near.ReadDigitsAsync().CountAsync().AsTask(),
            near.Stream.CopyToAsync(Stream.Null), new BertTest().RunAsync(near.Stream),
        ];
        await _rig.RunAsync(0.1);
        if (ending == "held call")
            near.Detach();
        (ending == "line" ? (IDisposable)_rig.Span.Near : near).Dispose();

        await Task.WhenAll(tasks).WaitAsync(Patience);
        Assert.That(await near.SendDtmfAsync("1"), Is.False);
        Assert.That(() => near.Stream.WriteAsync(new byte[1]).AsTask(), Throws.TypeOf<ObjectDisposedException>());
    }

    [Test]
    public void A_call_that_uses_no_audio_leaves_its_channel_closed_and_a_busy_channel_is_named()
    {
        var near = _rig.Call(ALaw, 1).Near;
        using var taken = _rig.Span.Near.OpenChannel(1);

        Assert.That(() => near.SendDtmfAsync("1"), Throws.TypeOf<LineException>().With.Message.Contains("channel 1"));
        Assert.That(() => near.RecordAsync(Recording), Throws.TypeOf<LineException>());
        Assert.That(File.Exists(Recording), Is.False);
    }

    [Test]
    public void A_data_call_takes_no_tones() =>
        Assert.That(
            () => _rig.DataCall(ALaw, 1).Near.SendDtmfAsync("1"), Throws.InvalidOperationException.With.Message.Contains("data call"));

    [Test]
    public async Task A_listener_that_falls_behind_loses_the_oldest_in_whole_rounds()
    {
        using var tap = new AudioTap(seconds: 1, _ => { });
        for (int round = 0; round < 30_000; round++)
            tap.Write([(byte)round, 1, 2], width: 3);
        var kept = new byte[30_000];

        Assert.That(await tap.ReadAsync(kept, CancellationToken.None), Is.EqualTo(24_000));
        Assert.That(kept[..24_000], Is.EqualTo(Enumerable.Range(22_000, 8000).SelectMany(round => new byte[] { (byte)round, 1, 2 })));
    }

    private static byte[] RandomOctets(int count)
    {
        var random = new Random(count);
        return [.. Enumerable.Range(0, count).Select(_ => (byte)random.Next(255))];
    }

    private async Task<byte[]> ReadAsync(CallAudio audio, int count)
    {
        var octets = new byte[count];
        await _rig.RunAsync(audio.Stream.ReadExactlyAsync(octets).AsTask());
        return octets;
    }
}
