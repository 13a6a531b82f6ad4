/* A processor wired to a display, whose every time a test can set to the nanosecond. */
#ifndef TESTS_DISPLAY_MPU_H
#define TESTS_DISPLAY_MPU_H

#include "unit.h"

#include <lcdbench/hd44780.h>

#define RS LCDB_HD44780_RS
#define RW LCDB_HD44780_RW
#define E  LCDB_HD44780_E

#define MPU_EVENTS_KEPT 64

typedef struct {
    lcdb_hd44780 lcd;
    lcdb_log log;
    lcdb_ns now;
    lcdb_levels levels;
    bool eight_wires;
    lcdb_ns step_ns; /* between two edges of a strobe */
    lcdb_ns last_fall;
    size_t event_count;
    lcdb_hd44780_event events[MPU_EVENTS_KEPT];
    char text[LCDB_MESSAGE_SIZE];
} mpu;

/* Applies power, with the pins low. With no size in `options`, the display is a 16x2. */
void mpu_power(mpu *host, lcdb_hd44780_options options, bool eight_wires);
void mpu_power_floating(mpu *host, lcdb_hd44780_options options, bool eight_wires);
/* Initialises by instruction, and leaves the display on, in two-line mode, and ready. */
void mpu_initialise(mpu *host);
void mpu_start(mpu *host, lcdb_hd44780_options options, bool eight_wires);

void mpu_set(mpu *host, lcdb_ns after, lcdb_levels levels);
/* Drives every wire: these high, the others low. */
void mpu_drive(mpu *host, lcdb_ns after, unsigned high);
void mpu_strobe(mpu *host, unsigned high);
/* Makes the next strobe's rise come this long after the last one's fall. */
void mpu_pause(mpu *host, lcdb_ns gap);

/* A byte in one or two strobes, with no wait after it. */
void mpu_put(mpu *host, unsigned rs, uint8_t value);
uint8_t mpu_get(mpu *host, unsigned rs);

/* These wait until the display is ready again. */
void mpu_instruction(mpu *host, uint8_t value);
void mpu_data(mpu *host, uint8_t value);
void mpu_print(mpu *host, const char *text);
uint8_t mpu_read(mpu *host, unsigned rs);

/* A script is text to print, with words between < and >:
 *
 *     28      an instruction            3       a lone nibble
 *     ?       a read of the status      ?1      only its first strobe
 *     =       a read of data            ready   a recorded read of the status that gives 00
 *     start   mpu_initialise()          busy    one that gives 80
 *     1-line  that function set         5ms     this gap before the next strobe; also us and ns
 *
 * Where no gap is given, it is long enough for the slowest display. */
void mpu_play(mpu *host, const char *script);

/* A script, and everything that must come of it. What is left out must not be reported. */
typedef struct {
    const char *script;
    const char *graded; /* as from mpu_graded() */
    const char *notes;
    const char *says; /* a part of the message of some violation or note */
    const char *row;  /* the first; not compared if left out */
    const char *meant;
    bool eight_wires;
    lcdb_hd44780_options options;
} mpu_case;

void mpu_assert_outcome(mpu *host, const mpu_case *expected);
/* Plays each from power-up. */
void mpu_assert_cases(const mpu_case *cases, size_t count);

lcdb_screen mpu_screen(const mpu *host);
/* Without its trailing blanks. */
const char *mpu_row(mpu *host, unsigned row);
/* The names of the rules broken, or of the notes, parted by spaces. */
const char *mpu_broken(mpu *host);
const char *mpu_notes(mpu *host);
/* Each rule and grade once, in the order in which they came: "warning:start-up error:busy". */
const char *mpu_graded(mpu *host);

#endif
