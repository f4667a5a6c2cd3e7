/*
 * pripeer: a line-driven ISDN PRI test peer on Debian's libpri.
 *
 * The D channel is an AF_UNIX SOCK_SEQPACKET socket: one LAPD frame per datagram, address field
 * first, then two FCS placeholder bytes. Commands come from stdin, events go to stdout as JSON
 * lines. Calls in either direction are numbered 1, 2, 3... and commands name them by that id.
 * The peer exits on "quit" or when the socket closes; end of stdin alone does not stop it.
 */
#include <poll.h>

#include "pripeer.h"

enum { LINKTYPE_LINUX_LAPD = 177 };

struct pri *pri;
bool running = true;
static FILE *pcap;

static void on_libpri_error(struct pri *, char *text) { report_error("libpri", text); }
static void on_libpri_message(struct pri *, char *text) { fputs(text, stderr); }

static void capture(const void *frame, int size, bool sent)
{
	/* Linux cooked header: direction, ARPHRD_LAPD, a 1-byte address "we are the network", ETH_P_LAPD. */
	const uint8_t cooked[16] = {0, sent ? 4 : 0, 0x20, 0xfd, 0, 1, options.network, [15] = 0x30};
	if (pcap)
		pcap_append(pcap, cooked, sizeof cooked, frame, size - FCS_SIZE);
}

static int read_frame(struct pri *p, void *frame, int capacity)
{
	int size = recv(pri_fd(p), frame, capacity, 0);
	if (size <= 0)
		running = false;
	if (size <= FCS_SIZE)
		return 0;
	capture(frame, size, false);
	return size;
}

/* A closed socket is left for read_frame to notice. */
static int write_frame(struct pri *p, void *frame, int size)
{
	capture(frame, size, true);
	send(pri_fd(p), frame, size, MSG_NOSIGNAL);
	return size;
}


static void start_libpri(int fd)
{
	pri_set_error(on_libpri_error);
	pri_set_message(on_libpri_message);
	pri = pri_new_cb(fd, options.network ? PRI_NETWORK : PRI_CPE, options.sw->libpri_id, read_frame, write_frame, NULL);
	if (!pri)
		errx(1, "pri_new_cb failed");
	pri_set_debug(pri, options.debug);
	pri_set_overlapdial(pri, options.overlap);
	if (!options.no_facility)
		pri_facility_enable(pri); /* names and the like as ROSE operations in SETUP */
	pri_set_service_message_support(pri, true);
	pri_hangup_fix_enable(pri, true);  /* clear as Q.931 5.3.2 says, not by cause value alone */
	pri_connect_ack_enable(pri, true); /* otherwise a received CONNECT ACK raises no event */
	pri_hold_enable(pri, true);
	pri_reroute_enable(pri, true);
	pri_aoc_events_enable(pri, true);
	pri_mcid_enable(pri, true);
}

int main(int argc, char **argv)
{
	parse_options(argc, argv);
	setvbuf(stdout, NULL, _IOLBF, 0);
	if (options.pcap)
		pcap = pcap_create(options.pcap, LINKTYPE_LINUX_LAPD);
	start_libpri(options.listen ? wire_listen(options.listen) : wire_connect(options.connect));
	prepare_load();

	struct pollfd watched[] = {{.fd = pri_fd(pri), .events = POLLIN},
	                           {.fd = options.load ? -1 : STDIN_FILENO, .events = POLLIN}};
	while (running && !(options.load && load_is_over())) {
		poll(watched, COUNT(watched), ms_until(pri_schedule_next(pri), 100));
		if (watched[0].revents)
			handle_event(pri_check_event(pri));
		if (watched[1].revents && !read_commands())
			watched[1].fd = -1;
		handle_event(pri_schedule_run(pri));
	}
	return options.load ? report_load() : 0;
}
