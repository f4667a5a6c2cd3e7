using System.Reflection;

namespace IsdnStack.Rig.Guest;

/// <summary>A check is a public method that throws if it fails. Each sets up its own devices and removes them.</summary>
public static class Checks
{
    public static IEnumerable<MethodInfo> All =>
        new[] { typeof(DahdiChecks), typeof(DahdiCallChecks), typeof(TdmoeChecks), typeof(UsbChecks) }
        .SelectMany(type => type.GetMethods(BindingFlags.Public | BindingFlags.Static));
}
