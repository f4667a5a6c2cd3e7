namespace IsdnStack.Q931.Tests.Codec;

/// <summary>Fields of tshark's, and the fields of ours that they cover, as "name" or "element/name".</summary>
internal sealed record TsharkFields(string[] Theirs, string[] Ours)
{
    /// <summary>Stands for the length octet of each element.</summary>
    public const string Length = "(length)";

    public static readonly TsharkFields[] All = [.. """
        disc = Protocol discriminator
        call_ref_len = Call reference length
        call_ref_flag = Call reference flag
        call_ref = Call reference value
        message_type = Message type
        information_element_len q932.ie.len qsig.ie.len = (length)
        coding_standard = Coding standard
        information_transfer_capability = Information transfer capability
        out_band_negotiation = Out-band negotiation possible
        transfer_mode = Transfer mode
        information_transfer_rate = Information transfer rate
        bearer_capability.rate_multiplier = Rate multiplier
        uil1 = Layer 1 protocol
        layer_1 = Synchronous/asynchronous
        layer_1_in_band_negotiation = In-band negotiation possible
        bearer_capability.user_rate = User rate
        bearer_capability.intermediate_rate = Intermediate rate
        send_data_net_independent_clock = Network independent clock on transmission
        accept_data_net_independent_clock = Network independent clock on reception
        send_data_flow_control = Flow control on transmission
        accept_data_flow_control = Flow control on reception
        rate_adaption_header = Rate adaption header
        multiple_frame_establishment = Multiple frame establishment
        mode_of_operation = Mode of operation
        protocol_negotiation = Logical link identifier negotiation
        message_originator = Assignor/assignee
        negotiation_is_done = In-band/out-band negotiation
        bearer_capability.stop_bits = Stop bits
        bearer_capability.data_bits = Data bits
        bearer_capability.parity = Parity
        bearer_capability.duplex = Duplex mode
        bearer_capability.modem_type = Modem type
        uil2 = Layer 2 protocol
        uil2_info = Layer 2 user information
        bearer_capability.mode = Layer 2 mode | Layer 3 mode
        bearer_capability.window_size = Window size
        uil3 = Layer 3 protocol
        bearer_capability.default_packet_size = Default packet size
        bearer_capability.packet_window_size = Packet window size
        uil3_additional = Network layer protocol
        interpretation = Interpretation
        presentation_method_protocol_profile = Presentation method
        high_layer_characteristics = High layer characteristics
        extended_high_layer_characteristics = Extended high layer characteristics
        extended_audiovisual_characteristics = Extended audiovisual characteristics
        cause_location = Cause/Location
        cause.recommendation = Recommendation
        cause_value = Cause value
        cause_call.rejection_reason = Rejection reason
        cause_call.condition = Condition
        cause_call.rec_timer = Timer
        cause_call.message_type = Offending message
        call_state = State
        channel.interface_id_present = Interface identifier present
        channel.interface_type = Interface type
        channel.exclusive = Preferred/exclusive
        channel.dchan = D-channel indicator
        channel.selection = Channel selection
        channel.interface_id = Interface identifier
        channel.map = Number/map
        channel.element_type = Channel type
        channel.number = Channel number
        channel.slot_map = Slot map
        progress_indicator.location = Progress indicator/Location
        progress_indicator.description = Progress description
        restart_indicator = Class
        extension_ind_preference = Preference
        extension_ind_new_status = New status
        segment.first segment.not_first = Segments remaining
        segment_type = Segmented message type
        congestion_level = Level
        repeat_indicator = Repeat indication
        q932.nd = Notification description
        signal = Signal value
        number_type = Type of number
        numbering_plan = Numbering plan
        presentation_ind = Presentation
        screening_ind = Screening
        extension.reason = Reason for redirection
        called_party_number.digits = Called party number/Digits
        calling_party_number.digits = Calling party number/Digits
        connected_number.digits = Connected number/Digits
        redirecting_number.digits = Redirecting number/Digits
        party_subaddr.type = Type of subaddress
        party_subaddr.odd_even = Odd/even indicator
        party_subaddr = Subaddress
        display_information = Display/Text
        avaya_display = Display (codeset 6)/Text
        date_time = Year | Month | Day | Hour | Minute | Second
        keypad_facility = Keys
        user.protocol_discriminator = User protocol
        user.string user.bytes = User information
        netid.length = Length of network identification
        netid.type = Type of network identification
        netid.plan = Network identification plan
        netid = Network identification
        netid.facility_specification = Facility specification
        qsig.pc = Category
        qsig.tc = Transit count
        cug_indication = CUG indication
        cug_index_code = CUG index
        cumulative_transit_delay = Cumulative transit delay
        requested_end_to_end_transit_delay = Requested transit delay
        maximum_end_to_end_transit_delay = Maximum transit delay
        transit_delay = Transit delay
        information_rate.incoming = Incoming information rate
        information_rate.outgoing = Outgoing information rate
        information_rate.minimum_incoming = Minimum incoming information rate
        information_rate.minimum_outgoing = Minimum outgoing information rate
        fast_select = Fast select
        pl_request = Expedited data
        pl_binary_confirmation = Delivery confirmation
        pl_modulus = Modulus
        pl_window_size.forward_value = Forward window size
        pl_window_size.backward_value = Backward window size
        packet_size.forward_value = Forward packet size
        packet_size.backward_value = Backward packet size
        reverse_charging_ind = Reverse charging
        """.Split('\n').Select(Parse)];

    private static TsharkFields Parse(string line)
    {
        string[] sides = line.Split(" = ");
        return new([.. sides[0].Split(' ').Select(name => name.StartsWith('q') ? name : "q931." + name)], sides[1].Split(" | "));
    }
}
