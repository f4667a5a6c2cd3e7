using System.Globalization;
using IsdnStack.Core;
using IsdnStack.Isup.Broadband;
using IsdnStack.Tests.Support;

namespace IsdnStack.Isup.Tests.Broadband;

/// <summary>Wireshark has no B-ISUP dissector, but it reads the contents that B-ISUP takes from Q.2931 and narrowband ISUP.</summary>
public class BisupTsharkTests
{
    private const int UserLinkType = 147, Mtp3LinkType = 141;

    // The vector, the Q.2931 element that it holds, and pairs of Wireshark's field and ours.
    private static readonly (string Clause, byte Element, string[] Fields)[] Elements =
    [
        ("7.2 AAL 5", 0x58,
        [
            "aal_type=AAL type", "aal1.forward_max_cpcs_sdu_size=Forward maximum CPCS-SDU size",
            "aal1.backward_max_cpcs_sdu_size=Backward maximum CPCS-SDU size", "aal1.sscs_type=SSCS type",
        ]),
        ("7.2 AAL 1", 0x58,
        [
            "aal1.subtype=Subtype", "aal1.cbr_rate=CBR rate", "aal1.multiplier=Multiplier",
            "aal1.source_clock_frequency_recovery_method=Source clock recovery method",
            "aal1.error_correction_method=Error correction method",
            "aal1.structured_data_transfer_block_size=Structured data transfer block size",
            "aal1.partially_filled_cells_method=Partially filled cells",
        ]),
        ("7.2 AAL 3/4", 0x58, ["aal1.mode=Mode"]),
        ("7.9", 0x70, ["number.type=Type of number", "number.plan=Addressing plan"]),
        ("7.11", 0x6C, ["number.plan=Addressing plan", "number.presentation_indicator=Presentation",
            "number.screening_indicator=Screening"]),
        ("7.17", 0x59, ["atm_identifier_value=Forward peak cell rate (CLP 0+1)|Backward peak cell rate (CLP 0+1)"]),
        ("7.22", 0x5E, ["bearer_class=Bearer class", "susceptibility_to_clipping=Susceptible to clipping"]),
        ("7.22 with 5a", 0x5E, ["atm_transfer_capability=ATM transfer capability", "user_plane_connection_configuration=Configuration"]),
        ("7.23", 0x5D, ["high_layer_information_type=High layer information type"]),
        ("7.24", 0x5F, ["bband_low_layer_info.user_info_l2_proto=Layer 2 protocol",
            "bband_low_layer_info.user_info_l3_proto=Layer 3 protocol"]),
        ("7.37", 0x6D, ["party_subaddr.type_of_subaddress=Type of subaddress"]),
        ("7.39", 0x08, ["cause.location=Location", "cause.value=Cause value"]),
        ("7.84", 0x5B,
        [
            "oam_traffic_descriptor.shaping_indicator=Shaping", "oam_end_to_end_f5_flow=End-to-end F5 flow",
            "oam_traffic_descriptor.management_indicator=Fault management",
            "oam_traffic_descriptor.forward_f5_flow_indicator=Forward F5 flow",
            "oam_traffic_descriptor.backward_f5_flow_indicator=Backward F5 flow",
        ]),
        ("7.92", 0x5C, ["qos_class_forward=Forward class", "qos_class_backward=Backward class"]),
    ];

    // Parameters that have the same code and content in narrowband ISUP. The ISC point code is not among them:
    // Wireshark reads its high octet first, and Q.2763 7.87 puts the low one first.
    private static readonly (string Clause, string[] Fields)[] Shared =
    [
        ("7.27", ["call_to_be_diverted_ind=Call to be diverted"]),
        ("7.29", ["call_to_be_offered_ind=Call to be offered"]),
        ("7.31", ["call_transfer_identity=Call transfer identity"]),
        ("7.40", ["ccss_call_indicator=CCSS call"]),
        ("7.45", ["collect_call_request_indicator=Collect call requested"]),
        ("7.46", ["conference_acceptance_ind=Conference acceptance"]),
        ("7.69", ["loop_prevention_response_ind=Response"]),
        ("7.74", ["look_forward_busy=Look-ahead for busy", "precedence_level=Precedence level", "mlpp_service_domain=Service domain"]),
        ("7.82", ["temporary_alternative_routing_ind=Temporary alternative routing"]),
    ];

