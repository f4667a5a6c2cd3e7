/* Usage: relay CHANNEL SOCKET
 * Joins a DAHDI D channel to a SEQPACKET socket, so that pripeer can stand on a span without any code of the stack between. */
#include <dahdi/user.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include "../peers/wire.h"

int main(int argc, char **argv)
{
	if (argc != 3)
		errx(2, "usage: relay CHANNEL SOCKET");
	int number = atoi(argv[1]), channel = open("/dev/dahdi/channel", O_RDWR | O_NONBLOCK), event;
	struct dahdi_bufferinfo buffers = {.numbufs = 32, .bufsize = 1024};
	if (ioctl(channel, DAHDI_SPECIFY, &number) || ioctl(channel, DAHDI_SET_BUFINFO, &buffers))
		err(1, "channel %d", number);

	struct pollfd ends[] = {{channel, POLLIN | POLLPRI, 0}, {wire_listen(argv[2]), POLLIN, 0}};
	char frame[1024];
	while (poll(ends, 2, -1) > 0) {
		if (ends[0].revents & POLLPRI)
			ioctl(channel, DAHDI_GETEVENT, &event);
		for (int from = 0; from < 2; from++) {
			ssize_t length = ends[from].revents & (POLLIN | POLLHUP) ? read(ends[from].fd, frame, sizeof frame) : -1;
			if (length == 0)
				return 0;
			if (length > 0 && write(ends[!from].fd, frame, length) < 0)
				warn("a frame was lost");
		}
	}
	return 1;
}
