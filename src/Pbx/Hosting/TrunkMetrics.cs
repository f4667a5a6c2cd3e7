using System.Diagnostics;
using System.Diagnostics.Metrics;
using System.Runtime.CompilerServices;
using IsdnStack.Q931;

namespace IsdnStack.Pbx;

/// <summary>The instruments of one meter, which all its trunks share. No tag holds a number or a name from the line.</summary>
internal sealed class TrunkMetrics
{
    private const string MeterName = "IsdnStack";

    private static readonly Meter ProcessMeter = new(MeterName);
    private static readonly ConditionalWeakTable<Meter, Lazy<TrunkMetrics>> OfMeter = [];

    private readonly ConditionalWeakTable<Trunk, string> _trunks = [];
    private readonly Counter<long> _calls;
    private readonly Histogram<double> _talkTime;
    private readonly Histogram<double> _answerDelay;

    private TrunkMetrics(Meter meter)
    {
        _calls = meter.CreateCounter<long>("isdn.calls", "{call}", "Calls that have ended or were refused, by cause.");
        _talkTime = Seconds(meter, "isdn.call.duration", "From the answer to the clearing.", [1, 5, 15, 30, 60, 120, 300, 600, 1800, 3600]);
        _answerDelay = Seconds(meter, "isdn.call.answer_delay", "From the SETUP to the answer.", [0.01, 0.1, 0.5, 1, 2, 5, 10, 20, 30, 60]);
        meter.CreateObservableUpDownCounter(
            "isdn.calls.active", () => Each(trunk => trunk.Status.CallCount), "{call}", "Calls that have not ended.");
        meter.CreateObservableUpDownCounter(
            "isdn.channels", () => Each("isdn.channel.state", Channels), "{channel}", "B channels by state.");
        meter.CreateObservableGauge("isdn.link.up", () => Each(trunk => trunk.Status.IsUp ? 1 : 0), null, "1 while calls can be made.");
        meter.CreateObservableCounter("isdn.link.frames", () => Each("isdn.direction", Frames), "{frame}", "Frames on the D channel.");
        meter.CreateObservableCounter(
            "isdn.link.errors", () => Each("error.type", Errors), "{error}", "Errors of the line and the data link.");
    }

    /// <summary>A factory gives the same meter each time that it is asked for this name.</summary>
    public static TrunkMetrics For(IMeterFactory? meters) =>
        OfMeter.GetValue(meters?.Create(MeterName) ?? ProcessMeter, static meter => new(() => new TrunkMetrics(meter))).Value;

    /// <summary>Whether anything listens to what <see cref="CountCall"/> records.</summary>
    public bool CountsCalls => _calls.Enabled || _talkTime.Enabled || _answerDelay.Enabled;

    public void Add(Trunk trunk) => _trunks.Add(trunk, trunk.Name);

    public void Remove(Trunk trunk) => _trunks.Remove(trunk);

    public void CountCall(Trunk trunk, bool isIncoming, CallEnd end, TimeSpan? talkTime, TimeSpan? answerDelay)
    {
        var tags = new TagList { { "isdn.trunk", trunk.Name }, { "isdn.direction", isIncoming ? "incoming" : "outgoing" } };
        if (talkTime is { } talked && answerDelay is { } delay)
        {
            _talkTime.Record(talked.TotalSeconds, tags);
            _answerDelay.Record(delay.TotalSeconds, tags);
        }

        if (!_calls.Enabled)
            return;

        tags.Add("isdn.answered", talkTime is not null);
        tags.Add("isdn.cause", (int)end.Cause);
        tags.Add("isdn.ended_by", RecordFields.Word(end.Reason));
        _calls.Add(1, tags);
    }

    private static Histogram<double> Seconds(Meter meter, string name, string description, double[] bounds) =>
        meter.CreateHistogram(name, "s", description, tags: null, new InstrumentAdvice<double> { HistogramBucketBoundaries = bounds });

    private static (string, long)[] Channels(Trunk trunk)
    {
        var channels = trunk.GetChannels();
        int idle = channels.Count(channel => channel.State == ChannelState.Idle);
        int busy = channels.Count(channel => channel.State == ChannelState.Busy);
        return [("idle", idle), ("busy", busy), ("out_of_service", channels.Count - idle - busy)];
    }

    private static (string, long)[] Frames(Trunk trunk) =>
    [
        ("incoming", trunk.Lines.Sum(line => line.Counters.FramesReceived)),
        ("outgoing", trunk.Lines.Sum(line => line.Counters.FramesSent)),
    ];

    private static (string, long)[] Errors(Trunk trunk)
    {
        var lines = trunk.Lines.Select(line => line.Counters).ToArray();
        var links = trunk.Loop.Stack.DChannels.Select(channel => channel.Primary.Counters).ToArray();
        return
        [
            ("outage", lines.Sum(line => line.Outages)),
            ("fcs", lines.Sum(line => line.FcsErrors)),
            ("abort", lines.Sum(line => line.Aborts)),
            ("length", lines.Sum(line => line.LengthErrors)),
            ("code_violation", lines.Sum(line => line.CodeViolations)),
            ("framing", lines.Sum(line => line.FramingErrors)),
            ("crc", lines.Sum(line => line.CrcErrors)),
            ("slip", lines.Sum(line => line.Slips)),
            ("retransmission", links.Sum(link => link.Retransmissions)),
            ("t200_expiry", links.Sum(link => link.T200Expiries)),
            ("protocol", links.Sum(link => link.Errors)),
        ];
    }

    private IEnumerable<Measurement<long>> Each(Func<Trunk, long> read) =>
        _trunks.Select(entry => new Measurement<long>(read(entry.Key), new TagList { { "isdn.trunk", entry.Value } }));

    private IEnumerable<Measurement<long>> Each(string tag, Func<Trunk, (string Tag, long Value)[]> read) =>
        from entry in _trunks
        from part in read(entry.Key)
        select new Measurement<long>(part.Value, new TagList { { "isdn.trunk", entry.Value }, { tag, part.Tag } });
}
