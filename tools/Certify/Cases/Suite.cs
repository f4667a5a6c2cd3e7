namespace IsdnStack.Certify;

/// <summary>The built-in cases for one set-up. An id is SIDE.GROUP.NAME, where SIDE is the equipment's, and never changes.</summary>
internal sealed class Suite
{
    private readonly List<TestCase> _cases = [];

    private Suite(Bench bench) => Bench = bench;

    public Bench Bench { get; }

    public bool IsUser => Bench.IsUser;

    /// <summary>The group of the calls that the tester offers. As in Q.931, a call from the network to the user is incoming.</summary>
    public string Offered => IsUser ? "incoming" : "outgoing";

    /// <summary>The group of the calls that the equipment places.</summary>
    public string Placed => IsUser ? "outgoing" : "incoming";

    public IEnumerable<Phase> States => Phases.OfCall(Bench.Role);

    public static IReadOnlyList<TestCase> For(Bench bench)
    {
        var suite = new Suite(bench);
        Action<Suite>[] groups =
        [
            LinkControlCases.Add, LinkTransferCases.Add, LinkErrorCases.Add, OfferedCallCases.Add, PlacedCallCases.Add, OverlapCases.Add,
            ChannelCases.Add, ClearingCases.Add, RestartCases.Add, StatusCases.Add, ReferenceCases.Add, SequenceCases.Add,
            MalformedCases.Add, TimerCases.Add, LinkFailureCases.Add, BearerCases.Add,
        ];
        foreach (var add in groups)
            add(suite);
        return suite._cases;
    }

    /// <summary>Picks the clause, cause or word for the equipment's side.</summary>
    public T By<T>(T user, T network) => IsUser ? user : network;

    /// <summary>
    /// A case of Q.931. It starts with a call in <paramref name="start"/>, which "{state}" stands for in the name and the purpose,
    /// and ends with a status enquiry on every call whose state has not been checked.
    /// </summary>
    public TestCase Case(string name, string clause, string purpose, Phase start, Action<TestCall> body, bool verifiesStart = true)
    {
        string id = IdOf(name.Replace("{state}", start.Id(Bench.Role), StringComparison.Ordinal));
        string words = purpose.Replace("{state}", start.Words(Bench.Role), StringComparison.Ordinal);
        return Add(new TestCase(id, $"Q.931 {clause}", words, Run) { NeedsSurvey = true }).Needs(start);

        void Run(Tester tester)
        {
            body(tester.Preambles.Reach(start, verifiesStart));
            foreach (var call in tester.Calls.All.Where(call => !call.IsVerified))
                call.Verify();
        }
    }

    /// <summary>The same case in each of the states, with the state as the last part of the id.</summary>
    public void Each(IEnumerable<Phase> states, string name, string clause, string purpose, Action<TestCall> body)
    {
        foreach (var state in states)
            Case($"{name}.{{state}}", clause, $"In {{state}}, {purpose}", state, body);
    }

    /// <summary>A case of Q.921. It starts with an established link, and ends by checking that the link carries messages.</summary>
    public TestCase Link(string name, string clause, string purpose, Action<LinkProbe> body) =>
        Add(new TestCase(IdOf($"link.{name}"), $"Q.921 {clause}", purpose, tester =>
        {
            var link = new LinkProbe(tester);
            body(link);
            link.VerifyEstablished();
        }));

    private string IdOf(string name) => $"{By("user", "network")}.{name}";

    private TestCase Add(TestCase testCase)
    {
        _cases.Add(testCase);
        return testCase;
    }
}
