/* The commands print and show. */
#include <stdlib.h>
#include <string.h>

#include "core/message.h"
#include "core/values.h"
#include "send/follow.h"
#include "send/text.h"
#include "send/values.h"

static bool print_text(send_session *session, const char *text)
{
    const lcd675_status status = lcd675_print(&session->lcd, text);
    if (status == LCD675_ERROR_UNSUPPORTED) {
        return cli_error("in the ufpb-i2c dialect, text with a line's end needs --at");
    }
    return send_check(session, status);
}

typedef struct {
    long width; /* 0 if the text is not a field */
    lcd675_align align;
} field;

static bool read_field(const cli_arguments *arguments, const lcd675 *lcd, field *result)
{
    *result = (field){0};
    if (cli_flag(arguments, "align") && !cli_flag(arguments, "width")) {
        return cli_error("--align needs --width");
    }
    return cli_integer("--width", cli_value(arguments, "width"), 1,
                       (long)lcd->options.columns * lcd->options.rows, &result->width) &&
           send_read_align(arguments, &result->align);
}

static bool print_spaces(send_session *session, size_t count)
{
    char spaces[LCD675_CELLS_MAX];
    memset(spaces, ' ', sizeof spaces);
    return send_check(session, lcd675_print_n(&session->lcd, spaces, count));
}

/* A field is one line: a line's end at the text's end is dropped, and any other is a space. */
static bool print_field(send_session *session, char *text, field shape)
{
    for (char *end = text + strlen(text); end > text && strchr("\r\n", end[-1]);) {
        *--end = '\0';
    }
    for (char *end = text; (end = strpbrk(end, "\r\n"));) {
        *end = ' ';
    }
    char *rest = text + lcd675_text_fit(text, (size_t)shape.width);
    if (!send_is_blank(rest)) {
        cli_note("the text was cut to --width %ld", shape.width);
    }
    *rest = '\0';
    const size_t spare = (size_t)shape.width - lcd675_text_width(text);
    const size_t indent = send_indent(shape.align, spare);
    return print_spaces(session, indent) && print_text(session, text) &&
           print_spaces(session, spare - indent);
}

static int run_print(const cli_arguments *arguments)
{
    send_session session;
    send_place at = {0};
    field shape;
    if (!send_prepare(&session, arguments) || !send_read_at(&session.lcd, arguments, &at) ||
        !read_field(arguments, &session.lcd, &shape)) {
        return CLI_ERROR;
    }
    char *text = send_read_text(arguments, ' ');
    bool good = text && send_begin(&session);
    if (good && cli_flag(arguments, "at")) {
        good = send_check(&session, lcd675_goto(&session.lcd, at.row, at.column));
    }
    good = good && (shape.width ? print_field(&session, text, shape) : print_text(&session, text));
    free(text);
    return send_end(&session, good);
}

static const cli_option print_options[] = {
    {"at", "ROW,COLUMN", "start there, counting from 0, and not at the cursor"},
    {"width", "CELLS", "fill just this many cells: pad the text with spaces, or cut it"},
    {"align", "left|center|right", "where the text stands within --width (default: left)"},
    {0},
};

const cli_command cli_command_print = {
    .name = "print",
    .summary = "print text at the cursor",
    .usage = "[TEXT...]",
    .description = "Prints the arguments with spaces between them, or else standard input. Text "
                   "runs on from a row's end to the next row, and from the last row to the first.",
    .example = "lcd675 print 'Olá, mundo'\nlcd675 print --at 1,0 --width 5 '25°C'",
    .options = {print_options, send_text_options, send_port_options},
    .max_operands = CLI_ANY_NUMBER,
    .run = run_print,
};

static int show_text(send_session *session, const cli_arguments *arguments, send_layout *layout,
                     const char *text)
{
    send_screen screen;
    if (!send_compose(&screen, &session->lcd, layout, text)) {
        return CLI_ERROR;
    }
    if (screen.scrolls) {
        return send_follow(session, arguments, layout, text);
    }
    /* Only a clear is sure to undo a shift and to turn the display on. */
    const bool good = send_begin(session) && send_check(session, lcd675_clear(&session->lcd)) &&
                      send_check(session, lcd675_present(&session->lcd, &screen.frame));
    const int status = send_end(session, good);
    if (status == CLI_OK) {
        send_note_cut(&screen, &session->lcd, layout);
    }
    return status;
}

static bool check_follow(const cli_arguments *arguments)
{
    const bool follows = cli_flag(arguments, "follow");
    if (follows && arguments->operand_count > 0) {
        return cli_error("--follow reads its frames from standard input, and takes no LINE");
    }
    return !cli_flag(arguments, "refresh") || follows || cli_flag(arguments, "scroll") ||
           cli_error("--refresh needs --follow or --scroll");
}

static int run_show(const cli_arguments *arguments)
{
    send_session session;
    send_layout layout;
    if (!send_prepare(&session, arguments) || !send_read_layout(arguments, &layout) ||
        !check_follow(arguments)) {
        return CLI_ERROR;
    }
    if (cli_flag(arguments, "follow")) {
        return send_follow(&session, arguments, &layout, NULL);
    }
    char *text = send_read_text(arguments, '\n');
    const int status = text ? show_text(&session, arguments, &layout, text) : CLI_ERROR;
    free(text);
    return status;
}

const cli_command cli_command_show = {
    .name = "show",
    .summary = "replace the whole screen",
    .usage = "[LINE...]",
    .description = "Each argument is a row; without any, each line of standard input is. The "
                   "result does not depend on what the screen held before. With --follow, it shows "
                   "frame after frame and sends only what changed. It skips to the newest frame "
                   "when the link is behind, and waits for an adapter that is unplugged.",
    .example = "lcd675 show 'Tensão 12,6 V' '25°C'\ndate +%F%n%T | lcd675 show --align center\n"
               "printf 'Load {bar %s}\\f' 10 40 70 | lcd675 show --follow --widgets",
    .options = {send_layout_options, send_follow_options, send_text_options, send_port_options},
    .max_operands = CLI_ANY_NUMBER,
    .run = run_show,
};
