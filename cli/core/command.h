/* A command of `lcd675`: its descriptor, its options, and the arguments that it was given.
 *
 * `lcd675_add_commands(NAME)` in a folder's CMakeLists.txt registers `cli_command_NAME`:
 *
 *     static const cli_option options[] = {
 *         {"width", "CELLS", "the bar's length (default: the whole row)"},
 *         {"vertical", NULL, "grow upward"},
 *         {0},
 *     };
 *     const cli_command cli_command_bar = {
 *         .name = "bar", .summary = "draw a bar", .usage = "PERCENT", .example = "lcd675 bar 40",
 *         .options = {options, port_options}, .min_operands = 1, .max_operands = 1, .run = run,
 *     };
 *
 * Options stand anywhere, before the command too, as `--name value` or `--name=value`. An option
 * starts with one or two dashes and a letter, so `-`, `-5` and `----` are operands, as is
 * everything after `--`. */
#ifndef CLI_CORE_COMMAND_H
#define CLI_CORE_COMMAND_H

#include <limits.h>
#include <stdbool.h>
#include <stddef.h>

#define CLI_COUNT(array) (sizeof(array) / sizeof((array)[0]))

/* Exit statuses. */
enum {
    CLI_OK = 0,
    CLI_FAILED = 1, /* a violation, or an unmet --expect */
    CLI_ERROR = 2   /* bad usage or input */
};

/* A table of options ends with {0}. */
typedef struct {
    const char *name;  /* without its dashes */
    const char *value; /* the placeholder, "FILE", or the choices, "ufpb|lplex"; NULL for a flag */
    const char *help;  /* lower case, no full stop; --help wraps it */
} cli_option;

#define CLI_OPTION_TABLES 6
#define CLI_ANY_NUMBER    INT_MAX

typedef struct cli_arguments cli_arguments;

typedef struct {
    const char *name;
    const char *summary;     /* for the list of commands: lower case, no full stop */
    const char *usage;       /* the operands, "ROW COLUMN"; one line for each form; may be NULL */
    const char *description; /* may be NULL; wrapped, but for lines that start with a space */
    const char *example;     /* one line for each example */
    const cli_option *options[CLI_OPTION_TABLES];
    int min_operands;
    int max_operands;
    int (*run)(const cli_arguments *arguments); /* returns the exit status */
} cli_command;

typedef struct {
    const cli_option *option;
    const char *value; /* "" for a flag */
    bool overrides;    /* private: a note has said that it replaces an earlier one */
} cli_given;

struct cli_arguments {
    const cli_command *command;
    const char **operands;
    int operand_count;
    cli_given *given; /* the options, in order */
    int given_count;
    bool help;
    bool version;
};

/* Every command, then NULL. */
extern const cli_command *const cli_commands[];

/* Finds the command and sorts its arguments, or prints the error. `command` stays NULL if only
 * --help or --version was given, or nothing. Free the result in either case. */
bool cli_parse(int argc, char **argv, cli_arguments *arguments);
void cli_arguments_free(cli_arguments *arguments);

/* The command's option of that name, or NULL. */
const cli_option *cli_find_option(const cli_command *command, const char *name);

/* In these, `name` must be one of the command's options. */
bool cli_flag(const cli_arguments *arguments, const char *name);
/* The last value given, or NULL. A note tells of any other. */
const char *cli_value(const cli_arguments *arguments, const char *name);
/* Each value of an option that may be repeated, then NULL. `*position` starts at 0. */
const char *cli_next_value(const cli_arguments *arguments, const char *name, int *position);
/* Prints an error if two of `names`, which end with NULL, were given. */
bool cli_at_most_one(const cli_arguments *arguments, const char *const names[]);

/* Prints the help of one command, or the list of commands if it is NULL. */
void cli_help(const cli_command *command);

#endif
