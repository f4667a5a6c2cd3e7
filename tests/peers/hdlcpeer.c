/* The HDLC coders of libosmocore and spandsp, for comparison with ours. Input and output are lines of hex.
 *   hdlcpeer osmocom|spandsp encode         frames in, one timeslot stream out
 *   hdlcpeer osmocom|spandsp decode         one stream in, its good frames out
 *   hdlcpeer osmocom|spandsp bench ROUNDS   frames in, the CPU seconds to encode and to decode them out
 */
#include <err.h>
#include <osmocom/core/isdnhdlc.h>
#include <spandsp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include "wire.h"

enum { MAX_LINES = 4096, MAX_STREAM = 4 << 20, BLOCK = 160, PADDING = 16 };

static struct { uint8_t *octets; int length; } lines[MAX_LINES];
static int line_count, next_frame, prints_frames;
static long frames_decoded;
static uint8_t stream[MAX_STREAM];

static void print_hex(const uint8_t *octets, int length)
{
	for (int i = 0; i < length; i++)
		printf("%02x", octets[i]);
	putchar('\n');
}

static void read_lines(void)
{
	char *text = NULL;
	size_t size = 0;
	for (ssize_t got; line_count < MAX_LINES && (got = getline(&text, &size, stdin)) > 1; line_count++) {
		lines[line_count].length = got / 2;
		lines[line_count].octets = malloc(got / 2);
		for (int i = 0; i < got / 2; i++)
			lines[line_count].octets[i] = strtol((char[]){text[2 * i], text[2 * i + 1], 0}, NULL, 16);
	}
	free(text);
}

static void on_frame(void *unused, const uint8_t *frame, int length, int is_good)
{
	(void)unused;
	if (length <= 0 || !is_good)
		return;
	frames_decoded++;
	if (prints_frames)
		print_hex(frame, length);
}

/* It fills whatever room it is given with flags, so it gets no more than the frame needs. */
static int osmocom_encode(void)
{
	struct osmo_isdnhdlc_vars coder;
	int taken, length;
	osmo_isdnhdlc_out_init(&coder, OSMO_HDLC_F_BITREVERSE);
	length = osmo_isdnhdlc_encode(&coder, NULL, 0, &taken, stream, PADDING);
	for (int i = 0; i < line_count; i++)
		for (int done = 0, total = lines[i].length; done < total; done += taken)
			length += osmo_isdnhdlc_encode(&coder, lines[i].octets + done, total - done, &taken, stream + length, total - done);
	for (int end = length + PADDING; length < end;)
		length += osmo_isdnhdlc_encode(&coder, NULL, 0, &taken, stream + length, 1);
	return length;
}

static void osmocom_decode(const uint8_t *octets, int length)
{
	struct osmo_isdnhdlc_vars coder;
	uint8_t frame[1100];
	osmo_isdnhdlc_rcv_init(&coder, OSMO_HDLC_F_BITREVERSE);
	for (int taken; length > 0; octets += taken, length -= taken)
		on_frame(NULL, frame, osmo_isdnhdlc_decode(&coder, octets, length < BLOCK ? length : BLOCK, &taken, frame, sizeof frame), 1);
}

static void spandsp_refill(void *coder)
{
	if (next_frame < line_count)
		hdlc_tx_frame(*(hdlc_tx_state_t **)coder, lines[next_frame].octets, lines[next_frame].length);
	next_frame++;
}

static int spandsp_encode(void)
{
	hdlc_tx_state_t *coder = hdlc_tx_init(NULL, 0, 1, 0, spandsp_refill, &coder);
	int length = 0;
	hdlc_tx_flags(coder, PADDING);
	for (next_frame = 0; next_frame <= line_count;)
		length += hdlc_tx_get(coder, stream + length, BLOCK);
	length += hdlc_tx_get(coder, stream + length, PADDING);
	hdlc_tx_free(coder);
	return length;
}

static void spandsp_decode(const uint8_t *octets, int length)
{
	hdlc_rx_state_t *coder = hdlc_rx_init(NULL, 0, 0, 1, on_frame, NULL);
	for (; length > 0; octets += BLOCK, length -= BLOCK)
		hdlc_rx_put(coder, octets, length < BLOCK ? length : BLOCK);
	hdlc_rx_free(coder);
}

static void bench(int (*encode)(void), void (*decode)(const uint8_t *, int), int rounds)
{
	int length = 0;
	double start = seconds(CLOCK_PROCESS_CPUTIME_ID);
	for (int i = 0; i < rounds; i++)
		length = encode();
	double middle = seconds(CLOCK_PROCESS_CPUTIME_ID);
	for (int i = 0; i < rounds; i++)
		decode(stream, length);
	if (frames_decoded != (long)rounds * line_count)
		errx(1, "%ld of %ld frames came back", frames_decoded, (long)rounds * line_count);
	printf("%.6f %.6f\n", middle - start, seconds(CLOCK_PROCESS_CPUTIME_ID) - middle);
}

int main(int argc, char **argv)
{
	if (argc < 3)
		errx(2, "usage: hdlcpeer osmocom|spandsp encode|decode|bench ROUNDS");
	int is_osmocom = !strcmp(argv[1], "osmocom");
	int (*encode)(void) = is_osmocom ? osmocom_encode : spandsp_encode;
	void (*decode)(const uint8_t *, int) = is_osmocom ? osmocom_decode : spandsp_decode;
	read_lines();
	prints_frames = !strcmp(argv[2], "decode");
	if (prints_frames)
		decode(lines[0].octets, lines[0].length);
	else if (argc > 3)
		bench(encode, decode, atoi(argv[3]));
	else
		print_hex(stream, encode());
	return 0;
}
