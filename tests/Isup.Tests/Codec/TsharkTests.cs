using System.Globalization;
using IsdnStack.Core;
using IsdnStack.Tests.Support;

namespace IsdnStack.Isup.Tests;

/// <summary>Compares the decoder's tree with Wireshark's, field by field.</summary>
public class TsharkTests
{
    private const int Mtp2LinkType = 140;
    private const string Called = "Called party number|Redirection number";
    private const string Calling =
        "Calling party number|Connected number|Original called number|Redirecting number|Generic number|Location number";

    private const string Forward = "Forward call indicators", Backward = "Backward call indicators";

    // Wireshark's field, the parameters in which it stands, and our name for it.
    private static readonly (string Theirs, string Parents, string Ours)[] Fields =
    [
        ("mtp2.bsn", "MTP2", "Backward sequence number"), ("mtp2.bib", "MTP2", "Backward indicator bit"),
        ("mtp2.fsn", "MTP2", "Forward sequence number"), ("mtp2.fib", "MTP2", "Forward indicator bit"),
        ("mtp2.li", "MTP2", "Length indicator"),
        ("mtp3.network_indicator", "MTP3", "Network indicator"), ("mtp3.service_indicator", "MTP3", "Service indicator"),
        ("mtp3.dpc", "MTP3", "Destination point code"), ("mtp3.opc", "MTP3", "Originating point code"),
        ("mtp3.sls", "MTP3", "Signalling link selection"),
        ("isup.cic", "ISUP", "Circuit identification code"), ("isup.message_type", "ISUP", "Message type"),
        ("isup.satellite_indicator", "Nature of connection indicators", "Satellite circuits"),
        ("isup.continuity_check_indicator", "Nature of connection indicators", "Continuity check"),
        ("isup.echo_control_device_indicator", "Nature of connection indicators", "Outgoing echo control device"),
        ("isup.forw_call_natnl_inatnl_call_indicator", Forward, "International call"),
        ("isup.forw_call_end_to_end_method_indicator", Forward, "End-to-end method"),
        ("isup.forw_call_interworking_indicator", Forward, "Interworking encountered"),
        ("isup.forw_call_end_to_end_information_indicator", Forward, "End-to-end information available"),
        ("isup.forw_call_isdn_user_part_indicator", Forward, "ISUP used all the way"),
        ("isup.forw_call_preferences_indicator", Forward, "ISUP preference"),
        ("isup.forw_call_isdn_access_indicator", Forward, "Originating access ISDN"),
        ("isup.forw_call_sccp_method_indicator", Forward, "SCCP method"),
        ("isup.charge_indicator", Backward, "Charge indicator"),
        ("isup.called_partys_status_indicator", Backward, "Called party's status"),
        ("isup.called_partys_category_indicator", Backward, "Called party's category"),
        ("isup.backw_call_end_to_end_method_indicator", Backward, "End-to-end method"),
        ("isup.backw_call_interworking_indicator", Backward, "Interworking encountered"),
        ("isup.backw_call_end_to_end_information_indicator", Backward, "End-to-end information available"),
        ("isup.backw_call_isdn_user_part_indicator", Backward, "ISUP used all the way"),
        ("isup.backw_call_holding_indicator", Backward, "Holding requested"),
        ("isup.backw_call_isdn_access_indicator", Backward, "Terminating access ISDN"),
        ("isup.backw_call_echo_control_device_indicator", Backward, "Incoming echo control device"),
        ("isup.backw_call_sccp_method_indicator", Backward, "SCCP method"),
        ("isup.calling_partys_category", "Calling party's category", "Category"),
        ("isup.transmission_medium_requirement", "Transmission medium requirement", "Medium"),
        ("isup.called", "Called party number", "Digits"), ("isup.calling", "Calling party number", "Digits"),
        ("isup.connected_number", "Connected number", "Digits"), ("isup.original_called_number", "Original called number", "Digits"),
        ("isup.redirecting", "Redirecting number", "Digits"), ("isup.redirection_number", "Redirection number", "Digits"),
        ("isup.generic_number", "Generic number", "Digits"), ("isup.location_number", "Location number", "Digits"),
        ("isup.subsequent_number", "Subsequent number", "Digits"),
        ("isup.transit_network_selection", "Transit network selection", "Digits"),
        ("isup.called_party_nature_of_address_indicator", Called, "Nature of address"),
        ("isup.calling_party_nature_of_address_indicator", Calling, "Nature of address"),
        ("isup.numbering_plan_indicator", $"{Called}|{Calling}", "Numbering plan"),
        ("isup.inn_indicator", $"{Called}|Location number", "Internal network number"),
        ("isup.ni_indicator", Calling, "Number incomplete"),
        ("isup.address_presentation_restricted_indicator", Calling, "Presentation"),
        ("isup.screening_indicator", "Calling party number|Connected number|Location number", "Screening"),
        ("isup.screening_indicator_enhanced", "Generic number", "Screening"),
        ("isup.number_qualifier_indicator", "Generic number", "Number qualifier"),
        ("isup.type_of_network_identification", "Transit network selection", "Type of network identification"),
        ("isup.network_identification_plan", "Transit network selection", "Network identification plan"),
        ("isup.cause_indicator", "Cause indicators", "Cause value"), ("q931.cause_location", "Cause indicators", "Location"),
        ("isup.event_ind", "Event information", "Event"),
        ("isup.event_presentation_restr_ind", "Event information", "Event presentation restricted"),
        ("isup.continuity_indicator", "Continuity indicators", "Continuity"),
        ("isup.suspend_resume_indicator", "Suspend/resume indicators", "Initiated by"),
        ("isup.cgs_message_type", "Circuit group supervision message type", "Type"),
        ("isup.range_indicator", "Range and status", "Range"),
        ("isup.mtc_blocking_state", "Circuit +*", "Maintenance blocking"), ("isup.hw_blocking_state", "Circuit +*", "Hardware blocking"),
        ("isup.call_processing_state", "Circuit +*", "Call processing state"),
        ("isup.calling_party_address_request_indicator", "Information request indicators", "Calling party address requested"),
        ("isup.calling_partys_category_request_indicator", "Information request indicators", "Calling party's category requested"),
        ("isup.info_req_holding_indicator", "Information request indicators", "Holding requested"),
        ("isup.charge_information_request_indicator", "Information request indicators", "Charge information requested"),
        ("isup.malicious_call_ident_request_indicator", "Information request indicators", "Malicious call identification requested"),
        ("isup.calling_party_address_response_indicator", "Information indicators", "Calling party address response"),
        ("isup.calling_partys_category_response_indicator", "Information indicators", "Calling party's category included"),
        ("isup.hold_provided_indicator", "Information indicators", "Hold provided"),
        ("isup.charge_information_response_indicator", "Information indicators", "Charge information included"),
        ("isup.solicited_indicator", "Information indicators", "Unsolicited"),
        ("isup.inband_information_ind", "Optional backward call indicators", "In-band information available"),
        ("isup.call_diversion_may_occur_ind", "Optional backward call indicators", "Call diversion may occur"),
        ("isup.clg_call_ind", "Optional forward call indicators", "Closed user group call"),
        ("isup.connected_line_identity_request_ind", "Optional forward call indicators", "Connected line identity requested"),
        ("isup.redirecting_ind", "Redirection information", "Redirecting indicator"),
        ("isup.original_redirection_reason", "Redirection information", "Original redirection reason"),
        ("isup.redirection_counter", "Redirection information", "Redirection counter"),
        ("isup.redirection_reason", "Redirection information", "Redirecting reason"),
        ("isup.automatic_congestion_level", "Automatic congestion level", "Congestion level"),
        ("isup.access_delivery_ind", "Access delivery information", "Access delivery"),
        ("isup.notification_indicator", "Generic notification indicator", "Notification"),
        ("isup.UUI_res_service1", "User-to-user indicators", "Service 1"),
        ("isup.UUI_res_service2", "User-to-user indicators", "Service 2"),
        ("isup.UUI_res_service3", "User-to-user indicators", "Service 3"),
        ("isup.UUI_network_discard_ind", "User-to-user indicators", "Discarded by the network"),
        ("isup.binary_code", "Closed user group interlock code", "Binary code"),
        ("isup.hop_counter", "Hop counter", "Hops left"), ("isup.propagation_delay_counter", "Propagation delay counter", "Milliseconds"),
        ("q931.information_transfer_capability", "User service information", "Information transfer capability"),
        ("q931.information_transfer_rate", "User service information", "Information transfer rate"),
        ("q931.uil1", "User service information", "Layer 1 protocol"),
        ("isup.app_context_identifier", "Application transport", "Application context"),
        ("isup.app_Release_call_indicator", "Application transport", "Release call"),
        ("isup.app_Send_notification_ind", "Application transport", "Send notification"),
        ("isup.APM_Sequence_ind", "Application transport", "Sequence indicator"),
        ("isup.apm_segmentation_ind", "Application transport", "Segments to follow"),
        ("isup.APM_slr", "Application transport", "Segmentation local reference"),
    ];

