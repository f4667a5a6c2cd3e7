/* What the parts of pripeer share. main.c says what the program does. */
#pragma once
#include <libpri.h>
#include <stdbool.h>
#include <stdlib.h>

#include "../wire.h"

#define COUNT(array) (sizeof(array) / sizeof *(array))

struct switch_type {
	const char *name;
	int libpri_id;
	bool e1; /* A-law on timeslots 1-15 and 17-31; otherwise mu-law on 1-23 */
};

struct options {
	const struct switch_type *sw;
	const char *connect, *listen, *pcap;
	int network, overlap, auto_answer, no_facility, quiet, debug, concurrent;
	long load;
};

enum { SAW_PROCEEDING = 1, SAW_ALERTING = 2, SAW_CONNECT = 4, SAW_WHOLE_CALL = 7 };

struct call {
	q931_call *handle; /* NULL while the slot is free */
	long id;
	int channel;
	unsigned seen; /* SAW_* bits, for calls made by --load */
	bool load;
	bool owes_response; /* incoming, and nothing sent for it yet */
};

/* The fields that most events carry, each at a different place in libpri's union. */
struct event_view {
	const char *name;
	int channel;
	q931_call *handle;
	const struct pri_subcommands *services;
};

/* A table of these ends with an empty one. */
struct command {
	const char *name, *arguments; /* a leading "ID" is resolved to the call before run() */
	int (*run)(struct call *);    /* returns 0 on success, as libpri does */
};

extern struct options options;
extern struct pri *pri;
extern bool running;
extern const struct command call_commands[], service_commands[];

/* options.c */
void parse_options(int argc, char **argv);

/* json.c */
void put_text(const char *key, const char *value);
void put_number(const char *key, long value);
void begin_event(const char *name);
void end_event(void);
void report_error(const char *source, const char *text);

/* calls.c */
int channel_number(int packed);
struct call *call_by_handle(const q931_call *handle);
struct call *call_by_id(long id);
struct call *track_call(q931_call *handle, int channel);
int libpri_call_count(void);
int idle_channel(void);
struct pri_party_id party(const char *number);
struct call *originate(char *called, char *calling, int channel, char *name);
q931_call *respond_to(struct call *call);
void answer_in_full(struct call *call);
void forget_call(struct call *call, bool released_by_peer);
void drop_calls_on(int channel);
bool libpri_freed_a_call(void);

/* load.c */
void prepare_load(void);
void begin_load(void);
void count_load_call(bool completed);
void top_up_load(void);
bool load_is_over(void);
int report_load(void);

/* events.c */
struct event_view view_of(const pri_event *e);
void print_event(const pri_event *e, const struct event_view *view, const struct call *call);

/* replies.c */
void handle_event(const pri_event *e);

/* input.c */
char *next_word(void);
int next_number(int fallback);
char *remaining_text(void);
void list_commands(void);
bool read_commands(void);

/* services.c */
void serve_services(const pri_event *e, const struct event_view *view);
