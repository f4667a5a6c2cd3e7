/* Acts on libpri's events. */
#include "pripeer.h"

/* The replies libpri leaves to its application, plus --auto-answer and --load. */
static void react(const pri_event *e, struct call *call)
{
	switch (e->e) {
	case PRI_EVENT_RING:
		if (options.overlap && !e->ring.complete)
			pri_need_more_info(pri, respond_to(call), call->channel, false);
		else if (options.auto_answer)
			answer_in_full(call);
		break;
	case PRI_EVENT_INFO_RECEIVED:
		if (options.auto_answer && e->ring.complete)
			answer_in_full(call);
		break;
	case PRI_EVENT_PROCEEDING: call->seen |= SAW_PROCEEDING; break;
	case PRI_EVENT_RINGING:    call->seen |= SAW_ALERTING; break;
	case PRI_EVENT_ANSWER:
		call->seen |= SAW_CONNECT;
		pri_connect_ack(pri, call->handle, 0);
		if (call->load)
			pri_hangup(pri, call->handle, PRI_CAUSE_NORMAL_CLEARING);
		break;
	case PRI_EVENT_HOLD:       pri_hold_ack(pri, call->handle); break;
	case PRI_EVENT_RETRIEVE:   pri_retrieve_ack(pri, call->handle, call->channel); break;
	case PRI_EVENT_HANGUP_REQ: pri_hangup(pri, call->handle, e->hangup.cause); break; /* sends RELEASE */
	case PRI_EVENT_HANGUP: {
		bool normal = e->hangup.cause == PRI_CAUSE_NORMAL_CLEARING || e->hangup.cause == -1;
		pri_hangup(pri, call->handle, e->hangup.cause); /* RELEASE COMPLETE if owed; frees the call */
		forget_call(call, normal);
		break;
	}
	case PRI_EVENT_HANGUP_ACK: forget_call(call, false); break; /* libpri has freed it already */
	}
}

static void accept_rerouting(const struct event_view *view, const struct call *call)
{
	for (int i = 0; view->services && i < view->services->counter_subcmd; i++) {
		const struct pri_subcommand *service = &view->services->subcmd[i];
		if (service->cmd == PRI_SUBCMD_REROUTING)
			pri_rerouting_rsp(pri, call->handle, service->u.rerouting.invoke_id, PRI_REROUTING_RSP_OK_CLEAR);
	}
}

void handle_event(const pri_event *e)
{
	if (!e)
		return;
	struct event_view view = view_of(e);
	struct call *call = view.handle ? call_by_handle(view.handle) : NULL;
	if (e->e == PRI_EVENT_RING) {
		int offered = channel_number(view.channel);
		call = track_call(view.handle, offered > 0 && offered != 0xff ? offered : idle_channel());
		call->owes_response = true;
	}
	if (!options.quiet)
		print_event(e, &view, call);
	serve_services(e, &view);
	if (call) {
		accept_rerouting(&view, call);
		react(e, call);
	} else if (e->e == PRI_EVENT_RESTART) {
		drop_calls_on(channel_number(view.channel));
	} else if (e->e == PRI_EVENT_DCHAN_UP) {
		begin_load();
	}
	top_up_load();
}
