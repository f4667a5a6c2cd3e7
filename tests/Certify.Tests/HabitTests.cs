namespace IsdnStack.Certify.Tests;

/// <summary>Equipment with habits that our own stack does not have.</summary>
internal sealed class HabitTests
{
    [Test]
    public void Equipment_that_rings_for_six_seconds_and_then_answers_is_tested_in_both_states()
    {
        var lab = Lab.For().With(_ => new Statement()) with { Controls = [], Wrap = device => new Busybody((StackDevice)device, Ring) };

        var results = lab.Run();

        Assert.That(Lab.Others(results, Verdict.Pass, Verdict.Skipped), Is.Empty);
        Assert.That(results.Where(result => result.Verdict == Verdict.Pass).Select(result => result.Id),
            Is.SupersetOf(new[] { "user.clearing.disconnect.u7", "user.clearing.disconnect.u10", "user.channel.busy.all" }));

        static IEnumerable<(double, EquipmentAction)> Ring(byte[] frame)
        {
            if (frame.Length < 4 || new Message(frame[4..], default) is not { Type: MessageType.Setup, Called: "5551234" } setup)
                return [];

            var alert = new EquipmentAction(ActionKind.Alert, CallReference: setup.Reference);
            return [(0, alert), (6, alert with { Kind = ActionKind.Answer })];
        }
    }

    [Test]
    public void Equipment_that_restarts_its_channels_whenever_the_link_comes_up_passes()
    {
        var lab = Lab.For() with { Wrap = device => new Busybody((StackDevice)device, Restart) };

        Assert.That(Lab.Others(lab.Run("link", "incoming", "restart"), Verdict.Pass), Is.Empty);

        static IEnumerable<(double, EquipmentAction)> Restart(byte[] frame) => Hex.Format(frame) is "00 01 73" or "02 01 7f"
            ? Enumerable.Range(1, 5).Select(channel => (0.0, new EquipmentAction(ActionKind.Restart, Channel: channel)))
            : [];
    }

    [Test]
    public void A_network_that_reports_the_users_state_numbers_fails_for_that_alone_once_it_is_declared()
    {
        const string Cases = "status.*.n3, inopportune.*.n3";
        var lab = Lab.For(Side.Network) with
        {
            Wrap = device => new FaultyDevice(device) { Output = FaultyDevice.Bodies("(7d .* 14 01) 03", "$1 09") },
        };
        var declared =
            lab.With(statement => statement with { Capabilities = statement.Capabilities.Add(Capability.UserStateNumbers, true) });

        Assert.That(lab.Run(Cases).Select(result => result.Verdict), Has.None.EqualTo(Verdict.Pass));
        Assert.That(Lab.Others(declared.Run(Cases), Verdict.Pass), Has.One.Items.And.One.StartWith("Fail network.status.enquiry.n3"));
    }

    /// <summary>Acts by itself, so many seconds after a frame that it receives.</summary>
    private sealed class Busybody(StackDevice device, Func<byte[], IEnumerable<(double Seconds, EquipmentAction Action)>> plan)
        : ISimulatedDevice
    {
        private readonly PriorityQueue<EquipmentAction, Instant> _planned = new();

        public Instant NextDeadline => Instant.Min(device.NextDeadline, _planned.TryPeek(out _, out var due) ? due : Instant.Never);

        public void Receive(byte[] frame, Instant now)
        {
            device.Receive(frame, now);
            _planned.EnqueueRange(plan(frame).Select(each => (each.Action, now + TimeSpan.FromSeconds(each.Seconds))));
            HandleTimeout(now);
        }

        public void HandleTimeout(Instant now)
        {
            device.HandleTimeout(now);
            while (_planned.TryPeek(out _, out var due) && due <= now)
                device.Act(_planned.Dequeue(), now);
        }

        public byte[]? Poll(Instant now) => device.Poll(now);

        public byte[] Hear(int timeslot, byte[] octets) => device.Hear(timeslot, octets);
    }
}
