using IsdnStack.Q931;
using IsdnStack.Q931.Services;

namespace IsdnStack.Pbx;

/// <summary>Withholds restricted numbers and names from a leg that is not trusted with them. All that a bridge sends passes here.</summary>
internal readonly struct Privacy(bool isTrusted)
{
    /// <summary>A reserved value counts as restricted.</summary>
    public static bool IsRestricted(Presentation? presentation) =>
        presentation is not (null or Presentation.Allowed or Presentation.NotAvailable);

    public static Presentation? Mark(Presentation? presentation) => IsRestricted(presentation) ? Presentation.Restricted : presentation;

    /// <summary>
    /// A name in Display has no presentation of its own, and a name would give away the party behind a restricted number.
    /// </summary>
    public static PartyName? Following(PartyName? name, Presentation? number) =>
        name is { Presentation: Presentation.Allowed } && IsRestricted(number)
            ? name with { Presentation = Presentation.Restricted }
            : name;

    public bool Hides(Presentation? presentation) => !isTrusted && presentation is not (null or Presentation.Allowed);

    public CallRequest Screen(CallRequest request)
    {
        var presentation = request.Calling?.Presentation;
        List<IElement> elements = [];
        foreach (var element in request.Elements)
        {
            if (element is RedirectingNumber number && Hides(number.Presentation))
                elements.Add(Withheld(number));
            else if (element is not CallingPartySubaddress || !Hides(presentation))
                elements.Add(element);
        }

        return request with
        {
            Calling = Hides(presentation) ? new("", default, default, Mark(presentation), Screening.NetworkProvided) : request.Calling,
            CallingName = Screen(request.CallingName, presentation),
            Elements = elements,
        };
    }

    public PartyName? Screen(PartyName? name, Presentation? number) =>
        Following(name, number) is var marked && Hides(marked?.Presentation) ? marked! with { Text = "" } : marked;

    public ConnectedNumber? Screen(ConnectedNumber? number) =>
        Hides(number?.Presentation) ? new("", default, default, Mark(number?.Presentation), Screening.NetworkProvided) : number;

    public RedirectionNumber? Screen(RedirectionNumber? number) =>
        Hides(number?.Presentation) ? new("", default, default, Mark(number?.Presentation), Screening.NetworkProvided) : number;

    private static RedirectingNumber Withheld(RedirectingNumber number) =>
        new("", default, default, Mark(number.Presentation), Screening.NetworkProvided, number.Reason);
}