    [Test]
    public void Generated_messages_read_the_same()
    {
        var generator = new MessageGenerator(new Random(763));

        // Wireshark does not look inside SDM.
        var messages = MessageFormat.Itu.Where(format => format.Type != IsupMessageType.SubsequentDirectoryNumber)
            .SelectMany(format => Enumerable.Range(0, 40).Select(_ => generator.Next(format).ToArray()));

        var compared = Compare([.. messages]);

        Assert.That(Fields.Select(field => field.Theirs).Except(compared), Is.Empty, "fields that no message had");
    }

    [Test]
    public void Published_messages_read_the_same_and_rebuild_to_their_octets()
    {
        var messages = Corpus.Rows().Where(row => row.Layer == "isup" && row.Switch.Contains("ITU", StringComparison.Ordinal))
            .Select(row => row.Octets).ToList();

        Assert.That(Compare(messages), Does.Contain("isup.called"));
        foreach (byte[] octets in messages)
        {
            byte[] rebuilt = MessageTests.Rebuild(IsupMessage.Read(octets, IsupProfile.Itu)!).ToArray();
            byte[] padding = new byte[octets.Length - rebuilt.Length];
            Assert.That(Hex.Format([.. rebuilt, .. padding]), Is.EqualTo(Hex.Format(octets)));
        }
    }

