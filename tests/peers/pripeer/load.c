/* --load: makes calls, and counts how they end. */
#include "pripeer.h"

enum { LOAD_STALL_SECONDS = 10 };

static struct {
	long started, completed, failed;
	double began, last_finish;
} load;

/* The link too must come up within LOAD_STALL_SECONDS. */
void prepare_load(void) { load.last_finish = seconds(CLOCK_MONOTONIC); }

void begin_load(void)
{
	if (!load.began)
		load.began = load.last_finish = seconds(CLOCK_MONOTONIC);
}

void count_load_call(bool completed)
{
	++*(completed ? &load.completed : &load.failed);
	load.last_finish = seconds(CLOCK_MONOTONIC);
}

void top_up_load(void)
{
	while (load.began && load.started < options.load && load.started - load.completed - load.failed < options.concurrent) {
		struct call *call = originate("5551234567", "5557654321", 0, NULL);
		if (!call)
			return;
		call->load = true;
		load.started++;
	}
}

/*
 * libpri has no T301 or T310, so a stalled peer is caught here. After the last call we linger,
 * because final RELEASE COMPLETEs may still be queued behind the Q.921 window.
 */
bool load_is_over(void)
{
	bool all_finished = load.completed + load.failed == options.load;
	return seconds(CLOCK_MONOTONIC) - load.last_finish > (all_finished ? 0.2 : LOAD_STALL_SECONDS);
}

int report_load(void)
{
	double elapsed = load.began ? load.last_finish - load.began : 0;
	begin_event("load");
	put_number("completed", load.completed);
	put_number("failed", options.load - load.completed);
	put_number("calls", libpri_call_count());
	printf(",\"seconds\":%.3f,\"calls_per_second\":%.0f", elapsed, elapsed > 0 ? load.completed / elapsed : 0);
	end_event();
	return load.completed != options.load;
}
