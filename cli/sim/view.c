#include "sim/view.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "lcd675_protocol.h"
#include "letters.h"
#include "output/forms.h"
#include "sim/glass.h"

#define BOLD   "1"
#define FAINT  "2"
#define RED    "1;31"
#define GREEN  "32"
#define YELLOW "33"
#define PLAIN  "0"

enum {
    MARGIN = 1,
    TEXT_SIZE = 1024,
    /* The title, and below the glass: the port, the verdict and the keys. */
    LINES_BESIDE_GLASS = 4,
    LINES_OF_A_MESSAGE = 3
};

typedef struct {
    FILE *stream;
    const sim_view *view;
    bool in_colour;
    unsigned lines; /* begun so far */
} canvas;

static void begin_line(canvas *page)
{
    fprintf(page->stream, "%s%*s", page->lines++ ? "\n" : "", MARGIN, "");
}

static void set_style(const canvas *page, const char *style)
{
    if (page->in_colour) {
        fprintf(page->stream, "\033[%sm", style);
    }
}

static void print_styled(const canvas *page, const char *style, const char *text)
{
    set_style(page, style);
    cli_put_text(page->stream, text);
    set_style(page, PLAIN);
}

static bool has_room(const canvas *page, unsigned lines)
{
    return page->lines + lines <= page->view->rows;
}

/* Wraps the text, as far as that leaves the last line free for the keys. */
static void print_paragraph(canvas *page, const char *style, const char *text)
{
    const size_t width =
        page->view->columns > 2 * MARGIN + 20 ? page->view->columns - 2 * MARGIN : 20;
    while (*text && has_room(page, 2)) {
        size_t length = strlen(text);
        if (length > width) {
            for (length = width; length > 0 && text[length] != ' '; length--) {
            }
            length = length > 0 ? length : strcspn(text, " ");
        }
        char line[TEXT_SIZE];
        snprintf(line, sizeof line, "%.*s", (int)length, text);
        begin_line(page);
        print_styled(page, style, line);
        text += length + strspn(text + length, " ");
    }
}

static void print_title(canvas *page, const lcdb_screen *screen)
{
    const simulation *sim = page->view->sim;
    char text[TEXT_SIZE];
    begin_line(page);
    print_styled(page, BOLD, "lcd675");
    snprintf(text, sizeof text, "  %s · %s · %ux%u",
             lcdb_board_describe(sim->settings.rig.board)->name, sim->settings.firmware_name,
             screen->columns, screen->rows);
    cli_put_text(page->stream, text);
    if (rig_link_describe(sim->rig.link)->has_baud) {
        fprintf(page->stream, " · %" PRIu32 " baud", sim->rig.uart.baud);
    }
    fprintf(page->stream, " · backlight %s", screen->backlight ? "on" : "off");
    snprintf(text, sizeof text, "  simulated, %" PRIu64 " s", sim_now(sim) / LCDB_S);
    print_styled(page, FAINT, text);
}

/* Line `line` of the screen as text in a frame, which can be copied and read aloud. */
static void print_text_line(const canvas *page, const lcdb_screen *screen, unsigned line)
{
    char text[LCDB_ROW_TEXT_SIZE];
    if (line == 0 || line > screen->rows) {
        set_style(page, FAINT);
        cli_frame_edge(page->stream, screen, line == 0);
        set_style(page, PLAIN);
        return;
    }
    print_styled(page, FAINT, "│");
    const char *rest = rig_row_text(screen, line - 1, text);
    for (unsigned column = 0; *rest; column++) {
        const bool at_cursor = screen->cursor_on_screen && screen->cursor_row == line - 1 &&
                               screen->cursor_column == column && screen->display_on &&
                               (screen->underline || screen->blink);
        if (at_cursor) {
            set_style(page, "4");
        }
        do {
            fputc(*rest++, page->stream);
        } while ((*rest & 0xC0) == 0x80);
        if (at_cursor) {
            set_style(page, PLAIN);
        }
    }
    print_styled(page, FAINT, "│");
}

static unsigned spare(unsigned whole, unsigned taken)
{
    return whole > taken ? whole - taken : 0;
}

/* The text, and beside or above it the dots, as large as there is room for. */
static void print_display(canvas *page, const lcdb_screen *screen)
{
    const sim_view *view = page->view;
    const unsigned width = spare(view->columns, MARGIN);
    const unsigned messages =
        (view->note ? 1U : 0U) + (view->sim->output.watch.verdict.log.total ? 1U : 0U);
    const unsigned height = spare(view->rows, LINES_BESIDE_GLASS + messages * LINES_OF_A_MESSAGE);
    const unsigned text_lines = screen->rows + 2U;
    const lcdb_ns now = sim_now(view->sim);
    sim_glass glass;
    sim_glass above;
    glass_compose(&glass, screen, now, spare(width, screen->columns + 4U), height);
    glass_compose(&above, screen, now, width, spare(height, text_lines));
    const bool beside = glass.columns * glass.rows >= above.columns * above.rows;
    if (!beside) {
        glass = above;
    }
    const unsigned text_top = beside ? 0 : glass.rows;
    if (glass.rows + (beside ? 0 : text_lines) + 6 <= height) {
        begin_line(page);
    }
    for (unsigned line = 0;; line++) {
        const bool has_text = line >= text_top && line < text_top + text_lines;
        if (line >= glass.rows && !has_text) {
            return;
        }
        begin_line(page);
        if (line < glass.rows) {
            glass_print_row(&glass, line, page->in_colour, page->stream);
        }
        if (has_text) {
            const unsigned indent = line < glass.rows ? 2 : glass.columns + 2;
            fprintf(page->stream, "%*s", beside && glass.rows ? (int)indent : 0, "");
            print_text_line(page, screen, line - text_top);
        }
    }
}

