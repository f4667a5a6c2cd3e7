/*
 * dsppeer: Debian's spandsp as an outside opinion on audio. Samples are 16 bits in host order at 8 kHz.
 *   dsppeer g711             prints four lines of numbers: A-law and mu-law decoded, A-law as mu-law, mu-law as A-law
 *   dsppeer hear FILE        prints the DTMF digits in a file of samples
 *   dsppeer dial DIGITS FILE writes DTMF digits to a file of samples
 *   dsppeer prbs 11|15       prints 10000 octets of an O.150 pattern in hex
 */
#include <err.h>
#include <spandsp.h>
#include <stdio.h>
#include <string.h>

enum { BLOCK = 160 };

static void print_g711(void)
{
	for (int table = 0; table < 4; table++)
		for (int octet = 0; octet < 256; octet++) {
			int values[] = {alaw_to_linear(octet), ulaw_to_linear(octet), alaw_to_ulaw(octet), ulaw_to_alaw(octet)};
			printf("%d%c", values[table], octet < 255 ? ' ' : '\n');
		}
}

static FILE *open_or_exit(const char *path, const char *mode)
{
	FILE *file = fopen(path, mode);
	if (!file)
		err(1, "%s", path);
	return file;
}

static void hear(FILE *file)
{
	dtmf_rx_state_t *receiver = dtmf_rx_init(NULL, NULL, NULL);
	int16_t samples[BLOCK];
	char digits[BLOCK];
	for (size_t count; (count = fread(samples, sizeof *samples, BLOCK, file));) {
		dtmf_rx(receiver, samples, count);
		fwrite(digits, 1, dtmf_rx_get(receiver, digits, BLOCK - 1), stdout);
	}
}

static void dial(const char *digits, FILE *file)
{
	dtmf_tx_state_t *transmitter = dtmf_tx_init(NULL);
	int16_t samples[BLOCK];
	dtmf_tx_put(transmitter, digits, -1);
	for (int count; (count = dtmf_tx(transmitter, samples, BLOCK));)
		fwrite(samples, sizeof *samples, count, file);
}

static void print_pattern(int pattern)
{
	bert_state_t *bert = bert_init(NULL, 0, pattern, 300, 20);
	for (int count = 0; count < 10000; count++) {
		int octet = 0;
		for (int bit = 0; bit < 8; bit++)
			octet = octet << 1 | bert_get_bit(bert);
		printf("%02x", octet);
	}
}

int main(int argc, char **argv)
{
	if (argc == 2 && !strcmp(argv[1], "g711"))
		print_g711();
	else if (argc == 3 && !strcmp(argv[1], "hear"))
		hear(open_or_exit(argv[2], "rb"));
	else if (argc == 4 && !strcmp(argv[1], "dial"))
		dial(argv[2], open_or_exit(argv[3], "wb"));
	else if (argc == 3 && !strcmp(argv[1], "prbs"))
		print_pattern(strcmp(argv[2], "11") ? BERT_PATTERN_ITU_O151_15 : BERT_PATTERN_ITU_O152_11);
	else
		errx(2, "usage: dsppeer g711 | hear FILE | dial DIGITS FILE | prbs 11|15");
	return 0;
}
