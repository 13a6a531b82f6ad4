/* What the page's JavaScript may call; src/wasm.js has the same list as types.
 *
 * Only numbers cross the border. Text and files go in through web_reserve(). A string that comes
 * out is UTF-8, and lasts until the next call; a list of strings ends with NULL. Times are
 * nanoseconds since power-up, and they and the counts are doubles, which hold 53 bits exactly. */
#ifndef WEB_EXPORTS_H
#define WEB_EXPORTS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#pragma GCC visibility push(default)

/* ---- border.c ---- */

/* Room for the input of the next call, with a NUL after it. */
char *web_reserve(size_t length);

/* The input is a language, such as "pt-BR", for all the JSON that follows. */
void web_speak(void);

/* The input is a message in English, as are those that the other calls return. */
const char *web_translate(void);

/* ---- module.c: building a module, and running it ---- */

const char *web_board_name(unsigned board);
const char *web_link_name(unsigned link);
const char *web_app_name(unsigned board, unsigned index);

enum {
    WEB_SLOT_BOARD,
    WEB_SLOT_SENDER
};

size_t web_load_limit(void);

/* The input holds a file's name, a NUL, and `length` bytes of the file. Returns NULL, or the
 * reason why the slot was left as it was. */
const char *web_load(unsigned slot, size_t length);

/* The board of the program in WEB_SLOT_BOARD if that is one of ours, or -1. */
int web_loaded_board(void);

/* Builds a module and applies power. `app` is an index of web_app_name(), or -1 for the loaded
 * program, which listens to `link`. Returns NULL, or the reason for failing. */
const char *web_open(unsigned board, int app, unsigned link, unsigned columns, unsigned rows,
                     double ohms, double farads, bool with_sender);

/* The same module again from time 0, with the EEPROM that it had. */
void web_cycle_power(void);

/* Resets the PIC and the sender; the display keeps its power. */
void web_reset(void);

void web_run(double duration);
double web_now(void);
unsigned web_link(void);

/* The volts or the hertz that a meter is given. */
void web_set_source(double value);

/* When GP1 or GP2 last changed, on a link that carries bytes. */
double web_last_line_change(void);

/* Makes the verdict so far, for web_result(). Returns the messages of its notes, as JSON. */
const char *web_conclude_module(void);

/* The sentence that names the rules which this board waives, or NULL. */
const char *web_waiver(void);

/* ---- sending.c: each action returns how many bytes it put in web_sent(), or -1 if refused ---- */

/* Whether there is a sender with room for any one action. */
bool web_can_send(void);
size_t web_send_limit(void);
const uint8_t *web_sent(void);

/* All that was sent has been shown. */
bool web_is_idle(void);
unsigned web_cursor_style(void);
bool web_light_is_on(void);
bool web_light_is_wired_on(void);

/* An lcd675_dialect. */
unsigned web_dialect(void);

/* Where the next letter will go, in reading order, or -1 if that is not known. */
int web_next_cell(void);

/* The character that the display shows for a code. */
const char *web_code_text(unsigned code);

int web_send_text(size_t length);
int web_send_bytes(size_t length);

/* To a cell of the glass, however the display is shifted. */
int web_goto(unsigned row, unsigned column);
int web_move(int cells);
int web_clear(void);
int web_home(void);
int web_backlight(bool on);
int web_cursor(unsigned style);

/* ---- glass.c: all but web_look() tell of the screen at the last look ---- */

/* True if anything that an eye would see has changed. */
bool web_look(void);

/* That lcdb_screen. JavaScript may put a worker's there, to draw it. */
void *web_screen(void);
size_t web_screen_size(void);

unsigned web_columns(void);
unsigned web_rows(void);
bool web_backlight_is_on(void);

/* In reading order, or -1 off the screen. */
int web_cursor_cell(void);

/* As the command prints it, but a glyph that liblcd675 draws for a letter is that letter. */
const char *web_cell_text(unsigned row, unsigned column);

/* Four numbers: x, y, width and height, in dots. */
const unsigned *web_picture_box(void);
const unsigned *web_cell_box(unsigned row, unsigned column);

/* RGBA, at `scale` pixels a dot; NULL if that is too large. The still is the command's PNG. */
const uint8_t *web_draw(unsigned scale);
const uint8_t *web_draw_still(void);
unsigned web_still_scale(void);

/* ---- history.c: the recorder's violations, instructions and VCD ---- */

unsigned web_samples_kept(void);
unsigned web_events_kept(void);
unsigned web_violations_kept(void);
double web_recorded_hertz(void);

double web_violation_count(void);
unsigned web_violations_listed(void);
void web_forget_violations(void);
double web_event_count(void);

/* The transfers from this one on, as the JSON of --trace has them. */
const char *web_events(double first);

/* The ring as a VCD, piece by piece until NULL. The module must not run meanwhile. */
const char *web_vcd_first(void);
const char *web_vcd_next(void);

/* ---- clip.c: waveforms, as JSON; NULL if that moment is no longer kept ---- */

const char *web_clip_violation(unsigned index);
const char *web_clip_around(double time);

/* The other values are those of one of a clip's curves. */
double web_curve_volts(double time, double since, double start, double target, double tau,
                       double limit);

/* "Test my program" follows. Each test has a worker with its own copy of all this, so nothing is
 * ever closed or used again. A `const char *` that is not JSON is a refusal, or NULL. */

typedef enum {
    WEB_GOING,
    WEB_STOPPED, /* at a breakpoint, or after a step */
    WEB_FINISHED,
    WEB_LATER, /* imports.h's page_read_entry() had nothing ready */
    WEB_FAILED
} web_progress;

/* ---- trial.c: what programs and captures share ---- */

/* The input holds the file's name, and then each option's name and value, all ending with NUL. */
void web_take_options(size_t length);

/* The verdict as last concluded: its JSON, and its lcdb_screen. There is no screen without a
 * display, and no meant one unless it differs. */
const char *web_result(void);
const void *web_result_screen(bool meant);

/* ---- run.c: a program ---- */

const char *web_chip_name(unsigned index);
const char *web_run_board_name(unsigned index);
const char *web_listing_extension(unsigned index);
size_t web_program_limit(void);

/* Their input is that of web_load(). The first listing that fits is used, and gives true. */
const char *web_take_program(size_t length);
bool web_take_listing(size_t length);

/* Of that program. The other chip is any but the module's. */
bool web_program_is_for_avr(void);
bool web_program_is_for_other_chip(void);

/* Guesses what the options leave open, and applies power. */
const char *web_start_program(void);
web_progress web_advance_program(double duration, bool past_end);
double web_program_time(void);

/* Once `finished`, the verdict gets all that the command adds at the end. */
void web_conclude_program(bool finished);

/* The input is PIN=VALUE. */
const char *web_set_pin(void);

void web_clear_breakpoints(void);
bool web_set_breakpoint(uint32_t address);

/* `kind` is a rig_step. One `by_line` goes on while it is in the same line of source. */
void web_step(unsigned kind, bool by_line);

/* ---- inside.c: JSON of the program's rows, and of the processor's state ---- */

const char *web_code(void);
const char *web_processor(void);

/* ---- check.c: a capture, which is read through imports.h ---- */

const char *web_start_capture(double size);
web_progress web_advance_capture(void);
const char *web_capture_failure(void);

#pragma GCC visibility pop

#endif
