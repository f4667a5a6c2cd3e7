/*
 * pripeer's commands and events for supplementary services. The command "services" switches on
 * libpri's call completion and transfer, and a JSON line of its own for each service event.
 */
#include "pripeer.h"

static bool services_on;

/* ---- Events ---- */

static void put_subaddress(const char *key, const struct pri_party_subaddress *subaddress)
{
	put_text(key, subaddress->valid ? (const char *)subaddress->data : "");
}

static void put_party(const struct pri_party_id *party)
{
	put_text("number", party->number.str);
	put_number("presentation", party->number.presentation & PRI_PRES_RESTRICTION);
	put_text("name", party->name.str);
	put_subaddress("subaddress", &party->subaddress);
}

static void put_diversion(const struct pri_party_redirecting *diversion)
{
	put_text("from", diversion->from.number.str);
	put_text("from_name", diversion->from.name.str);
	put_text("to", diversion->to.number.str);
	put_number("reason", diversion->reason);
	put_number("count", diversion->count);
}

static void put_price(const char *currency, const struct pri_aoc_amount *amount)
{
	put_text("currency", currency);
	put_number("amount", amount->cost);
	put_number("multiplier", amount->multiplier);
}

static void put_tariff(const struct pri_subcmd_aoc_s *tariff)
{
	const struct pri_aoc_duration *duration = &tariff->item[0].rate.duration;
	if (!tariff->num_items || tariff->item[0].rate_type != PRI_AOC_RATE_TYPE_DURATION)
		return;
	put_price(duration->currency, &duration->amount);
	put_number("period", duration->time.length);
	put_number("scale", duration->time.scale);
}

static void put_charge(int kind, const struct pri_aoc_recorded_currency *money, const struct pri_aoc_recorded_units *units)
{
	if (kind == PRI_AOC_DE_CHARGE_CURRENCY)
		put_price(money->currency, &money->amount);
	else if (kind == PRI_AOC_DE_CHARGE_UNITS)
		put_number("units", units->item[0].number);
}

static void print_service(const struct pri_subcommand *service)
{
	const typeof(service->u) *u = &service->u;
	switch (service->cmd) {
#define EVENT(command, name, fields) case PRI_SUBCMD_##command: begin_event(name); fields; end_event(); break
	EVENT(CONNECTED_LINE, "connected_line", put_party(&u->connected_line.id));
	EVENT(REDIRECTING, "redirecting", put_diversion(&u->redirecting));
	EVENT(REROUTING, "rerouting", put_diversion(&u->rerouting.deflection));
	EVENT(TRANSFER_CALL, "transfer", (put_number("first", call_by_handle(u->transfer.call_1)->id),
	                                  put_number("second", call_by_handle(u->transfer.call_2)->id)));
	EVENT(AOC_S, "aoc_s", put_tariff(&u->aoc_s));
	EVENT(AOC_D, "aoc_d", put_charge(u->aoc_d.charge, &u->aoc_d.recorded.money, &u->aoc_d.recorded.unit));
	EVENT(AOC_E, "aoc_e", put_charge(u->aoc_e.charge, &u->aoc_e.recorded.money, &u->aoc_e.recorded.unit));
	EVENT(AOC_CHARGING_REQ, "aoc_request", put_number("kind", u->aoc_request.charging_request));
	EVENT(AOC_CHARGING_REQ_RSP, "aoc_response", (put_number("status", u->aoc_request_response.charging_response),
	                                             put_tariff(&u->aoc_request_response.aoc_s)));
	EVENT(MCID_REQ, "mcid_request", put_party(&u->mcid_req.originator));
	EVENT(MCID_RSP, "mcid_response", (put_number("status", u->mcid_rsp.status), put_number("code", u->mcid_rsp.fail_code)));
	EVENT(CC_AVAILABLE, "cc_available", put_number("cc", u->cc_available.cc_id));
	EVENT(CC_REQ, "cc_request", (put_number("cc", u->cc_request.cc_id), put_number("mode", u->cc_request.mode)));
	EVENT(CC_REQ_RSP, "cc_response", put_number("status", u->cc_request_rsp.status));
	EVENT(CC_REMOTE_USER_FREE, "cc_user_free", put_number("cc", u->cc_remote_user_free.cc_id));
	EVENT(CC_STATUS, "cc_status", put_number("status", u->cc_status.status));
	EVENT(CC_CALL, "cc_call", put_number("cc", u->cc_call.cc_id));
	EVENT(CC_CANCEL, "cc_cancel", put_number("cc", u->cc_cancel.cc_id));
#undef EVENT
	}
}

