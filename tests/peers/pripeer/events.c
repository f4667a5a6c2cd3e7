/* Prints libpri's events. */
#include "pripeer.h"


struct event_view view_of(const pri_event *e)
{
#define CALL_EVENT(name, member) (struct event_view){name, e->member.channel, e->member.call, e->member.subcmds}
#define LINK_EVENT(name, channel) (struct event_view){name, channel, NULL, NULL}
	switch (e->e) {
	case PRI_EVENT_DCHAN_UP:      return LINK_EVENT("dchan_up", 0);
	case PRI_EVENT_DCHAN_DOWN:    return LINK_EVENT("dchan_down", 0);
	case PRI_EVENT_CONFIG_ERR:    return LINK_EVENT("config_error", 0);
	case PRI_EVENT_RESTART:       return LINK_EVENT("restart", e->restart.channel);
	case PRI_EVENT_RESTART_ACK:   return LINK_EVENT("restart_ack", e->restartack.channel);
	case PRI_EVENT_SERVICE:       return LINK_EVENT("service", e->service.channel);
	case PRI_EVENT_SERVICE_ACK:   return LINK_EVENT("service_ack", e->service_ack.channel);
	case PRI_EVENT_RING:          return CALL_EVENT("setup", ring);
	case PRI_EVENT_INFO_RECEIVED: return CALL_EVENT("information", ring);
	case PRI_EVENT_KEYPAD_DIGIT:  return CALL_EVENT("keypad", digit);
	case PRI_EVENT_SETUP_ACK:     return CALL_EVENT("setup_ack", setup_ack);
	case PRI_EVENT_PROCEEDING:    return CALL_EVENT("proceeding", proceeding);
	case PRI_EVENT_PROGRESS:      return CALL_EVENT("progress", proceeding);
	case PRI_EVENT_RINGING:       return CALL_EVENT("alerting", ringing);
	case PRI_EVENT_ANSWER:        return CALL_EVENT("connect", answer);
	case PRI_EVENT_CONNECT_ACK:   return CALL_EVENT("connect_ack", connect_ack);
	case PRI_EVENT_HANGUP_REQ:    return CALL_EVENT("disconnect", hangup);
	case PRI_EVENT_HANGUP:        return CALL_EVENT("hangup", hangup);
	case PRI_EVENT_HANGUP_ACK:    return CALL_EVENT("hangup_ack", hangup);
	case PRI_EVENT_NOTIFY:        return CALL_EVENT("notify", notify);
	case PRI_EVENT_FACILITY:      return CALL_EVENT("facility", facility);
	case PRI_EVENT_HOLD:          return CALL_EVENT("hold", hold);
	case PRI_EVENT_HOLD_ACK:      return CALL_EVENT("hold_ack", hold_ack);
	case PRI_EVENT_HOLD_REJ:      return CALL_EVENT("hold_reject", hold_rej);
	case PRI_EVENT_RETRIEVE:      return CALL_EVENT("retrieve", retrieve);
	case PRI_EVENT_RETRIEVE_ACK:  return CALL_EVENT("retrieve_ack", retrieve_ack);
	case PRI_EVENT_RETRIEVE_REJ:  return CALL_EVENT("retrieve_reject", retrieve_rej);
	default:                      return LINK_EVENT("unknown", 0);
	}
}

static void put_service(const struct pri_subcommand *service)
{
	const typeof(service->u) *u = &service->u;
	printf("{\"subcmd\":%d", service->cmd);
	switch (service->cmd) {
	case PRI_SUBCMD_CONNECTED_LINE:
		put_text("connected_number", u->connected_line.id.number.str);
		put_text("connected_name", u->connected_line.id.name.str);
		break;
	case PRI_SUBCMD_REDIRECTING:
		put_text("redirected_from", u->redirecting.from.number.str);
		put_text("redirected_to", u->redirecting.to.number.str);
		break;
	case PRI_SUBCMD_REROUTING:
		put_text("reroute_to", u->rerouting.deflection.to.number.str);
		break;
	case PRI_SUBCMD_AOC_D:
		if (u->aoc_d.charge == PRI_AOC_DE_CHARGE_UNITS)
			put_number("aoc_d_units", u->aoc_d.recorded.unit.item[0].number);
		break;
	case PRI_SUBCMD_AOC_E:
		if (u->aoc_e.charge == PRI_AOC_DE_CHARGE_UNITS)
			put_number("aoc_e_units", u->aoc_e.recorded.unit.item[0].number);
		break;
	}
	putchar('}');
}

static void put_details(const pri_event *e)
{
	switch (e->e) {
	case PRI_EVENT_RING:
		put_text("calling", e->ring.callingnum);
		put_text("name", e->ring.callingname);
		put_text("redirecting", e->ring.redirectingnum);
		put_number("bearer", e->ring.ctype);
		/* fall through */
	case PRI_EVENT_INFO_RECEIVED:
		put_text("called", e->ring.callednum);
		put_number("complete", e->ring.complete);
		break;
	case PRI_EVENT_HANGUP_REQ:
	case PRI_EVENT_HANGUP:
	case PRI_EVENT_HANGUP_ACK:   put_number("cause", e->hangup.cause); break;
	case PRI_EVENT_HOLD_REJ:     put_number("cause", e->hold_rej.cause); break;
	case PRI_EVENT_RETRIEVE_REJ: put_number("cause", e->retrieve_rej.cause); break;
	case PRI_EVENT_PROGRESS:     put_number("progress_mask", e->proceeding.progressmask); break;
	case PRI_EVENT_KEYPAD_DIGIT: put_text("digits", e->digit.digits); break;
	case PRI_EVENT_NOTIFY:       put_number("indicator", e->notify.info); break;
	case PRI_EVENT_FACILITY:     put_text("name", e->facility.callingname); break;
	case PRI_EVENT_SERVICE:      put_number("status", e->service.changestatus); break;
	case PRI_EVENT_SERVICE_ACK:  put_number("status", e->service_ack.changestatus); break;
	case PRI_EVENT_CONFIG_ERR:   put_text("text", e->err.err); break;
	}
}

void print_event(const pri_event *e, const struct event_view *view, const struct call *call)
{
	begin_event(view->name);
	if (call)
		put_number("id", call->id);
	if (view->channel)
		put_number("channel", channel_number(view->channel));
	put_details(e);
	if (view->services && view->services->counter_subcmd) {
		for (int i = 0; i < view->services->counter_subcmd; i++) {
			fputs(i ? "," : ",\"services\":[", stdout);
			put_service(&view->services->subcmd[i]);
		}
		putchar(']');
	}
	end_event();
}
