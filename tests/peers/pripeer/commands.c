/* The commands for calls and channels. */
#include "pripeer.h"


static int do_call(struct call *)
{
	char *called = next_word(), *calling = next_word();
	int channel = next_number(0);
	if (!*called || !*calling)
		return -1;
	struct call *call = originate(strcmp(called, "-") ? called : "", strcmp(calling, "-") ? calling : NULL,
	                              channel, remaining_text());
	if (!call)
		return -1;
	begin_event("calling");
	put_number("id", call->id);
	put_number("channel", call->channel);
	end_event();
	return 0;
}

static int do_digits(struct call *call)
{
	int result = 0;
	for (char *digit = next_word(); *digit; digit++)
		result |= pri_information(pri, call->handle, *digit);
	return result;
}

static int do_proceed(struct call *call) { return pri_proceeding(pri, respond_to(call), call->channel, false); }
static int do_alert(struct call *call) { return pri_acknowledge(pri, respond_to(call), call->channel, false); }
static int do_progress(struct call *call) { return pri_progress(pri, respond_to(call), call->channel, true); }
static int do_answer(struct call *call) { return pri_answer(pri, respond_to(call), call->channel, false); }
static int do_hold(struct call *call) { return pri_hold(pri, call->handle); }
static int do_retrieve(struct call *call) { return pri_retrieve(pri, call->handle, call->channel); }
static int do_notify(struct call *call) { return pri_notify(pri, call->handle, call->channel, next_number(0)); }
static int do_keypad(struct call *call) { return pri_keypad_facility(pri, call->handle, next_word()); }
static int do_mcid(struct call *call) { return pri_mcid_req_send(pri, call->handle); }
static int do_quit(struct call *) { running = false; return 0; }

static int do_status(struct call *)
{
	begin_event("status");
	put_number("calls", libpri_call_count());
	end_event();
	return 0;
}

static bool libpri_rejects_setup_with(int cause)
{
	return cause == PRI_CAUSE_UNALLOCATED || cause == PRI_CAUSE_NORMAL_CIRCUIT_CONGESTION
	    || cause == PRI_CAUSE_REQUESTED_CHAN_UNAVAIL || cause == PRI_CAUSE_INVALID_CALL_REFERENCE
	    || cause == PRI_CAUSE_IDENTIFIED_CHANNEL_NOTEXIST || cause == PRI_CAUSE_INCOMPATIBLE_DESTINATION;
}

static int do_hangup(struct call *call)
{
	int cause = next_number(PRI_CAUSE_NORMAL_CLEARING);
	if (call->owes_response && !libpri_rejects_setup_with(cause))
		do_proceed(call); /* or libpri would send nothing at all */
	int result = pri_hangup(pri, call->handle, cause);
	if (libpri_freed_a_call())
		forget_call(call, false);
	return result;
}

static int do_restart(struct call *)
{
	int channel = next_number(0);
	if (channel <= 0)
		return -1;
	drop_calls_on(channel);
	return pri_reset(pri, channel);
}

static int do_service(struct call *)
{
	int channel = next_number(-1);
	return pri_maintenance_service(pri, 0, channel, next_number(0));
}

static struct pri_aoc_recorded_units next_units(void)
{
	return (struct pri_aoc_recorded_units){.num_items = 1, .item = {{.number = next_number(1), .type = -1}}};
}

static int do_aoc_d(struct call *call)
{
	struct pri_subcmd_aoc_d aoc = {.charge = PRI_AOC_DE_CHARGE_UNITS, .recorded.unit = next_units()};
	return pri_aoc_d_send(pri, call->handle, &aoc);
}

static int do_aoc_e(struct call *call)
{
	struct pri_subcmd_aoc_e aoc = {.charge = PRI_AOC_DE_CHARGE_UNITS, .recorded.unit = next_units()};
	return pri_aoc_e_send(pri, call->handle, &aoc);
}

static int do_reroute(struct call *call)
{
	enum { NOTIFY_WITH_NUMBER = 2 };
	struct pri_party_redirecting deflection = {.to = party(next_word()), .count = 1, .reason = PRI_REDIR_UNCONDITIONAL};
	deflection.from = party(next_word());
	return pri_reroute_call(pri, call->handle, NULL, &deflection, NOTIFY_WITH_NUMBER);
}

static int do_connected(struct call *call)
{
	struct pri_party_connected_line line = {party(next_word())};
	const char *name = remaining_text();
	snprintf(line.id.name.str, sizeof line.id.name.str, "%s", name ?: "");
	line.id.name.valid = name != NULL;
	line.id.name.char_set = PRI_CHAR_SET_ISO8859_1;
	return pri_connected_line_update(pri, call->handle, &line);
}

static int do_transfer(struct call *call)
{
	struct call *other = call_by_id(next_number(0));
	return other ? pri_channel_bridge(call->handle, other->handle) : -1;
}

/* Q.SIG only: libpri refuses ETSI MWI except as a point-to-multipoint BRI network. */
static int do_mwi(struct call *)
{
	char *mailbox = next_word();
	if (options.sw->libpri_id != PRI_SWITCH_QSIG || !*mailbox)
		return -1;
	q931_call *handle = track_call(pri_new_call(pri), 0)->handle;
	return (next_number(1) ? pri_mwi_activate : pri_mwi_deactivate)(pri, handle, mailbox, PRI_UNKNOWN, NULL,
		PRES_ALLOWED_USER_NUMBER_NOT_SCREENED, mailbox, PRI_UNKNOWN);
}

const struct command call_commands[] = {
	{"call", "CALLED|- CALLING|- [CHANNEL|0] [NAME...]", do_call},
	{"digits", "ID DIGITS", do_digits},
	{"proceed", "ID", do_proceed},
	{"alert", "ID", do_alert},
	{"progress", "ID", do_progress},
	{"answer", "ID", do_answer},
	{"hangup", "ID [CAUSE]", do_hangup},
	{"hold", "ID", do_hold},
	{"retrieve", "ID", do_retrieve},
	{"notify", "ID INDICATOR", do_notify},
	{"keypad", "ID DIGITS", do_keypad},
	{"aoc-d", "ID UNITS", do_aoc_d},
	{"aoc-e", "ID UNITS (sent with the next clearing message)", do_aoc_e},
	{"reroute", "ID TO FROM", do_reroute},
	{"connected", "ID NUMBER [NAME...]", do_connected},
	{"transfer", "ID OTHER_ID", do_transfer},
	{"mcid", "ID", do_mcid},
	{"mwi", "MAILBOX 1|0", do_mwi},
	{"restart", "CHANNEL", do_restart},
	{"service", "CHANNEL|-1 STATUS (0 in service, 1 maintenance, 2 out of service)", do_service},
	{"status", "", do_status},
	{"quit", "", do_quit},
	{0},
};