static void print_parties(const pri_event_ring *setup)
{
	begin_event("parties");
	put_party(&setup->calling);
	put_subaddress("called_subaddress", &setup->called_subaddress);
	put_text("keypad", setup->keypad_digits);
	end_event();
}

static void print_user_user(const pri_event *e)
{
	const char *text = e->e == PRI_EVENT_RING ? e->ring.useruserinfo
	                 : e->e == PRI_EVENT_RINGING ? e->ringing.useruserinfo
	                 : e->e == PRI_EVENT_ANSWER ? e->answer.useruserinfo
	                 : e->e == PRI_EVENT_HANGUP_REQ ? e->hangup.useruserinfo : "";
	if (!*text)
		return;
	begin_event("user_user");
	put_text("text", text);
	end_event();
}

static struct pri_subcmd_aoc_s cents_a_minute(long cents)
{
	return (struct pri_subcmd_aoc_s){.num_items = 1, .item = {{
		.chargeable = PRI_AOC_CHARGED_ITEM_BASIC_COMMUNICATION,
		.rate_type = PRI_AOC_RATE_TYPE_DURATION,
		.rate.duration = {{cents, PRI_AOC_MULTIPLIER_HUNDREDTH}, {1, PRI_AOC_TIME_SCALE_MINUTE}, .currency = "EUR"},
	}}};
}

/* Grants the requests that libpri leaves to its application. */
static void grant(const struct pri_subcommand *service, q931_call *handle)
{
	const typeof(service->u) *u = &service->u;
	const struct pri_subcmd_aoc_s tariff = cents_a_minute(9);
	if (service->cmd == PRI_SUBCMD_CC_REQ)
		pri_cc_req_rsp(pri, u->cc_request.cc_id, 0);
	else if (service->cmd == PRI_SUBCMD_TRANSFER_CALL)
		pri_transfer_rsp(pri, u->transfer.call_1, u->transfer.invoke_id, true);
	else if (service->cmd == PRI_SUBCMD_AOC_CHARGING_REQ && u->aoc_request.charging_request == PRI_AOC_REQUEST_S)
		pri_aoc_s_request_response_send(pri, handle, u->aoc_request.invoke_id, &tariff);
}

void serve_services(const pri_event *e, const struct event_view *view)
{
	if (!services_on)
		return;
	if (e->e == PRI_EVENT_RING)
		print_parties(&e->ring);
	print_user_user(e);
	/* Sending reuses libpri's list, so work from a copy. */
	const struct pri_subcommands services = view->services ? *view->services : (struct pri_subcommands){0};
	for (int i = 0; i < services.counter_subcmd; i++) {
		print_service(&services.subcmd[i]);
		grant(&services.subcmd[i], view->handle);
	}
}

/* ---- Commands ---- */

static int do_services(struct call *)
{
	services_on = true;
	pri_cc_enable(pri, true);
	pri_transfer_enable(pri, true);
	begin_event("services");
	end_event();
	return 0;
}

static struct pri_party_subaddress nsap(const char *text)
{
	struct pri_party_subaddress subaddress = {.valid = 1};
	subaddress.length = snprintf((char *)subaddress.data, sizeof subaddress.data, "%s", text);
	return subaddress;
}