    [Test]
    public void Wireshark_reads_the_access_elements_alike()
    {
        var cases = Elements.Select(row => (Record: Setup(row.Element, Vector(row.Clause)), Vector(row.Clause).Message, row.Fields));
        Compare(UserLinkType, "q2931", [.. cases], "-o", "uat:user_dlts:\"User 0 (DLT=147)\",\"q2931\",\"0\",\"\",\"0\",\"\"");
    }

    [Test]
    public void Wireshark_reads_the_narrowband_twins_alike()
    {
        var cases =
            Shared.Select(row => (Facility(Vector(row.Clause).Code, Vector(row.Clause).Content), Vector(row.Clause).Message, row.Fields));
        Compare(Mtp3LinkType, "isup", [.. cases]);
    }

    [Test]
    public void Wireshark_reads_narrowband_compatibility_information_alike()
    {
        string[] common =
        [
            "transit_at_intermediate_exchange_ind=Transit at intermediate exchange", "Release_call_ind=Release call",
            "Send_notification_ind=Send notification", "Discard_message_ind_value=Discard message",
        ];
        string[] message = [.. common, "Pass_on_not_possible_val=Pass on not possible"];
        string[] parameter = [.. common, "Discard_parameter_ind=Discard parameter", "Pass_on_not_possible_ind=Pass on not possible"];
        List<(byte[], byte[], string[])> cases = [];
        for (byte bit = 1; bit < 0x80; bit <<= 1)
        {
            byte last = (byte)(0x80 | bit);
            cases.Add((Facility(0x38, [last]), [0x33, 0, 1, last],
                [.. message, "broadband_narrowband_interworking_ind2=Broadband/narrowband interworking"]));
            cases.Add((
                Facility(0x39, [0xFE, bit, last]), [0x33, 0, 6, 0x80, 0xFE, 0, 2, bit, last],
                [.. parameter, "broadband_narrowband_interworking_ind=Broadband/narrowband interworking"]));
        }

        Compare(Mtp3LinkType, "isup", cases);
    }

    private static void Compare(int linkType, string protocol, List<(byte[] Record, byte[] Message, string[] Fields)> cases,
        params string[] options)
    {
        string[] names = [.. cases.SelectMany(row => row.Fields).Select(pair => $"{protocol}.{pair.Split('=')[0]}").Distinct()];
        var frames = Tshark.Dissect(linkType, cases.Select(row => row.Record), names, options);
        Assert.That(frames, Has.Count.EqualTo(cases.Count));
        using var scope = Assert.EnterMultipleScope();
        foreach (var (frame, row) in frames.Zip(cases))
        {
            Field last = BisupDecoder.Describe(row.Message).Children[^1];
            foreach (string[] pair in row.Fields.Select(pair => pair.Split('=')))
            {
                var ours = pair[1].Split('|').Select(name => last.Find(name)?.Number);
                var theirs = frame[$"{protocol}.{pair[0]}"].Split(',').Select(Number);
                Assert.That(ours, Is.EqualTo(theirs), $"{pair[0]} of {Hex.Format(row.Message)}");
            }
        }
    }

    private static long Number(string text) => text switch
    {
        "True" => 1,
        "False" => 0,
        "" => -1,
        ['0', 'x', ..] => Convert.ToInt64(text, 16),
        _ => long.Parse(text, CultureInfo.InvariantCulture),
    };

    private static BisupVector Vector(string clause) => BisupVectors.All.Single(vector => vector.Clause == clause);

    private static byte[] Facility(byte code, byte[] content) =>
        [.. Hex.Parse("85 01 80 00 00 01 00 33 01"), code, (byte)content.Length, .. content, 0];

    private static byte[] Setup(byte identifier, BisupVector vector)
    {
        // Cell rates and the cause have no coding standard octet before them, and a list holds the element's own header.
        byte[] content = vector.Write()[(identifier switch { 0x59 or 0x08 => 0, 0x5F => 5, _ => 1 })..];
        byte[] element = [identifier, 0x80, .. BisupVectors.Length(content.Length), .. content];
        return [.. Hex.Parse("09 03 00 00 01 05 80"), .. BisupVectors.Length(element.Length), .. element];
    }
}
