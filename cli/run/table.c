/* Several programs in one run: a line for each. */
#include "run/runner.h"

#include <inttypes.h>
#include <string.h>

#include "core/progress.h"
#include "letters.h"
#include "output/forms.h"
#include "safe_text.h"

#define NAME_WIDTH_MAX 60

/* Of the name as it is printed. */
static int width_of(const char *name)
{
    char safe[RIG_MESSAGE_SIZE];
    int width = 0;
    for (const char *byte = rig_safe_text(safe, sizeof safe, name); *byte; byte++) {
        width += (*byte & 0xC0) != 0x80;
    }
    return width;
}

static void print_name(const char *name, int width)
{
    cli_put_text(stdout, name);
    printf("%*s  ", width > width_of(name) ? width - width_of(name) : 0, "");
}

/* The rows without their blanks, with a bar between them. */
static void print_screen(const lcdb_screen *screen)
{
    const char *joint = "";
    for (unsigned row = 0; row < screen->rows; row++) {
        char text[LCDB_ROW_TEXT_SIZE];
        const char *start = text + strspn(rig_row_text(screen, row, text), " ");
        size_t length = strlen(start);
        while (length > 0 && start[length - 1] == ' ') {
            length--;
        }
        if (length > 0) {
            printf("%s%.*s", joint, (int)length, start);
            joint = " | ";
        }
    }
}

static void print_line(const cli_output *output, const char *path, int width)
{
    const rig_verdict *verdict = &output->verdict;
    /* What was not judged has not passed. */
    const char *result = cli_output_is_unmet(output)           ? "unmet"
                         : cli_output_status(output) != CLI_OK ? "fail"
                         : verdict->outcome == RIG_UNJUDGED    ? "-"
                                                               : "pass";
    char words[2][LCDB_NAME_SIZE];
    print_name(path, width);
    printf("%-6s  %-8s  %6" PRIu64 "  %8" PRIu64 "  ", cli_word(result, words[0]),
           cli_word(rig_outcome_name(verdict->outcome), words[1]), verdict->log.errors,
           verdict->log.warnings + verdict->log.warnings_allowed);
    print_screen(&verdict->screen);
    putchar('\n');
}

static void print_refusal(const cli_output *output, const char *path, int width)
{
    if (output->json) {
        rig_json json = cli_json_to(stdout);
        rig_json_open(&json, NULL, '{');
        rig_json_text(&json, "program", path);
        rig_json_text(&json, "error", cli_last_error());
        puts("}");
    } else {
        print_name(path, width);
        cli_plain_line(stdout, "error");
    }
}

static bool suits_several(const cli_arguments *arguments, bool json)
{
    static const struct {
        const char *option;
        bool suits_json;
    } options[] = {{"png", false},    {"vcd", false}, {"trace", false}, {"listing", false},
                   {"screens", true}, {"dump", true}, {"steps", true}};
    for (size_t i = 0; i < CLI_COUNT(options); i++) {
        if (cli_flag(arguments, options[i].option) && !(json && options[i].suits_json)) {
            return cli_error("--%s takes one program at a time", options[i].option);
        }
    }
    return true;
}

int runner_judge_several(runner *run, const cli_arguments *arguments)
{
    const cli_output *output = &run->output;
    if (!suits_several(arguments, output->json)) {
        return CLI_ERROR;
    }
    char title[LCDB_NAME_SIZE];
    int width = width_of(cli_word("program", title));
    for (int i = 0; i < arguments->operand_count; i++) {
        const int own = width_of(arguments->operands[i]);
        width = own > width && own <= NAME_WIDTH_MAX ? own : width;
    }
    if (!output->json) {
        print_name(title, width);
        cli_plain_line(stdout, "result  verdict   errors  warnings  screen");
    }
    int worst = CLI_OK;
    for (int i = 0; i < arguments->operand_count && fflush(stdout) == 0; i++) {
        const char *path = arguments->operands[i];
        cli_progress("running %d of %d", i + 1, arguments->operand_count);
        const bool good = runner_judge(run, path);
        cli_progress_clear();
        if (!good) {
            print_refusal(output, path, width);
        } else if (output->json) {
            cli_output_print_json(output);
        } else {
            print_line(output, path, width);
        }
        const int status = good ? cli_output_status(output) : CLI_ERROR;
        worst = status > worst ? status : worst;
    }
    return worst;
}
