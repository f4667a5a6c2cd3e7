using IsdnStack.Isup;
using IsdnStack.Q931;
using P = IsdnStack.Isup.IsupParameters;

namespace IsdnStack.Exchange;

/// <summary>The Q.931 elements that cross ISUP unread: in Access transport, and the user's own data.</summary>
internal static class AccessTransport
{
    /// <summary>The most that fits beside the longest numbers of an IAM.</summary>
    private const int MaxLength = 140;

    /// <summary>In-band information has an indicator of its own in ISUP.</summary>
    public static IsupMessage Carrying(this IsupMessage message, IReadOnlyList<IElement> elements)
    {
        var set = new ElementSet();
        foreach (var element in elements)
        {
            bool isCarried = element is ProgressIndicator { Description: not ProgressDescription.InBandAvailable } or CallingPartySubaddress
                or CalledPartySubaddress or ConnectedSubaddress or LowLayerCompatibility or HighLayerCompatibility;
            if (isCarried && set.Octets.Length + element.ToOctets().Length <= MaxLength)
                set.Add(element);
            if (element is UserUser user)
                message.Set(P.UserToUserInformation, (byte[])[(byte)user.Protocol, .. user.Data.Span]);
        }

        return set.IsEmpty ? message : message.Set(P.AccessTransport, set.Octets.ToArray());
    }

    /// <summary>
    /// What a message has for the access. Only elements that belong there are taken, so that no channel or number can be slipped in.
    /// </summary>
    /// <param name="message">The message.</param>
    /// <param name="progress">What its own indicators say. A Q.931 message has room for two in all.</param>
    public static List<IElement> ElementsOf(IsupMessage message, params IEnumerable<ProgressDescription?> progress)
    {
        var carried = new ElementEnumerator(message.Get(P.AccessTransport).GetValueOrDefault().Span);
        var own =
            progress.OfType<ProgressDescription>().Select(what => new ProgressIndicator(what, Core.CauseLocation.RemotePublicNetwork));
        bool isForward = message.Type == IsupMessageType.InitialAddress;
        bool isAnswer = message.Type is IsupMessageType.Answer or IsupMessageType.Connect;
        List<IElement> elements = [.. own.Concat(carried.GetAll<ProgressIndicator>()).DistinctBy(each => each.Description).Take(2)];
        if (isForward)
            elements.AddRange([.. carried.GetAll<CallingPartySubaddress>().Take(1), .. carried.GetAll<CalledPartySubaddress>().Take(1)]);
        if (isAnswer)
            elements.AddRange([.. carried.GetAll<ConnectedSubaddress>().Take(1)]);
        if (isForward || isAnswer)
            elements.AddRange([.. carried.GetAll<LowLayerCompatibility>().Take(4), .. carried.GetAll<HighLayerCompatibility>().Take(2)]);
        if (message.Get(P.UserToUserInformation) is { Length: > 0 } user)
            elements.Add(new UserUser((UserProtocol)user.Span[0], user.Span[1..]));
        return elements;
    }
}
