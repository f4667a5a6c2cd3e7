namespace IsdnStack.Hardware.Tests;

public sealed class LineNameTests
{
    [TestCase(" Loop ", "Loop { }")]
    [TestCase("unix:/run/a:b", "Unix { Path = /run/a:b, Listens = False }")]
    [TestCase("unix-listen:d.sock", "Unix { Path = d.sock, Listens = True }")]
    [TestCase("udp:5001/lab-2:5002", "Udp { LocalPort = 5001, Host = lab-2, Port = 5002 }")]
    [TestCase("udp:1/[::1]:65535", "Udp { LocalPort = 1, Host = ::1, Port = 65535 }")]
    [TestCase("DAHDI:12", "Dahdi { Span = 12 }")]
    [TestCase("usb", "Usb { SerialNumber = , Port = 0 }")]
    [TestCase("usb:/1", "Usb { SerialNumber = , Port = 1 }")]
    [TestCase("usb:dc69/1", "Usb { SerialNumber = dc69, Port = 1 }")]
    [TestCase("tdmoe:eth1/02-00-00-00-00-0A/5",
        "Tdmoe { Interface = eth1, Peer = 02000000000A, Subaddress = 5, PeerText = 02:00:00:00:00:0a }")]
    [TestCase("serial:COM3", "Serial { Device = COM3, Baud = 115200 }")]
    [TestCase("serial:/dev/serial/by-path/pci-0:1@9600", "Serial { Device = /dev/serial/by-path/pci-0:1, Baud = 9600 }")]
    public void A_name_is_taken_apart(string name, string parts) => Assert.That(LineAddress.Parse(name).ToString(), Is.EqualTo(parts));

    [TestCase("", "loop, unix:PATH")]
    [TestCase("/dev/dahdi/1", "dahdi:SPAN")]
    [TestCase("loop:1", "nothing after it")]
    [TestCase("unix:", "unix:PATH")]
    [TestCase("unix:a\0b", "\\x00")]
    [TestCase("udp:5001", "udp:LOCALPORT/HOST:PORT")]
    [TestCase("udp:5001/host:65536", "1 to 65535")]
    [TestCase("udp:5001/a b:1", "udp:LOCALPORT/HOST:PORT")]
    [TestCase("dahdi", "such as dahdi:1")]
    [TestCase("dahdi:0", "from 1")]
    [TestCase("dahdi:99999999999", "from 1")]
    [TestCase("usb:x/2", "port 0 or 1")]
    [TestCase("tdmoe:eth0/02:00", "the far end's MAC")]
    [TestCase("serial:COM3@fast", "serial:DEVICE[@BAUD]")]
    public void A_bad_name_gets_the_form_to_use(string name, string remedy) =>
        Assert.That(() => Lines.Open(name), Throws.TypeOf<LineNameException>().With.Message.Contains(remedy));

    [Test]
    public void Overlong_names_are_refused_without_being_repeated()
    {
        Assert.That(() => Lines.CheckName("unix:" + new string('é', 54)),
            Throws.TypeOf<LineNameException>().With.Message.Contains("107 bytes"));
        Assert.That(Assert.Throws<LineNameException>(() => Lines.CheckName(new string('x', 1 << 20)))!.Message, Has.Length.LessThan(300));
    }

    [Test]
    public void No_text_fails_in_any_other_way()
    {
        var random = new Random(1);
        string[] kinds = ["udp:", "udp:1/", "usb:", "tdmoe:", "tdmoe:a/", "serial:", "dahdi:", ""];
        for (int i = 0; i < 3000; i++)
        {
            try
            {
                Lines.CheckName(kinds[i % kinds.Length] + random.GetString("/:@[]-.10a ", random.Next(16)));
            }
            catch (LineNameException error)
            {
                Assert.That(error.Message, Does.Contain(" Use "));
            }
        }
    }

    [Test]
    public void Options_out_of_range_are_refused()
    {
        Assert.That(() => Lines.Open("loop", new LineOptions { DeviceBuffer = TimeSpan.Zero }),
            Throws.TypeOf<ArgumentOutOfRangeException>());
        Assert.That(() => Lines.Open("loop", new LineOptions { SignallingChannel = 32 }), Throws.TypeOf<LineException>());
    }
}