/* The command that prints on this module, with each option that is not the default. */
static void print_command(const canvas *page)
{
    static const char *const dialects[] = {[LCD675_SPEAK_DEFAULT] = "",
                                           [LCD675_SPEAK_RAW] = " --dialect raw",
                                           [LCD675_SPEAK_UFPB_I2C] = " --dialect ufpb-i2c"};
    const lcd675_options *module = &page->view->keyboard->library.options;
    const lcd_rig *rig = &page->view->sim->rig;
    const char *quote = strchr(page->view->port, ' ') ? "'" : "";
    fprintf(page->stream, "lcd675 --port %s", quote);
    cli_put_text(page->stream, page->view->port);
    fputs(quote, page->stream);
    if (module->columns != LCD675_COLUMNS_DEFAULT || module->rows != LCD675_ROWS_DEFAULT) {
        fprintf(page->stream, " --size %ux%u", module->columns, module->rows);
    }
    if (rig_link_describe(rig->link)->has_baud && rig->expected.rate != 9600) {
        fprintf(page->stream, " --baud %" PRIu32, rig->expected.rate);
    }
    fprintf(page->stream, "%s%s print Hello", dialects[module->dialect],
            module->rom == LCD675_ROM_A02 ? " --rom a02" : "");
}

static void print_input(canvas *page)
{
    const sim_view *view = page->view;
    begin_line(page);
    fputs(view->port ? "Type here, or elsewhere run: " : "", page->stream);
    set_style(page, BOLD);
    if (view->port) {
        print_command(page);
    } else if (view->sim->rig.link == LCDB_LINK_VOLTAGE) {
        fprintf(page->stream, "GP2 is at %.2f V", view->keyboard->volts);
    } else {
        fprintf(page->stream, "GP2 is at %.10g Hz", view->keyboard->hertz);
    }
    set_style(page, PLAIN);
}

static void print_verdict(canvas *page)
{
    const sim_view *view = page->view;
    const uint64_t total = view->sim->output.watch.verdict.log.total;
    char text[TEXT_SIZE];
    begin_line(page);
    print_styled(page, total ? RED : GREEN,
                 total == 0
                     ? cli_words(text, sizeof text, "no violations")
                     : cli_words(text, sizeof text,
                                 total == 1 ? "%" PRIu64 " violation" : "%" PRIu64 " violations",
                                 total));
    for (lcdb_rule rule = 0; rule < LCDB_RULE_COUNT; rule++) {
        if (view->sim->output.watch.verdict.waived & LCDB_RULE_BIT(rule)) {
            cli_plain_part(page->stream, " (%s waived)", lcdb_rule_name(rule));
        }
    }
    if (view->port) {
        fprintf(page->stream, " · %" PRIu64 " bytes", view->sim->queue.given);
    }
    if (view->waiting > 0) {
        fprintf(page->stream, ", %zu waiting", view->waiting);
    }
    for (size_t i = 0; i < view->keyboard->sent_count; i++) {
        fprintf(page->stream, "%s %02X", i ? "" : " · that key sent", view->keyboard->sent[i]);
    }
}

/* The latest note, then the first violation of each rule. */
static void print_messages(canvas *page)
{
    const lcdb_log *log = &page->view->sim->output.watch.verdict.log;
    if (page->view->note) {
        char text[CLI_LINE_SIZE];
        print_paragraph(page, YELLOW, cli_words(text, sizeof text, "%s", page->view->note));
    }
    lcdb_rules shown = 0;
    for (size_t i = 0; i < log->kept; i++) {
        const lcdb_violation *violation = &log->first[i];
        char text[CLI_LINE_SIZE];
        if (!(shown & LCDB_RULE_BIT(violation->rule))) {
            print_paragraph(page, PLAIN, cli_violation_text(violation, text));
        }
        shown |= LCDB_RULE_BIT(violation->rule);
    }
}

char *view_draw(const sim_view *view)
{
    char *picture = NULL;
    size_t length = 0;
    const char *no_colour = getenv("NO_COLOR");
    canvas page = {.stream = open_memstream(&picture, &length),
                   .view = view,
                   .in_colour = !no_colour || !*no_colour};
    if (!page.stream) {
        return NULL;
    }
    lcdb_screen screen;
    rig_screen(&view->sim->rig, &screen);
    print_title(&page, &screen);
    print_display(&page, &screen);
    if (has_room(&page, 7)) {
        begin_line(&page);
    }
    print_input(&page);
    print_verdict(&page);
    print_messages(&page);
    begin_line(&page);
    print_styled(&page, FAINT,
                 view->port ? "Ctrl-C quit · Ctrl-L clear · Ctrl-T backlight · Ctrl-R restart"
                            : "Ctrl-C quit · arrows change the input · Ctrl-R restart");
    fclose(page.stream);
    return picture;
}