    private static HashSet<string> Compare(List<byte[]> messages)
    {
        var units = messages.Select(AsSignalUnit).ToList();
        string[] names = ["_ws.malformed", "isup.parameter_type", .. Fields.Select(field => field.Theirs)];
        var rows = Tshark.Dissect(Mtp2LinkType, units, names, "-o", "isup.defragment_apm:FALSE");
        Assert.That(rows, Has.Count.EqualTo(units.Count));

        HashSet<string> compared = [];
        List<string> differences = [];
        foreach (var (unit, row) in units.Zip(rows))
        {
            var tree = MtpDecoder.DescribeSignalUnit(unit, profile: IsupProfile.Itu);
            void Expect(string what, string ours, string theirs)
            {
                if (ours != theirs)
                    differences.Add($"{what}: ours '{ours}', tshark's '{theirs}' in {Hex.Format(unit.AsSpan(8))}");
            }

            Expect("problems", string.Concat(tree.Flatten().Select(field => field.Problem)) + row["_ws.malformed"], "");
            var codes = tree.Find("ISUP")!.Children.Skip(2).Select(field => field.Number).OfType<long>();
            Expect("parameters", string.Join(',', codes), WithoutEndOctet(row));
            foreach (var (theirs, parents, ours) in Fields)
            {
                string values = Values(tree, parents, ours);
                Expect(theirs, values, ours == "Digits" ? row[theirs] : Numbers(row[theirs]));
                if (values.Length > 0)
                    compared.Add(theirs);
            }
        }

        Assert.That(differences, Has.Count.Zero, string.Join('\n', differences.DistinctBy(line => line.Split(':')[0])));
        return compared;
    }

    private static byte[] AsSignalUnit(byte[] message, int index)
    {
        var label = new RoutingLabel(ServiceIndicator.Isup, (NetworkIndicator)(index % 4), index * 37 % 16384, 16383 - index, index % 16);
        byte[] unit = new byte[SignallingPoint.MaxUnitLength];
        return unit[..SignalUnit.Write(unit, index % 128, index % 2 == 0, index * 3 % 128, index % 3 == 0, label.Prepend(message))];
    }

    // Wireshark shows the number of circuits, which is the range plus one.
    private static string Values(Field tree, string parents, string name) => string.Join(',', tree.Flatten()
        .Where(field => parents.EndsWith('*') ? field.Name.StartsWith(parents[..^1], StringComparison.Ordinal)
            : parents.Split('|').Contains(field.Name))
        .SelectMany(field => field.Children).Where(field => field.Name == name)
        .Select(field => name == "Digits" ? field.Text : $"{field.Number + (name == "Range" ? 1 : 0)}"));

    private static string Numbers(string values) =>
        string.Join(',', values.Split(',', StringSplitOptions.RemoveEmptyEntries).Select(value =>
        value.StartsWith("0x", StringComparison.Ordinal) ? Convert.ToInt64(value, 16)
        : bool.TryParse(value, out bool flag) ? (flag ? 1 : 0)
        : long.Parse(value, CultureInfo.InvariantCulture)));

    private static string WithoutEndOctet(Dictionary<string, string> row) =>
        string.Join(',', row["isup.parameter_type"].Split(',').Where(code => code != "0"));
}
