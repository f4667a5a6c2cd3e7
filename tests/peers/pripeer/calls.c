/* The table of calls. */
#include "pripeer.h"

enum { MAX_CALLS = 256 };

static struct call calls[MAX_CALLS];

/* libpri packs a channel as number | interface << 8 | flags; negative means all or any. */
int channel_number(int packed) { return packed < 0 ? -1 : packed & 0xff; }

struct call *call_by_handle(const q931_call *handle)
{
	for (struct call *call = calls; call < calls + MAX_CALLS; call++)
		if (call->handle == handle)
			return call;
	return NULL;
}

struct call *call_by_id(long id)
{
	for (struct call *call = calls; call < calls + MAX_CALLS; call++)
		if (call->handle && call->id == id)
			return call;
	return NULL;
}

struct call *track_call(q931_call *handle, int channel)
{
	static long last_id;
	struct call *call = call_by_handle(NULL);
	if (!call || !handle)
		errx(1, "too many calls");
	*call = (struct call){.handle = handle, .id = ++last_id, .channel = channel};
	return call;
}

/* The calls that libpri itself holds. */
int libpri_call_count(void)
{
	int count = MAX_CALLS;
	char *status = pri_dump_info_str(pri);
	sscanf(strstr(status, "active-calls:") ?: "", "active-calls:%d", &count);
	free(status);
	return count;
}

/* The lowest idle B channel, or 0 if there is none. */
int idle_channel(void)
{
	uint32_t idle = options.sw->e1 ? 0xfffefffe : 0x00fffffe;
	for (struct call *call = calls; call < calls + MAX_CALLS; call++)
		if (call->handle && call->channel > 0 && call->channel < 32)
			idle &= ~(1u << call->channel);
	return idle ? __builtin_ctz(idle) : 0;
}

struct pri_party_id party(const char *number)
{
	struct pri_party_id id = {.number = {.valid = 1, .plan = PRI_NATIONAL_ISDN}};
	snprintf(id.number.str, sizeof id.number.str, "%s", number);
	return id;
}

/* Channel 0 picks the lowest idle one. The channel is always requested as exclusive. */
struct call *originate(char *called, char *calling, int channel, char *name)
{
	if (!channel && !(channel = idle_channel()))
		return NULL;
	struct call *call = track_call(pri_new_call(pri), channel);
	struct pri_sr *setup = pri_sr_new();
	pri_sr_set_channel(setup, channel, true, false);
	pri_sr_set_bearer(setup, PRI_TRANS_CAP_SPEECH, options.sw->e1 ? PRI_LAYER_1_ALAW : PRI_LAYER_1_ULAW);
	pri_sr_set_called(setup, called, PRI_NATIONAL_ISDN, !options.overlap);
	pri_sr_set_caller(setup, calling, name, PRI_NATIONAL_ISDN, PRES_ALLOWED_USER_NUMBER_NOT_SCREENED);
	if (pri_setup(pri, call->handle, setup)) {
		pri_destroycall(pri, call->handle);
		call->handle = NULL;
	}
	pri_sr_free(setup);
	return call->handle ? call : NULL;
}

q931_call *respond_to(struct call *call)
{
	call->owes_response = false;
	return call->handle;
}

void answer_in_full(struct call *call)
{
	pri_proceeding(pri, respond_to(call), call->channel, false);
	pri_acknowledge(pri, call->handle, call->channel, false);
	pri_answer(pri, call->handle, call->channel, false);
}

void forget_call(struct call *call, bool released_by_peer)
{
	call->handle = NULL;
	if (call->load)
		count_load_call(released_by_peer && call->seen == SAW_WHOLE_CALL);
}

/* libpri acknowledges a RESTART but leaves the calls on those channels (-1: all) for us to drop. */
void drop_calls_on(int channel)
{
	for (struct call *call = calls; call < calls + MAX_CALLS; call++)
		if (call->handle && (channel < 0 || call->channel == channel)) {
			pri_destroycall(pri, call->handle);
			forget_call(call, false);
		}
}

/* Rejecting with RELEASE COMPLETE frees a call with no event; only libpri's status text shows it. */
bool libpri_freed_a_call(void)
{
	int tracked = 0;
	for (struct call *call = calls; call < calls + MAX_CALLS; call++)
		tracked += call->handle != NULL;
	return libpri_call_count() < tracked;
}
