using IsdnStack.Isup;
using P = IsdnStack.Isup.IsupParameters;

namespace IsdnStack.Exchange;

/// <summary>Where an IAM holds the two numbers of a call to a ported subscriber (Q.2769.1 clause 1).</summary>
internal enum AddressingMethod
{
    /// <summary>The routing number is the Called party number, and the subscriber's is the Called directory number.</summary>
    SeparateDirectoryNumber,

    /// <summary>The Called party number is the routing number followed by the subscriber's.</summary>
    Concatenated,

    /// <summary>The subscriber's number is the Called party number, and the other is the Network routing number.</summary>
    SeparateRoutingNumber,
}

/// <summary>The way to the network that a number has moved to.</summary>
internal sealed record Porting(string RoutingNumber, AddressingMethod Method)
{
    /// <summary>What an IAM asks for, by any of the methods or none.</summary>
    public static Dialled Read(IsupMessage iam)
    {
        var called = iam.Get(P.CalledPartyNumber).GetValueOrDefault();
        if (iam.Get(P.CalledDirectoryNumber) is { } directory)
            return new Dialled(Numbers.Called(directory), called.Number);

        var number = Numbers.Called(called);
        return called.Nature == NatureOfAddress.RoutingNumberWithDirectoryNumber
            ? new Dialled(number with { Digits = called.Number }) { IsConcatenated = true }
            : new Dialled(number, iam.Get(P.NetworkRoutingNumber)?.Digits);
    }

    /// <summary>Gives an IAM its called numbers, in place of any that it has.</summary>
    public static IsupMessage Address(IsupMessage iam, IsupAddress called, Porting? porting)
    {
        iam.Remove(P.CalledDirectoryNumber.Code).Remove(P.NetworkRoutingNumber.Code).Set(P.CalledPartyNumber, called);
        if (porting is null)
            return iam;

        iam.Set(P.PortabilityForwardInformation, PortabilityStatus.QueriedAndPorted);
        return porting.Method switch
        {
            AddressingMethod.SeparateDirectoryNumber => iam.Set(P.CalledDirectoryNumber, called)
                .Set(P.CalledPartyNumber, new IsupAddress(porting.RoutingNumber) { Nature = NatureOfAddress.RoutingNumberNational }),
            AddressingMethod.Concatenated => iam.Set(
                P.CalledPartyNumber,
                new IsupAddress(porting.RoutingNumber + called.Digits) { Nature = NatureOfAddress.RoutingNumberWithDirectoryNumber }),
            _ => iam.Set(P.NetworkRoutingNumber, new NetworkRoutingNumber(porting.RoutingNumber)),
        };
    }
}
