using IsdnStack.Q931;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace IsdnStack.Pbx;

/// <summary>Says whether calls can be made, and what stands in the way. A trunk that is merely full is healthy.</summary>
internal sealed class TrunkHealthCheck(Trunk[] trunks, CallRecordFile? records) : IHealthCheck
{
    public Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken = default)
    {
        var findings = trunks.Select(Examine).ToArray();
        string? recordFault = records?.Error?.Message
            ?? (records?.DroppedRecords > 0 ? $"{records.DroppedRecords} call records were lost." : null);
        var status = !findings.Any(finding => finding.TakesCalls) ? context.Registration.FailureStatus
            : recordFault is not null || findings.Any(finding => !finding.IsSound) ? HealthStatus.Degraded
            : HealthStatus.Healthy;
        string description =
            string.Join("; ", findings.Select(finding => $"{finding.Trunk}: {finding.Text}").Append(recordFault).OfType<string>());
        var data = findings.DistinctBy(finding => finding.Trunk).ToDictionary(finding => finding.Trunk, object (finding) => finding.Text);
        return Task.FromResult(new HealthCheckResult(status, description, data: data));
    }

    private static (string Trunk, bool TakesCalls, bool IsSound, string Text) Examine(Trunk trunk)
    {
        if (trunk.Status is { IsUp: false } down)
            return (trunk.Name, false, false, down.ToString());
        if (trunk.IsDraining)
            return (trunk.Name, false, false, "draining");

        var channels = trunk.GetChannels();
        int usable = channels.Count(channel => channel.State is ChannelState.Idle or ChannelState.Busy);
        return (trunk.Name, usable > 0, usable == channels.Count, $"link up, {usable} of {channels.Count} channels in service");
    }
}
