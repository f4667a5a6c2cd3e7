using System.Runtime.CompilerServices;
using IsdnStack.Core;
using IsdnStack.Pbx;
using IsdnStack.Pbx.Audio;
using IsdnStack.Q931;
using IsdnStack.Q931.Services;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace IsdnStack.SmallPbx;

/// <summary>An office with the numbers 5551234000 to 5551234999, whose extensions are behind a tie line.</summary>
public sealed partial class Office
{
    public const string MainNumber = "5551234000";

    private const string Operator = "100";
    private const int ExtensionLength = 3;

    /// <summary>Two extensions that divert to each other must not keep a call circling.</summary>
    private const int MostMoves = 8;

    private static readonly TimeSpan DiallingTime = TimeSpan.FromSeconds(10);
    private static readonly NumberRule Extension = "ZXX";
    private static readonly NumberRule PublicNumber =
        new("ZXX") { Prefix = "5551234", NewType = NumberType.National, NewPlan = NumberingPlan.Isdn };

    private readonly ConditionalWeakTable<Call, TaskCompletionSource<string>> _diversions = [];
    private readonly TrunkGroup _extensions;
    private readonly TimeProvider _time;
    private readonly ILogger _log;

    public Office(
        [FromKeyedServices("outside")] TrunkGroup outside,
        [FromKeyedServices("extensions")] TrunkGroup extensions,
        TimeProvider time,
        ILogger<Office> log)
    {
        (_extensions, _time, _log) = (extensions, time, log);

        // No route leads from the carrier back to the carrier, so nobody can call out at the office's expense.
        FromOutside
            .Route(MainNumber, (call, _) => AttendAsync(call))
            .Route(new NumberRule("5551234ZXX") { Strip = 7 }, (call, number) => ConnectAsync(call, number.Digits));

        var showsPublicNumber = new BridgeOptions { Rewrite = request => request with { Calling = PublicNumber.Rewrite(request.Calling) } };
        FromExtensions
            .Route("112", outside, showsPublicNumber)
            .Route(new NumberRule("0.") { Strip = 1, NewType = NumberType.Unknown }, outside, showsPublicNumber);
        foreach (var trunk in extensions.Trunks)
            trunk.Services.On<CallRerouting>(OnDiversion);
    }

    public Switchboard FromOutside { get; } = new();

    public Switchboard FromExtensions { get; } = new();

    /// <summary>The attendant: dial tone, then three keys. Whoever dials anything else, or nothing, gets the operator.</summary>
    private async Task AttendAsync(Call call)
    {
        if (!call.HasAudio || !call.Bearer.CarriesTones)
        {
            await ConnectAsync(call, Operator);
            return;
        }

        string digits = "";
        using var patience = new CancellationTokenSource(DiallingTime, _time);
        using var dialTone = CancellationTokenSource.CreateLinkedTokenSource(patience.Token);
        await call.AnswerAsync();
        _ = call.Audio.PlayToneAsync(ToneZone.For("de").Dial, duration: null, dialTone.Token);
        try
        {
            await foreach (char key in call.Audio.ReadDigitsAsync(patience.Token).Take(ExtensionLength))
            {
                digits += key;
                await dialTone.CancelAsync();
            }
        }
        catch (OperationCanceledException)
        {
            digits = Operator;
        }

        await ConnectAsync(call, Extension.Matches(digits) ? digits : Operator);
    }

    /// <summary>Puts a caller through to an extension, and on to wherever that one diverts or transfers it.</summary>
    private async Task ConnectAsync(Call caller, string extension)
    {
        for (int moves = 0; moves <= MostMoves; moves++)
        {
            var next = new TaskCompletionSource<string>(TaskCreationOptions.RunContinuationsAsynchronously);
            var options = new BridgeOptions { Watch = leg => Task.WhenAll(WatchDiversionAsync(leg, next), WatchKeysAsync(leg, next)) };
            using var moving = new CancellationTokenSource();
            Task bridge = caller.BridgeAsync(_extensions, new CalledPartyNumber(extension), options, moving.Token);
            if (await Task.WhenAny(bridge, next.Task) == bridge)
            {
                await bridge;
                return;
            }

            await moving.CancelAsync();
            await bridge.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            extension = await next.Task;
            LogMove(caller, extension);
        }

        await caller.HangUpAsync(CauseValue.ExchangeRoutingError);
    }

    /// <summary>The exchange behind the tie line asks for a call to be sent to another extension.</summary>
    private void OnDiversion(IServiceRequest<CallRerouting> request)
    {
        string extension = request.Operation.DivertTo.Digits;
        if (request.Call is not { IsIncoming: false } leg || !Extension.Matches(extension))
            request.Refuse(ServiceError.InvalidDivertedToNumber);
        else if (request.Accept())
            _diversions.GetOrCreateValue(leg).TrySetResult(extension);
    }

    private async Task WatchDiversionAsync(Call leg, TaskCompletionSource<string> next) =>
        next.TrySetResult(await _diversions.GetOrCreateValue(leg).Task.WaitAsync(leg.HungUp));

    /// <summary>An extension transfers its call by pressing # and another extension's number.</summary>
    private static async Task WatchKeysAsync(Call leg, TaskCompletionSource<string> next)
    {
        if (!leg.HasAudio || !leg.Bearer.CarriesTones)
            return;

        string keys = "";
        await foreach (char key in leg.Audio.ReadDigitsAsync())
        {
            keys = key == '#' ? "#" : keys.Length is > 0 and <= ExtensionLength ? keys + key : "";
            if (keys is ['#', .. var number] && Extension.Matches(number))
                next.TrySetResult(number);
        }
    }

    [LoggerMessage(LogLevel.Information, "The {Call} moves on to extension {Extension}.")]
    private partial void LogMove(Call call, string extension);
}
