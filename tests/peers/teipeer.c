/*
 * teipeer SOCKET user|network: libpri as one end of a multipoint basic access, for TEI management.
 * It keeps layer 2 up, answers every call, and exits when the socket closes.
 */
#include <libpri.h>
#include <poll.h>
#include <stdlib.h>

#include "wire.h"

int main(int argc, char **argv)
{
	if (argc != 3)
		errx(2, "usage: teipeer SOCKET user|network");
	struct pollfd line = {.fd = wire_connect(argv[1]), .events = POLLIN};
	struct pri *pri = pri_new_bri(line.fd, 0, strcmp(argv[2], "network") ? PRI_CPE : PRI_NETWORK, PRI_SWITCH_EUROISDN_E1);
	if (!pri)
		errx(1, "pri_new_bri failed");
	pri_persistent_layer2_option(pri, PRI_L2_PERSISTENCE_KEEP_UP);

	while (poll(&line, 1, ms_until(pri_schedule_next(pri), 100)) >= 0 && !(line.revents & (POLLHUP | POLLERR))) {
		pri_event *event = line.revents ? pri_check_event(pri) : pri_schedule_run(pri);
		if (event && event->e == PRI_EVENT_RING)
			pri_answer(pri, event->ring.call, event->ring.channel, 0);
	}
	return 0;
}
