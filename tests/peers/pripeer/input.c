/* Reads commands from stdin, and runs them. */
#include "pripeer.h"

static const struct command *const tables[] = {call_commands, service_commands};

static char *rest_of_line;

char *next_word(void) { return strtok_r(NULL, " \t\r", &rest_of_line) ?: ""; }

int next_number(int fallback)
{
	char *word = next_word();
	return *word ? atoi(word) : fallback;
}

char *remaining_text(void) { return strtok_r(NULL, "\r", &rest_of_line); }

void list_commands(void)
{
	for (size_t i = 0; i < COUNT(tables); i++)
		for (const struct command *command = tables[i]; command->name; command++)
			fprintf(stderr, "  %s %s\n", command->name, command->arguments);
}

static const struct command *command_named(const char *name)
{
	for (size_t i = 0; i < COUNT(tables); i++)
		for (const struct command *command = tables[i]; command->name; command++)
			if (!strcmp(name, command->name))
				return command;
	return NULL;
}

static void run_command(char *line)
{
	char *name = strtok_r(line, " \t\r", &rest_of_line);
	if (!name || *name == '#')
		return;
	const struct command *command = command_named(name);
	struct call *call = NULL;
	if (!command)
		report_error(name, "unknown command");
	else if (!strncmp(command->arguments, "ID", 2) && !(call = call_by_id(next_number(0))))
		report_error(name, "no such call");
	else if (command->run(call))
		report_error(name, "refused");
}

/* Runs every complete line now available; false at end of input. */
bool read_commands(void)
{
	static char line[512];
	static size_t length;
	char input[512];
	ssize_t size = read(STDIN_FILENO, input, sizeof input);
	for (ssize_t i = 0; i < size; i++) {
		if (input[i] == '\n') {
			line[length] = 0;
			length = 0;
			run_command(line);
		} else if (length < sizeof line - 1) {
			line[length++] = input[i];
		}
	}
	return size > 0;
}
