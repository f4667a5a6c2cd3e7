using System.Globalization;
using IsdnStack.Core;
using IsdnStack.Tests.Support;
using static IsdnStack.Q931.MessageType;

namespace IsdnStack.Q931.Tests.Procedures;

/// <summary>Brings a call to a state of clause 2 by the messages of clause 5.</summary>
internal static class States
{
    /// <param name="name">Such as U10 or N7. A trailing b means basic access.</param>
    /// <param name="configure">Other options.</param>
    public static Bench At(string name, Func<CallControlOptions, CallControlOptions>? configure = null)
    {
        var side = name[0] == 'U' ? Side.User : Side.Network;
        int state = int.Parse(name[1..].TrimEnd('b'), CultureInfo.InvariantCulture);
        var access = name.EndsWith('b') ? AccessType.BasicPointToPoint : AccessType.PrimaryRate;
        var bench = new Bench(side, options => (configure?.Invoke(options) ?? options) with { Access = access });
        Reach(bench, side == Side.User, state);
        Assert.That(bench.State, Is.EqualTo(state), "The preamble failed.");
        return bench.Skip();
    }

    private static void Reach(Bench bench, bool isUser, int state)
    {
        var control = bench.Control;
        string channel = control.Options.Access == AccessType.PrimaryRate ? Bench.Channel1 : "18 01 89";
        bool isOriginator = state is >= 1 and <= 4 or >= 10 and <= 19 == isUser;
        if (state == 0)
        {
            bench.Reference = new CallReference(Bench.PeerReference, Flag: false, control.Options.Access == AccessType.PrimaryRate ? 2 : 1);
        }
        else if (state == 17)
        {
            control.Resume([], bench.Now, out var id);
            bench.Follow(id);
        }
        else if (isOriginator)
        {
            bench.Dial();
            if (state is not (1 or 6))
                bench.Receive(state is 2 or 25 ? SetupAcknowledge : CallProceeding, channel);
            if (state is 4 or 7 or >= 10 and <= 19)
                bench.Receive(state < 10 ? Alerting : Connect);
        }
        else
        {
            bench.Offer($"{Bench.Speech} {channel} {Bench.Called}");
            _ = state switch
            {
                1 or 6 => default,
                2 or 25 => control.RequestMoreDigits(bench.Call, bench.Now),
                3 or 9 => control.Proceed(bench.Call, bench.Now),
                4 or 7 => control.Alert(bench.Call, bench.Now),
                _ => control.Answer(bench.Call, bench.Now),
            };
        }

        Leave(bench, (isUser ? "U" : "N") + state);
    }

    private static void Leave(Bench bench, string state)
    {
        if (state is "U11" or "N12")
            bench.Control.Clear(bench.Call, Bench.Because(16), bench.Now);
        if (state == "N11")
            bench.Control.DeferRelease(bench.Call);
        if (state is "U12" or "N11" or "U19" or "N19")
            bench.Receive(Disconnect, state == "U12" ? $"{Bench.Normal} {Bench.InBand}" : Bench.Normal);
        if (state == "U15")
            bench.Control.Suspend(bench.Call, Hex.Parse("31"), bench.Now);
    }
}
