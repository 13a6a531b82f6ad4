/* The option parser. */
#include "core/command.h"

#include <assert.h>
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "core/message.h"

enum {
    NAME_SIZE = 64
};

/* An argument that is an option, split at its equals sign. */
typedef struct {
    char name[NAME_SIZE];
    const char *value;
    bool is_long;
} option_word;

static bool split_option(const char *argument, option_word *word)
{
    const size_t dashes = strspn(argument, "-");
    if (dashes < 1 || dashes > 2 || !isalpha((unsigned char)argument[dashes])) {
        return false;
    }
    const char *name = argument + dashes;
    const size_t length = strcspn(name, "=");
    snprintf(word->name, sizeof word->name, "%.*s", (int)(length < NAME_SIZE ? length : NAME_SIZE),
             name);
    word->value = name[length] ? name + length + 1 : NULL;
    word->is_long = dashes == 2;
    return true;
}

/* The command's option number `index`, counted through all its tables, or NULL. */
static const cli_option *option_at(const cli_command *command, size_t index)
{
    for (size_t table = 0; command && table < CLI_OPTION_TABLES; table++) {
        for (const cli_option *option = command->options[table]; option && option->name; option++) {
            if (index-- == 0) {
                return option;
            }
        }
    }
    return NULL;
}

const cli_option *cli_find_option(const cli_command *command, const char *name)
{
    for (size_t i = 0;; i++) {
        const cli_option *option = option_at(command, i);
        if (!option || strcmp(option->name, name) == 0) {
            return option;
        }
    }
}

static const cli_command *first_command_with(const char *option)
{
    const cli_command *const *command = cli_commands;
    while (*command && !cli_find_option(*command, option)) {
        command++;
    }
    return *command;
}

static const cli_command *command_named(const char *name)
{
    const cli_command *const *command = cli_commands;
    while (*command && strcmp((*command)->name, name) != 0) {
        command++;
    }
    return *command;
}

/* The place of the first operand, or argc. An option that no command knows may be a mistyped one
 * with a value, so a word after it counts only if it names a command. */
static int find_command_word(int argc, char **argv)
{
    for (int i = 1; i < argc; i++) {
        option_word word;
        if (strcmp(argv[i], "--") == 0) {
            return i + 1;
        }
        if (!split_option(argv[i], &word)) {
            return i;
        }
        const cli_option *option = cli_find_option(first_command_with(word.name), word.name);
        const bool is_help = strcmp(word.name, "help") == 0 || strcmp(word.name, "h") == 0;
        if (!word.value && !is_help && i + 1 < argc) {
            i += option ? option->value != NULL : !command_named(argv[i + 1]);
        }
    }
    return argc;
}

static bool choose_command(const char *name, cli_arguments *arguments)
{
    arguments->command = command_named(name);
    if (arguments->command) {
        return true;
    }
    cli_suggestion suggestion = {.word = name};
    for (const cli_command *const *command = cli_commands; *command; command++) {
        cli_suggest(&suggestion, (*command)->name);
    }
    cli_suggest(&suggestion, "help");
    if (suggestion.best) {
        return cli_error("unknown command '%.60s'; did you mean '%s'?", name, suggestion.best);
    }
    return cli_error("unknown command '%.60s'; 'lcd675 --help' lists the commands", name);
}

static bool unknown_option(const cli_command *command, const option_word *word)
{
    const char *dashes = word->is_long ? "--" : "-";
    const cli_command *owner = word->is_long ? first_command_with(word->name) : NULL;
    if (owner && command) {
        return cli_error("'%s' has no option --%s; see 'lcd675 %s --help'", command->name,
                         word->name, command->name);
    }
    if (owner) {
        return cli_error("--%s needs a command; 'lcd675 --help' lists them", word->name);
    }
    cli_suggestion suggestion = {.word = word->name};
    for (size_t i = 0; option_at(command, i); i++) {
        cli_suggest(&suggestion, option_at(command, i)->name);
    }
    cli_suggest(&suggestion, "help");
    cli_suggest(&suggestion, "version");
    if (suggestion.best) {
        return cli_error("unknown option '%s%s'; did you mean --%s?", dashes, word->name,
                         suggestion.best);
    }
    const bool takes_text = command && command->max_operands > 0;
    return cli_error("unknown option '%s%s'; %ssee 'lcd675 %s%s--help'", dashes, word->name,
                     takes_text ? "put -- before text that starts with a dash, or " : "",
                     command ? command->name : "", command ? " " : "");
}

