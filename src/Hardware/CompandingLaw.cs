namespace IsdnStack.Hardware;

/// <summary>The G.711 coding of audio on a B channel.</summary>
public enum CompandingLaw
{
    /// <summary>A-law, usual on E1.</summary>
    ALaw,

    /// <summary>Mu-law, usual on T1.</summary>
    MuLaw,
}
