using System.Globalization;
using IsdnStack.Core;
using Microsoft.Extensions.Logging;
using NLog;
using NLog.Config;
using NLog.Extensions.Logging;
using NLog.Layouts;
using NLog.Targets;

namespace IsdnStack.Cli;

/// <summary>NLog to standard error. It is set up in code, which needs no file and no reflection.</summary>
internal static class Logging
{
    public static ILoggerFactory Create(NLog.LogLevel least)
    {
        var factory = new LogFactory();
        var configuration = new LoggingConfiguration(factory);
        var target = new ConsoleTarget("stderr") { StdErr = true, Layout = Layout.FromMethod(Format) };
        configuration.AddRule(least, NLog.LogLevel.Fatal, target);
        factory.Configuration = configuration;
        return new NLogLoggerFactory(new NLogLoggerProvider(new NLogProviderOptions { ShutdownOnDispose = true }, factory));
    }

    private static string Format(LogEventInfo entry)
    {
        string text = entry.Exception is { } error ? $"{entry.FormattedMessage} {error.Message}" : entry.FormattedMessage;
        return string.Create(CultureInfo.InvariantCulture, $"{entry.TimeStamp:HH:mm:ss.fff} {entry.Level.Name,-5} {SafeText.Escape(text)}");
    }
}