/* Takes the option at argv[*index], and its value. argv ends with NULL. */
static bool take_option(char **argv, int *index, const option_word *word, cli_arguments *arguments)
{
    if (strcmp(argv[*index], "--help") == 0 || strcmp(argv[*index], "-h") == 0) {
        arguments->help = true;
        return true;
    }
    if (strcmp(argv[*index], "--version") == 0) {
        arguments->version = true;
        return true;
    }
    const cli_option *option = cli_find_option(arguments->command, word->name);
    if (!option || !word->is_long) {
        return unknown_option(arguments->command, word);
    }
    const char *value = word->value;
    if (!option->value && value) {
        return cli_error("--%s takes no value", option->name);
    }
    if (option->value && !value) {
        option_word next;
        value = argv[++*index];
        if (!value || (split_option(value, &next) && next.is_long)) {
            return cli_error("--%s needs a value: --%s %s", option->name, option->name,
                             option->value);
        }
    }
    arguments->given[arguments->given_count++] =
        (cli_given){.option = option, .value = value ? value : ""};
    return true;
}

static bool check_operand_count(const cli_arguments *arguments)
{
    const cli_command *command = arguments->command;
    const char *usage = command->usage ? command->usage : "";
    if (arguments->operand_count < command->min_operands) {
        return cli_error("'%s' needs %.*s%s; see 'lcd675 %s --help'", command->name,
                         (int)strcspn(usage, "\n"), usage,
                         strchr(usage, '\n') ? " or another of its forms" : "", command->name);
    }
    if (arguments->operand_count > command->max_operands) {
        return cli_error("unexpected argument '%.60s'; see 'lcd675 %s --help'",
                         arguments->operands[command->max_operands], command->name);
    }
    return true;
}

bool cli_parse(int argc, char **argv, cli_arguments *arguments)
{
    *arguments = (cli_arguments){.operands = calloc((size_t)argc + 1, sizeof(const char *)),
                                 .given = calloc((size_t)argc + 1, sizeof(cli_given))};
    if (!arguments->operands || !arguments->given) {
        return cli_error("out of memory");
    }
    const int place = find_command_word(argc, argv);
    if (place < argc && strcmp(argv[place], "help") == 0) {
        arguments->help = true;
        const char *topic = argv[place + 1];
        return !topic || topic[0] == '-' || strcmp(topic, "help") == 0 ||
               choose_command(topic, arguments);
    }
    if (place < argc && !choose_command(argv[place], arguments)) {
        return false;
    }
    bool options_ended = false;
    for (int i = 1; i < argc && !arguments->help; i++) {
        option_word word;
        if (!options_ended && strcmp(argv[i], "--") == 0) {
            options_ended = true;
        } else if (!options_ended && split_option(argv[i], &word)) {
            if (!take_option(argv, &i, &word, arguments)) {
                return false;
            }
        } else if (i != place) {
            arguments->operands[arguments->operand_count++] = argv[i];
        }
    }
    return !arguments->command || arguments->help || arguments->version ||
           check_operand_count(arguments);
}

void cli_arguments_free(cli_arguments *arguments)
{
    free(arguments->operands);
    free(arguments->given);
}

const char *cli_next_value(const cli_arguments *arguments, const char *name, int *position)
{
    const cli_option *option = cli_find_option(arguments->command, name);
    assert(option);
    while (*position < arguments->given_count) {
        const cli_given *given = &arguments->given[(*position)++];
        if (given->option == option) {
            return given->value;
        }
    }
    return NULL;
}

const char *cli_value(const cli_arguments *arguments, const char *name)
{
    const char *last = NULL;
    int position = 0;
    for (const char *value; (value = cli_next_value(arguments, name, &position));) {
        cli_given *given = &arguments->given[position - 1];
        if (last && strcmp(last, value) != 0 && !given->overrides) {
            given->overrides = true;
            cli_note("--%s takes one value, so '%.60s' replaces '%.60s'", name, value, last);
        }
        last = value;
    }
    return last;
}

bool cli_flag(const cli_arguments *arguments, const char *name)
{
    int position = 0;
    return cli_next_value(arguments, name, &position) != NULL;
}

bool cli_at_most_one(const cli_arguments *arguments, const char *const names[])
{
    const char *first = NULL;
    for (; *names; names++) {
        if (!cli_flag(arguments, *names)) {
            continue;
        }
        if (first) {
            return cli_error("--%s and --%s do not go together", first, *names);
        }
        first = *names;
    }
    return true;
}
