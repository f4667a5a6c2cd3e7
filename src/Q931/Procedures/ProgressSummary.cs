namespace IsdnStack.Q931;

/// <summary>The progress indicators of one message, as a bit for each description (annex G).</summary>
internal readonly struct ProgressSummary(uint descriptions)
{
    /// <summary>Indicator 8.</summary>
    public bool HasAnnouncement => Has(ProgressDescription.InBandAvailable);

    /// <summary>5.1.2: indicator 1 or 8 tells the caller to listen.</summary>
    public bool IsInBand => HasAnnouncement || Has(ProgressDescription.NotEndToEndIsdn);

    /// <summary>Indicator 1 or 2.</summary>
    public bool IsInterworking => Has(ProgressDescription.NotEndToEndIsdn) || Has(ProgressDescription.DestinationNotIsdn);

    /// <summary>Indicator 5 and no other.</summary>
    public bool IsOnlyServiceChange => descriptions == 1u << (int)ProgressDescription.ServiceChanged;

    public static ProgressSummary Of(in CheckedMessage message) =>
        message.Has(ElementId.ProgressIndicator) ? Of(message.Message.Elements) : default;

    public static ProgressSummary Of(ElementEnumerator elements)
    {
        uint found = 0;
        foreach (var element in elements)
        {
            // Bit 0 stands for the descriptions of other standards.
            if (element.Key == ElementId.ProgressIndicator && ProgressIndicator.TryRead(element.Content, out var indicator))
                found |= indicator.CodingStandard == CodingStandard.Itu && (int)indicator.Description < 32
                    ? 1u << (int)indicator.Description
                    : 1;
        }

        return new ProgressSummary(found);
    }

    private bool Has(ProgressDescription description) => (descriptions & (1u << (int)description)) != 0;
}
