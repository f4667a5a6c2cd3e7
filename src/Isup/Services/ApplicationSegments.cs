using P = IsdnStack.Isup.IsupParameters;

namespace IsdnStack.Isup;

/// <summary>Cuts an application's information into APM messages (Q.763 Addendum 1).</summary>
internal static class ApplicationSegments
{
    public const int MaxLength = 2048;
    public const int MaxFollowing = 9;

    // What one parameter holds after its longest header.
    private const int SegmentLength = 250;

    public static IReadOnlyList<IsupMessage> Split(ApplicationTransport information, int reference)
    {
        if (information.Data.Length > MaxLength)
            throw new ArgumentException($"Application information has at most {MaxLength} octets, not {information.Data.Length}.");

        int count = Math.Max(1, (information.Data.Length + SegmentLength - 1) / SegmentLength);
        return [.. Enumerable.Range(0, count).Select(i => Carrying(information with
        {
            Data = information.Data[(i * SegmentLength)..Math.Min((i + 1) * SegmentLength, information.Data.Length)],
            IsSubsequentSegment = i > 0,
            SegmentsToFollow = count - 1 - i,
            SegmentationReference = count > 1 ? reference : null,
        }))];
    }

    public static IsupMessage Carrying(ApplicationTransport segment) => new IsupMessage(IsupMessageType.ApplicationTransport)
        .Set(P.MessageCompatibility, new MessageCompatibility
        {
            ReleasesCall = segment.ReleasesCall,
            SendsNotification = segment.SendsNotification,
            DiscardsIfNotPassedOn = !segment.ReleasesCall,
        })
        .Set(P.ApplicationTransport, segment);
}
