namespace IsdnStack.Pbx;

// How trunk groups and bridges start calls.
public sealed partial class Trunk
{
    internal Call StartAttempt(CallRequest request) => Place(request, isWatched: false);

    internal Call StartOnward(CallRequest request, Call caller)
    {
        Call onward;
        using (Enter())
        {
            onward = StartCall(request);
            onward.IsOnward = true;
        }

        caller.NoteOnward(onward);
        return onward;
    }
}
