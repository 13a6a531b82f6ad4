/* What the page's JavaScript may call; src/wasm.js has the same list as types.
 *
 * Only numbers cross the border. Text and files go in through web_input(). A string that comes out
 * is UTF-8, and lasts until the next call; a list of strings ends with NULL. Times are nanoseconds
 * since power-up, and they and the counts are doubles, which hold 53 bits exactly. */
#ifndef WEB_EXPORTS_H
#define WEB_EXPORTS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#pragma GCC visibility push(default)

/* ---- module.c: building a module, and running it ---- */

char *web_input(void);
size_t web_input_size(void);

const char *web_board_name(unsigned board);
const char *web_link_name(unsigned link);
const char *web_app_name(unsigned board, unsigned index);

enum {
    WEB_SLOT_BOARD,
    WEB_SLOT_SENDER
};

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

/* What may explain a wrong screen. The count is worked out anew, and the texts follow it. */
unsigned web_note_count(void);
const char *web_note(unsigned index);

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

/* ---- history.c: violations, instructions and waveforms ---- */

unsigned web_samples_kept(void);
unsigned web_events_kept(void);
unsigned web_violations_kept(void);
double web_recorded_hertz(void);

double web_violation_count(void);
unsigned web_violations_listed(void);
double web_violation_time(unsigned index);
const char *web_violation_rule(unsigned index);
const char *web_violation_message(unsigned index);
const char *web_violation_pin(unsigned index);

/* The longer of the measured and the required time, or 0 for a rule that is not about time. */
double web_violation_span(unsigned index);
void web_forget_violations(void);

double web_event_count(void);
double web_event_time(double number);
const char *web_event_text(double number);

/* These choose the clip that the next ones read, and return how many samples it has. */
unsigned web_clip_violation(unsigned index);
unsigned web_clip_around(double time);

/* Past the last sample, the clip's end. */
double web_clip_time(unsigned sample);

/* An lcdb_level. */
unsigned web_clip_level(unsigned sample, unsigned wire);

/* NaN unless the wire is an RC node. */
double web_clip_volts(unsigned sample, unsigned wire, double time);

const char *web_wire_name(unsigned wire);
double web_supply_volts(void);
double web_threshold_volts(bool high);

/* The ring as a VCD, piece by piece until NULL. The module must not run meanwhile. */
const char *web_vcd_first(void);
const char *web_vcd_next(void);

#pragma GCC visibility pop

#endif
