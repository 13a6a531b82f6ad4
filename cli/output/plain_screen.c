/* Screens as text for people. */
#include "output/forms.h"

#include <inttypes.h>

#include "letters.h"

static void print_state(FILE *stream, const lcdb_screen *screen)
{
    if (screen->uninitialised || !screen->display_on) {
        cli_plain_part(stream, screen->uninitialised ? "display never set up; " : "display off; ");
    }
    if (screen->cursor_on_screen) {
        cli_plain_part(stream,
                       screen->blink       ? "blinking cursor at row %u, column %u; "
                       : screen->underline ? "cursor at row %u, column %u; "
                                           : "hidden cursor at row %u, column %u; ",
                       screen->cursor_row, screen->cursor_column);
    } else {
        cli_plain_part(stream, "cursor off screen; ");
    }
    cli_plain_line(stream, screen->backlight ? "backlight on" : "backlight off");
}

void cli_frame_edge(FILE *stream, const lcdb_screen *screen, bool top)
{
    fputs(top ? "┌" : "└", stream);
    for (unsigned column = 0; column < screen->columns; column++) {
        fputs("─", stream);
    }
    fputs(top ? "┐" : "┘", stream);
}

static void print_frame(FILE *stream, const lcdb_screen *screen)
{
    cli_frame_edge(stream, screen, true);
    fputc('\n', stream);
    for (unsigned row = 0; row < screen->rows; row++) {
        char text[LCDB_ROW_TEXT_SIZE];
        fprintf(stream, "│%s│\n", rig_row_text(screen, row, text));
    }
    cli_frame_edge(stream, screen, false);
    fputc('\n', stream);
}

/* The key to the subscripts in the frame: each glyph's dots, two rows to a line. */
static void print_glyphs(FILE *stream, const lcdb_screen *screen)
{
    static const char *const halves[] = {" ", "▀", "▄", "█"};
    const unsigned shown = screen->font == LCDB_FONT_5X8 ? rig_pictures_shown(screen) : 0;
    for (unsigned y = 0; shown && y < LCDB_GLYPH_ROWS; y += 2) {
        for (uint8_t glyph = 0; glyph < LCDB_GLYPHS; glyph++) {
            if (!(shown >> glyph & 1)) {
                continue;
            }
            const uint8_t *dots = &screen->glyphs[glyph][y];
            fprintf(stream, " %s ", y == 0 ? lcdb_rom_text(screen->rom, glyph) : " ");
            for (int x = LCDB_CELL_WIDTH - 1; x >= 0; x--) {
                fputs(halves[(dots[0] >> x & 1) | (dots[1] >> x & 1) << 1], stream);
            }
            fputs(shown >> glyph == 1 ? "\n" : " ", stream);
        }
    }
}

void cli_plain_screen(FILE *stream, const rig_verdict *verdict)
{
    print_frame(stream, &verdict->screen);
    print_glyphs(stream, &verdict->screen);
    print_state(stream, &verdict->screen);
    if (rig_meant_differs(verdict)) {
        cli_plain_line(stream, "what the program meant, as a forgiving display shows it:");
        print_frame(stream, &verdict->meant);
    }
}

void cli_plain_screens(FILE *stream, const rig_verdict *verdict)
{
    for (size_t i = 0; i < verdict->screen_count; i++) {
        if (i + 1 == verdict->screen_count && verdict->screens_dropped > 0) {
            cli_plain_line(stream, "(%" PRIu64 " screens are left out)", verdict->screens_dropped);
        }
        cli_plain_line(stream, "at %.3f ms:", cli_milliseconds(verdict->screens[i].time));
        print_frame(stream, &verdict->screens[i].screen);
    }
    if (verdict->setup.has_display) {
        cli_plain_line(stream, "at the end:");
    }
}

static int cells_in(const char *text)
{
    int cells = 0;
    for (; *text; text++) {
        cells += (*text & 0xC0) != 0x80;
    }
    return cells;
}

static void print_difference(FILE *stream, const cli_output *output, unsigned row, uint64_t cells)
{
    const lcdb_screen *screen = &output->verdict.screen;
    const char *expected = output->expectation.rows[row];
    const int missing = screen->columns - cells_in(expected);
    char text[LCDB_ROW_TEXT_SIZE];
    cli_plain_part(stream, "  row %u  expected |", row);
    cli_put_text(stream, expected);
    fprintf(stream, "%*s|\n", missing > 0 ? missing : 0, "");
    if (row >= screen->rows) {
        cli_plain_line(stream, "         but the screen has no such row");
        return;
    }
    cli_plain_part(stream, "            shown |");
    fprintf(stream, "%s|\n%19s", rig_row_text(screen, row, text), "");
    for (; cells; cells >>= 1) {
        fputc(cells & 1 ? '^' : ' ', stream);
    }
    fputc('\n', stream);
}

void cli_plain_unmet(FILE *stream, const cli_output *output)
{
    bool differs = false;
    for (unsigned row = 0; row < LCDB_ROWS_MAX; row++) {
        const uint64_t cells = cli_output_difference(output, row);
        if (cells && !differs) {
            cli_plain_line(stream,
                           "the screen differs from %s:", cli_input_name(output->expect_path));
        }
        if (cells) {
            differs = true;
            print_difference(stream, output, row, cells);
        }
    }
    for (size_t i = 0; i < output->wanted.count; i++) {
        if (!output->wanted.shown[i]) {
            cli_plain_line(stream, "the screen never showed '%s'", output->wanted.texts[i]);
        }
    }
}
