using IsdnStack.Core;
using IsdnStack.Q931;
using IsdnStack.Q931.Services;

namespace IsdnStack.Pbx;

/// <summary>What is kept of a call. It holds restricted numbers and names too, with their presentation.</summary>
public sealed record CallRecord
{
    /// <summary>Unique to the record.</summary>
    public Guid Id { get; init; } = Guid.CreateVersion7();

    /// <summary>The name of the trunk.</summary>
    public required string Trunk { get; init; }

    /// <summary>Whether the far end made the call.</summary>
    public bool IsIncoming { get; init; }

    /// <summary>The call reference value, as a trace shows it.</summary>
    public int Reference { get; init; }

    /// <summary>Its last B channels.</summary>
    public ChannelSet Channels { get; init; }

    /// <summary>When its SETUP was sent or received.</summary>
    public required DateTimeOffset StartTime { get; init; }

    /// <summary>When it was answered.</summary>
    public DateTimeOffset? AnswerTime { get; init; }

    /// <summary>When clearing began.</summary>
    public required DateTimeOffset EndTime { get; init; }

    /// <summary>The time from the answer to the clearing.</summary>
    public TimeSpan Duration => EndTime - (AnswerTime ?? EndTime);

    /// <summary>What the connection carried.</summary>
    public TransferCapability? Bearer { get; init; }

    /// <summary>The caller's number.</summary>
    public CallingPartyNumber? Calling { get; init; }

    /// <summary>The caller's name.</summary>
    public PartyName? CallingName { get; init; }

    /// <summary>The number that was dialled.</summary>
    public CalledPartyNumber? Called { get; init; }

    /// <summary>The number from which the call was diverted.</summary>
    public RedirectingNumber? Redirecting { get; init; }

    /// <summary>The number of the party who answered.</summary>
    public ConnectedNumber? Connected { get; init; }

    /// <summary>Why it was cleared.</summary>
    public required CallEnd End { get; init; }

    /// <summary>For a bridged call, the trunk of the last onward leg.</summary>
    public string? OnwardTrunk { get; init; }

    /// <summary>That leg's B channels.</summary>
    public ChannelSet OnwardChannels { get; init; }

    /// <summary>The number that it was made to.</summary>
    public CalledPartyNumber? OnwardCalled { get; init; }

    /// <summary>When it was answered.</summary>
    public DateTimeOffset? OnwardAnswerTime { get; init; }

    /// <summary>How many onward calls were made, counting failover and transfers.</summary>
    public int OnwardAttempts { get; init; }

    /// <summary>The network's last advice of charge, for the onward leg if there is one.</summary>
    public Charge? Charge { get; init; }

    /// <summary>The record of a call, as for a database of your own.</summary>
    /// <exception cref="InvalidOperationException">Neither end has hung up yet.</exception>
    public static CallRecord Of(Call call) => new()
    {
        End = call.End ?? throw new InvalidOperationException($"The {call} has no record yet. Await its Ended first."),
        Trunk = call.Trunk.Name,
        IsIncoming = call.IsIncoming,
        Reference = call.Reference,
        Channels = call.LastChannels,
        StartTime = call.StartTime,
        AnswerTime = call.AnswerTime,
        EndTime = call.EndTime!.Value,
        Bearer = call.Bearer.Capability,
        Calling = call.Calling,
        CallingName = call.CallingName,
        Called = call.Called,
        Redirecting = call.Setup.Get<RedirectingNumber>(),
        Connected = (call.Onward ?? call).Connected,
        OnwardTrunk = call.Onward?.Trunk.Name,
        OnwardChannels = call.Onward?.LastChannels ?? default,
        OnwardCalled = call.Onward?.Called,
        OnwardAnswerTime = call.Onward?.AnswerTime,
        OnwardAttempts = call.OnwardAttempts,
        Charge = call.Onward?.LastCharge ?? call.LastCharge,
    };

    /// <summary>The record of a SETUP that was refused before the application saw it.</summary>
    internal static CallRecord OfRefusal(Trunk trunk, Q931Message? setup, CauseValue cause, DateTimeOffset time) => new()
    {
        End = new CallEnd(cause, trunk.Control.Location, EndReason.Local),
        Trunk = trunk.Name,
        IsIncoming = true,
        Reference = setup?.CallReference.Value ?? 0,
        StartTime = time,
        EndTime = time,
        Bearer = setup?.Get<BearerCapability>()?.Capability,
        Calling = setup?.Get<CallingPartyNumber>(),
        CallingName = setup is null ? null : PartyNames.Read(setup.View, trunk.Profile)?.Name,
        Called = setup?.Get<CalledPartyNumber>(),
        Redirecting = setup?.Get<RedirectingNumber>(),
    };
}
