/* Events on stdout, as JSON lines. */
#include "pripeer.h"

/* Bytes outside printable ASCII are taken as Latin-1. */
void put_text(const char *key, const char *value)
{
	printf(",\"%s\":\"", key);
	for (const unsigned char *c = (const void *)value; *c; c++)
		printf(*c < ' ' || *c > '~' ? "\\u%04x" : *c == '"' || *c == '\\' ? "\\%c" : "%c", *c);
	putchar('"');
}

void put_number(const char *key, long value) { printf(",\"%s\":%ld", key, value); }
void begin_event(const char *name) { printf("{\"event\":\"%s\"", name); }
void end_event(void) { puts("}"); }

void report_error(const char *source, const char *text)
{
	begin_event("error");
	put_text("source", source);
	put_text("text", text);
	end_event();
}
