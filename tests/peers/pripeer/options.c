/* The command line. */
#include <getopt.h>

#include "pripeer.h"

static const struct switch_type switch_types[] = {
	{"euroisdn", PRI_SWITCH_EUROISDN_E1, true}, {"qsig", PRI_SWITCH_QSIG, true},
	{"ni2", PRI_SWITCH_NI2, false},             {"dms100", PRI_SWITCH_DMS100, false},
	{"4ess", PRI_SWITCH_ATT4ESS, false},        {"5ess", PRI_SWITCH_LUCENT5E, false},
	{"ni1", PRI_SWITCH_NI1, false},
};

struct options options = {.sw = switch_types, .concurrent = 1};

static _Noreturn void usage(void)
{
	fputs("usage: pripeer (--connect PATH | --listen PATH) [--side user|network]\n"
	      "  [--switch euroisdn|qsig|ni2|dms100|4ess|5ess|ni1] [--overlap] [--auto-answer]\n"
	      "  [--no-facility] [--pcap FILE] [--quiet] [--debug | --debug-q931] [--load N [--concurrent K]]\ncommands:\n", stderr);
	list_commands();
	exit(2);
}

static const struct switch_type *switch_named(const char *name)
{
	for (size_t i = 0; i < COUNT(switch_types); i++)
		if (!strcmp(name, switch_types[i].name))
			return &switch_types[i];
	usage();
}

void parse_options(int argc, char **argv)
{
	const struct option known[] = {
		{"side", required_argument, NULL, 's'},    {"switch", required_argument, NULL, 'w'},
		{"connect", required_argument, NULL, 'c'}, {"listen", required_argument, NULL, 'l'},
		{"load", required_argument, NULL, 'n'},    {"concurrent", required_argument, NULL, 'k'},
		{"pcap", required_argument, NULL, 'p'},    {"auto-answer", no_argument, &options.auto_answer, 1},
		{"quiet", no_argument, &options.quiet, 1}, {"overlap", no_argument, &options.overlap, 1},
		{"no-facility", no_argument, &options.no_facility, 1},
		{"debug", no_argument, &options.debug, PRI_DEBUG_ALL},
		{"debug-q931", no_argument, &options.debug, PRI_DEBUG_ALL & ~(PRI_DEBUG_Q921_RAW | PRI_DEBUG_Q921_DUMP)},
		{0},
	};
	for (int option; (option = getopt_long(argc, argv, "", known, NULL)) != -1;)
		switch (option) {
		case 's':
			options.network = !strcmp(optarg, "network");
			if (!options.network && strcmp(optarg, "user"))
				usage();
			break;
		case 'w': options.sw = switch_named(optarg); break;
		case 'c': options.connect = optarg; break;
		case 'l': options.listen = optarg; break;
		case 'p': options.pcap = optarg; break;
		case 'n': options.load = atol(optarg); options.quiet = true; break;
		case 'k': options.concurrent = atoi(optarg); break;
		case '?': usage();
		}
	if (!options.connect == !options.listen || optind < argc || options.load < 0)
		usage();
	if (options.concurrent < 1 || options.concurrent > (options.sw->e1 ? 30 : 23))
		errx(2, "--concurrent must be between 1 and the number of B channels");
}
