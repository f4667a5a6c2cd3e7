namespace IsdnStack.Hardware;

/// <summary>A line or a channel cannot be opened or set. The message gives the cause and the remedy.</summary>
public sealed class LineException(string message, Exception? innerException = null) : IOException(message, innerException);

/// <summary>A text is not the name of a line. The message gives the form to use.</summary>
public sealed class LineNameException(string message) : FormatException(message);
