using PuppeteerSharp;
using PuppeteerSharp.Media;

namespace IsdnStack.Certify.Tests;

/// <summary>The report as a reader sees it, in Chromium.</summary>
internal sealed class BrowserTests
{
    private const int PatienceMilliseconds = 120_000;

    private readonly List<string> _requests = [];
    private SampleReport _sample = null!;
    private IBrowser? _browser;
    private IPage _page = null!;

    [OneTimeSetUp]
    public async Task StartBrowser()
    {
        _sample = new SampleReport();
        string[] offline = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update",
            "--disable-sync"];
        _browser = await Puppeteer.LaunchAsync(new LaunchOptions
        {
            ExecutablePath = Prerequisite.Program("chromium"),
            Args = Environment.IsPrivilegedProcess ? [.. offline, "--no-sandbox"] : offline,
            Timeout = PatienceMilliseconds,
        });
    }

    [SetUp]
    public async Task OpenReport()
    {
        _page = await _browser!.NewPageAsync();
        _page.DefaultTimeout = _page.DefaultNavigationTimeout = PatienceMilliseconds;
        _requests.Clear();
        _page.Request += (_, made) => _requests.Add(made.Request.Url);
        await _page.GoToAsync(new Uri(_sample.PathOf("report.html")).AbsoluteUri);
    }

    [TearDown]
    public async Task CloseReport() => await _page.DisposeAsync();

    [OneTimeTearDown]
    public async Task StopBrowser()
    {
        if (_browser is not null)
            await _browser.DisposeAsync();
        _sample.Dispose();
    }

    [Test]
    public async Task The_page_stands_alone_and_says_what_it_is()
    {
        Assert.That(await TextOf("body"), Does.Contain("Q.921 and Q.931").And.Contain("not an accredited TBR 4 or ETSI test")
            .And.Contain("1 of its 5 cases were not run")
                .And.Match(@"Summary by clause[\s\S]*Q\.931 5\.1\.1\s+Call request\s+0\s+1\s+0\s+0"));
        Assert.That(_requests, Has.Count.EqualTo(1));
    }

    [Test]
    public async Task A_finding_leads_to_its_ladder_whose_messages_open_to_their_fields()
    {
        string failed = $"[id='{SampleReport.Failed}']";
        Assert.That(await IsShown($"{failed} .ladder"), Is.False);

        await _page.ClickAsync($"a[href='#{SampleReport.Failed}']");
        await _page.WaitForFunctionAsync("selector => document.querySelector(selector).checkVisibility()", $"{failed} .ladder");
        Assert.That(await TextOf(failed),
            Does.Match(@"called number 5550100\s+<img.*not met").And.Not.Contain("Information transfer capability"));

        string setup = $"{failed} > .ladder > details:last-of-type";
        await _page.ClickAsync($"{setup} > summary");
        Assert.That(await TextOf(setup), Does.Contain("SETUP").And.Match(@"Information transfer capability\s+Speech"));
    }

    [Test]
    public async Task Text_from_the_equipment_and_the_statement_stays_text()
    {
        Assert.That(await _page.EvaluateExpressionAsync<int>("document.querySelectorAll('img, script').length"), Is.Zero);
        Assert.That(await TextOf("body"),
            Does.Contain("<script>alert(2)</script>").And.Contain(@"<img src=x onerror=alert(1)></td>]]>&\x1b[2J"));
    }

    [Test]
    public async Task On_paper_a_failure_is_in_full_and_a_pass_is_one_line()
    {
        const int A4Width = 680;
        await _page.EmulateMediaTypeAsync(MediaType.Print);
        await _page.SetViewportAsync(new ViewPortOptions { Width = A4Width, Height = 1000 });

        Assert.That((await IsShown($"[id='{SampleReport.Failed}'] .ladder"), await IsShown($"[id='{SampleReport.Passed}'] .ladder")),
            Is.EqualTo((true, false)));
        Assert.That(await TextOf(".index"), Does.Contain(SampleReport.Passed));
        Assert.That(await _page.EvaluateExpressionAsync<int>("document.documentElement.scrollWidth"), Is.LessThanOrEqualTo(A4Width));
    }

    private Task<string> TextOf(string selector) =>
        _page.EvaluateFunctionAsync<string>("selector => document.querySelector(selector).innerText", selector);

    private Task<bool> IsShown(string selector) =>
        _page.EvaluateFunctionAsync<bool>("selector => document.querySelector(selector).checkVisibility()", selector);
}