static int do_call_with(struct call *)
{
	struct call *call = track_call(pri_new_call(pri), idle_channel());
	struct pri_sr *setup = pri_sr_new();
	long completes = -1;
	pri_sr_set_channel(setup, call->channel, true, false);
	pri_sr_set_bearer(setup, PRI_TRANS_CAP_SPEECH, options.sw->e1 ? PRI_LAYER_1_ALAW : PRI_LAYER_1_ULAW);
	pri_sr_set_called(setup, next_word(), PRI_NATIONAL_ISDN, true);
	struct pri_party_id caller = party(next_word());
	for (char *key; *(key = next_word());) {
		char *value = next_word();
		const struct pri_party_subaddress subaddress = nsap(value);
		const struct pri_party_redirecting diversion = {.from = party(value), .count = 1, .reason = PRI_REDIR_FORWARD_ON_BUSY};
		if (!strcmp(key, "presentation")) caller.number.presentation = atoi(value);
		else if (!strcmp(key, "subaddress")) caller.subaddress = subaddress;
		else if (!strcmp(key, "called-subaddress")) pri_sr_set_called_subaddress(setup, &subaddress);
		else if (!strcmp(key, "user-user")) pri_sr_set_useruser(setup, value);
		else if (!strcmp(key, "keypad")) pri_sr_set_keypad_digits(setup, value);
		else if (!strcmp(key, "diverted-by")) pri_sr_set_redirecting_parties(setup, &diversion);
		else if (!strcmp(key, "aoc")) pri_sr_set_aoc_charging_request(setup, atoi(value));
		else if (!strcmp(key, "completes")) completes = atol(value);
		else report_error(key, "unknown key");
	}
	pri_sr_set_caller_party(setup, &caller);
	int result = completes < 0 ? pri_setup(pri, call->handle, setup) : pri_cc_call(pri, completes, call->handle, setup);
	pri_sr_free(setup);
	return result;
}

static int do_connected_restricted(struct call *call)
{
	struct pri_party_connected_line line = {party(next_word())};
	line.id.number.presentation = PRES_PROHIB_USER_NUMBER_NOT_SCREENED;
	return pri_connected_line_update(pri, call->handle, &line);
}

static int do_user_user(struct call *call)
{
	pri_call_set_useruser(call->handle, next_word());
	return 0;
}

static int do_aoc_s(struct call *call)
{
	const struct pri_subcmd_aoc_s tariff = cents_a_minute(next_number(1));
	return pri_aoc_s_send(pri, call->handle, &tariff);
}

static int do_diverted(struct call *call)
{
	struct pri_party_redirecting diversion = {.to = party(next_word()), .count = 1, .reason = PRI_REDIR_FORWARD_ON_NO_REPLY};
	return pri_redirecting_update(pri, call->handle, &diversion);
}

static int do_cc_offer(struct call *call) { return pri_cc_available(pri, call->handle) < 0; }
static int do_cc_request(struct call *) { long cc = next_number(0); return pri_cc_req(pri, cc, next_number(0)); }
static int do_cc_status(struct call *) { long cc = next_number(0); pri_cc_status(pri, cc, next_number(0)); return 0; }
static int do_cc_free(struct call *) { pri_cc_remote_user_free(pri, next_number(0)); return 0; }
static int do_cc_cancel(struct call *) { pri_cc_cancel(pri, next_number(0)); return 0; }

const struct command service_commands[] = {
	{"services", "", do_services},
	{"call-with", "CALLED CALLING [presentation|subaddress|called-subaddress|user-user|keypad|diverted-by|aoc|completes VALUE]...",
	 do_call_with},
	{"connected-restricted", "ID NUMBER", do_connected_restricted},
	{"user-user", "ID TEXT (sent with the next message)", do_user_user},
	{"aoc-s", "ID CENTS_A_MINUTE", do_aoc_s},
	{"diverted", "ID TO", do_diverted},
	{"cc-offer", "ID (sent with the next ALERTING or DISCONNECT)", do_cc_offer},
	{"cc-request", "CC 0|1 (busy, no reply)", do_cc_request},
	{"cc-status", "CC 0|1 (the caller is free, busy)", do_cc_status},
	{"cc-free", "CC", do_cc_free},
	{"cc-cancel", "CC", do_cc_cancel},
	{0},
};
