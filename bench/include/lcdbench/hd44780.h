/* A strict HD44780U and its glass: pins in, violations out.
 *
 *                 +-----------+
 *          RS --->|           |---> lcdb_reporter        each broken rule
 *         R/W --->|  HD44780  |---> lcdb_hd44780_tracer  each instruction, character and read
 *           E --->|           |---> lcdb_screen          what the glass shows
 *     DB0-DB7 <-->|           |
 *                 +-----------+
 *
 * A floating input reads high, through its pull-up, so DB0-DB3 may be left floating and a grounded
 * R/W is simply low. E has no pull-up: while it floats, it keeps its last level.
 *
 * Not modelled: contrast, the glass's slow response, a supply that rises too slowly for the
 * internal reset, the 5 ns for which read data outlasts E, the second controller of a 40x4, and
 * the extensions of clones.
 *
 * docs/rules.md has the rules, and docs/unit-testing.md a worked example. */
#ifndef LCDBENCH_HD44780_H
#define LCDBENCH_HD44780_H

#include "lcdbench/screen.h"
#include "lcdbench/violation.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The pins, as masks in lcdb_levels. DBn is bit n. */
#define LCDB_HD44780_DB0_3 0x000FU
#define LCDB_HD44780_DB4_7 0x00F0U
#define LCDB_HD44780_DB    0x00FFU
#define LCDB_HD44780_DB4   0x0010U
#define LCDB_HD44780_DB5   0x0020U
#define LCDB_HD44780_DB6   0x0040U
#define LCDB_HD44780_DB7   0x0080U
#define LCDB_HD44780_RS    0x0100U
#define LCDB_HD44780_RW    0x0200U
#define LCDB_HD44780_E     0x0400U

typedef enum {
    LCDB_SUPPLY_5V,
    LCDB_SUPPLY_3V3
} lcdb_supply;

typedef enum {
    LCDB_CLOCK_SLOWEST, /* 190 kHz: 53 us for most instructions, 2.16 ms home, 2.6 ms clear */
    LCDB_CLOCK_TYPICAL  /* 270 kHz: 37 us, and 1.52 ms for home and clear */
} lcdb_clock;

/* The data sheet's figures for one supply. */
typedef struct {
    uint32_t power_up_ns;
    uint16_t e_cycle_ns;
    uint16_t e_width_ns;
    uint16_t e_edge_ns; /* at most */
    uint16_t address_setup_ns;
    uint16_t address_hold_ns;
    uint16_t data_setup_ns;
    uint16_t data_hold_ns;
    uint16_t read_delay_ns; /* at most */
    uint16_t vil_max_mv;
    uint16_t vih_min_mv;
    uint16_t pull_up_max_ua;
} lcdb_hd44780_limits;

typedef enum {
    LCDB_HD44780_INSTRUCTION,
    LCDB_HD44780_WRITE_DATA,
    LCDB_HD44780_READ_STATUS,
    LCDB_HD44780_READ_DATA
} lcdb_hd44780_access;

/* One whole transfer: a strobe of an 8-bit interface, or two of a 4-bit one. */
typedef struct {
    lcdb_ns time; /* E's last fall */
    lcdb_hd44780_access access;
    lcdb_rom rom;
    uint8_t value;
    uint8_t address;  /* the address counter before the transfer */
    bool cgram;       /* that address is in CGRAM */
    bool lone_nibble; /* the interface was 8 bits wide, and DB0-DB3 floated */
    bool lost;        /* the display was busy, and ignored it */
} lcdb_hd44780_event;

/* `trace` may be NULL; the event lives only during the call. */
typedef struct {
    void (*trace)(void *user, const lcdb_hd44780_event *event);
    void *user;
} lcdb_hd44780_tracer;

/* Measures one pin, given as its mask, at the instant of the call to lcdb_hd44780_set_pins() in
 * which E falls. The answer is negative if it is not known. `millivolts` may be NULL. */
typedef struct {
    int32_t (*millivolts)(void *user, uint16_t pin);
    void *user;
} lcdb_hd44780_voltmeter;

/* Give the size. Zero is the default of everything else. */
typedef struct {
    unsigned columns; /* 8-40, and at most 20 with four rows */
    unsigned rows;    /* 1, 2 or 4 */
    lcdb_supply supply;
    lcdb_clock clock;
    lcdb_rom rom;
    lcdb_rules waived; /* never reported */
    lcdb_reporter reporter;
    lcdb_hd44780_tracer tracer;

    /* An edge may be this much older than its time says; 0 if times are exact. Only a timing that
     * is certainly broken is reported. */
    lcdb_ns sample_period;
    /* The levels are those of the wires, whoever drove them. Reads take their value from the wires,
     * a busy flag seen low ends the busy time, and contention is not judged. */
    bool recording;
    /* Time 0 is not power-up. The display is taken to be on and ready, and the interface's width
     * and nibble phase are worked out from the first strobes. Those are held back meanwhile, so
     * call lcdb_hd44780_finish() at the end. */
    bool mid_run;
    /* R/W is grounded, so no cure says to poll the busy flag. */
    bool cannot_read;

    /* Asked about a pin that is undefined when E falls. A typical display switches at 1.3 V. */
    lcdb_hd44780_voltmeter voltmeter;
    /* Told of each write that is not lost, just before the display acts on it. */
    lcdb_hd44780_tracer preview;
} lcdb_hd44780_options;

/* The members from here to lcdb_hd44780 are private: they are shown so that the caller can own the
 * memory. The struct holds no pointer into itself, so a copy is a snapshot. */

typedef struct {
    lcdb_ns rise;
    lcdb_ns fall;
    uint16_t pins;       /* DB, RS and R/W as latched */
    bool narrow;         /* DB0-DB3 floated */
    bool stray;          /* no program meant it, so it is not judged */
    bool first_fall;     /* E had never been low */
    uint16_t meant_pins; /* as a display that switches at 1.3 V latches them */
} lcdbi_strobe;

typedef struct {
    uint16_t logic; /* the last defined level of each pin */
    uint16_t undefined;
    uint16_t floating;
    uint16_t held;         /* latched by the last strobe, and unchanged since */
    uint16_t address_pins; /* those that changed at address_changed */
    uint16_t data_pins[2];
    uint8_t driven; /* the data pins that did not float, in any write so far */
    bool connected; /* some levels have been given */
    bool e_was_low;
    bool stray;
    bool lose_next;
    bool began_as_poll;
    lcdb_rules reported; /* since E rose */
    lcdb_ns rise;
    lcdb_ns turned; /* when a read last became a write, with E high */
    lcdb_ns fall;
    lcdb_ns e_undefined_since;
    lcdb_ns address_changed;
    lcdb_ns data_changed[2]; /* DB0-DB3, DB4-DB7 */
} lcdbi_bus;

typedef struct {
    uint8_t ddram[128];
    uint8_t cgram[64];
    uint8_t address_counter;
    uint8_t data_register;
    uint8_t shift;
    bool in_cgram;
    bool data_register_loaded;
    bool increment;
    bool shift_on_write;
    bool display_on;
    bool underline;
    bool blink;
    bool eight_bit;
    bool two_lines;
    bool tall_font;
    bool function_was_set;
} lcdbi_controller;

typedef struct {
    lcdbi_strobe first; /* of the byte */
    bool second_nibble;
    bool first_is_lost;
    bool out_of_step;     /* with the program, as a change of RS or R/W has shown */
    bool start_up_warned; /* of this byte's wait */
    bool explained;       /* an error has put the display out of step, and has been reported */
} lcdbi_transfer;

typedef struct {
    lcdb_ns since;
    lcdb_ns ns;
    lcdb_ns nibble_gap; /* within the byte that it is busy with; 0 if that had one strobe */
    uint8_t with;
    uint8_t address_before;
    bool after_first_fall;
    bool after_lone_nibble;
    bool polled;
    bool said_ready;
    bool misread; /* a display that switches at 1.3 V took another byte */
    bool warned;
    bool harm_reported;
} lcdbi_busy;

/* The interface of a display that did not start from its own reset. */
typedef struct {
    uint8_t first; /* of two nibbles */
    bool second_nibble;
    bool eight_bit;
} lcdbi_state;

#define LCDBI_STATES 4

typedef struct {
    lcdb_ns last_wide_set;
    lcdbi_state states[LCDBI_STATES];
    uint8_t wide_sets; /* function sets for 8 bits, in a row */
    uint8_t data_writes;
    uint8_t mirrored_nibbles;
    uint8_t mirrored_bytes;
    bool power_up_judged; /* the first write has come, or the display has said that it is ready */
    bool power_up_over;
    bool just_narrowed; /* 4 bits wide, with no whole function set yet */
    bool faulted;
    bool harmed;
    bool out_of_step; /* with the program, and so is the forgiving display */
    bool miswired;
    bool over;
} lcdbi_start_up;

typedef struct {
    lcdbi_controller controller;
    lcdbi_strobe first; /* of two nibbles */
    bool second_nibble;
    bool written;
    uint8_t cause;      /* of its difference from the strict display */
    uint8_t plain_rows; /* written to CGRAM since the last address */
    uint8_t last_row;
    uint8_t glyphs_defined;
    uint8_t utf8_awaited;
} lcdbi_forgiving;

#define LCDBI_LOOKAHEAD 48
#define LCDBI_HELD      64
#define LCDBI_CLUES     40

typedef uint64_t lcdbi_clues;

typedef struct {
    lcdb_hd44780_options options;
    lcdb_hd44780_limits limits;
    lcdbi_bus bus;
    lcdbi_transfer transfer;
    lcdbi_busy busy;
    lcdbi_controller controller;
    lcdbi_forgiving forgiving;
    lcdbi_start_up start_up;
    bool backlight;
    bool aligning;
    lcdb_rules unjudged;
    uint64_t strobes;
    lcdbi_clues clues;
    lcdb_ns clue_time[LCDBI_CLUES];
    size_t waiting;
    lcdbi_strobe lookahead[LCDBI_LOOKAHEAD];
    size_t held_count;
    lcdb_violation held[LCDBI_HELD];
} lcdb_hd44780;

bool lcdb_hd44780_size_is_valid(unsigned columns, unsigned rows);
const lcdb_hd44780_limits *lcdb_hd44780_limits_at(lcdb_supply supply);

/* Applies power at time 0, with every pin floating and the backlight on. As on the chip, CGRAM
 * holds rubbish (a recording's is blank). Returns false if an option is out of range. */
bool lcdb_hd44780_init(lcdb_hd44780 *lcd, const lcdb_hd44780_options *options);

/* The pins have these levels from `time` on. Times never go back. Give pins that change together
 * in one call: a fall of E latches the levels that stood before it. */
void lcdb_hd44780_set_pins(lcdb_hd44780 *lcd, lcdb_ns time, lcdb_levels levels);

void lcdb_hd44780_set_backlight(lcdb_hd44780 *lcd, bool on);

/* What the display does to DB0-DB7 at `time`, which is not before the last set_pins. Pins that it
 * leaves alone float; those that it drives are undefined until the read delay has passed. The busy
 * flag is live: it may fall while E stays high. */
lcdb_levels lcdb_hd44780_output(const lcdb_hd44780 *lcd, lcdb_ns time);

/* The first moment after `time` at which the output may change by itself, or LCDB_NEVER. */
lcdb_ns lcdb_hd44780_next_output(const lcdb_hd44780 *lcd, lcdb_ns time);

/* DB0-DB7 as a processor reads them at `time`; pins that the display leaves alone read high. A read
 * before the data is valid breaks read-delay; where that is an error, it gets the data inverted. */
uint8_t lcdb_hd44780_read(lcdb_hd44780 *lcd, lcdb_ns time);

/* For a sample period that is only learnt as the recording goes on. */
void lcdb_hd44780_set_sample_period(lcdb_hd44780 *lcd, lcdb_ns period);

/* Ends a run that began with `mid_run`: decodes the strobes that are still held back. */
void lcdb_hd44780_finish(lcdb_hd44780 *lcd);

void lcdb_hd44780_screen(const lcdb_hd44780 *lcd, lcdb_screen *screen);

/* What the program meant: the screen of a forgiving display that gets the same strobes. It is never
 * busy, is deaf to strobes that no program meant, and switches at 1.3 V. Where the two screens
 * differ, the note "meant" says why. */
void lcdb_hd44780_meant(const lcdb_hd44780 *lcd, lcdb_screen *screen);

/* Whether no write that a program meant has reached the display, so that nothing was judged. That
 * is true also of a recording in which the program waits, before its first character, for a busy
 * flag that nothing answers. */
bool lcdb_hd44780_got_nothing(const lcdb_hd44780 *lcd);

/* How many times E has fallen. The screen changes only with this, the backlight and faults. */
uint64_t lcdb_hd44780_strobes(const lcdb_hd44780 *lcd);

/* The rules that the sample period or a start in mid-run left in doubt. */
lcdb_rules lcdb_hd44780_unjudged(const lcdb_hd44780 *lcd);

#define LCDB_HD44780_NOTES 12

/* What was legal, but may explain a wrong screen, earliest first. Ask at the end of a run. Returns
 * the count. */
size_t lcdb_hd44780_notes(const lcdb_hd44780 *lcd, lcdb_note notes[LCDB_HD44780_NOTES]);

#define LCDB_EVENT_TEXT_SIZE 128

/* An event in words, as UTF-8 and without its time: "28  function set: 4-bit, 2 lines, 5x8". */
void lcdb_hd44780_event_text(const lcdb_hd44780_event *event, char text[LCDB_EVENT_TEXT_SIZE]);

/* Says that no program is driving E, as when a pull-up drags it high while the processor is in
 * reset. Until E is next low, a strobe takes effect but is not judged. The display assumes this by
 * itself of an E that is high from the start, or that floats while high. */
void lcdb_hd44780_excuse_strobe(lcdb_hd44780 *lcd);

/* Faults. A program cannot know of one, so the power-up and start-up rules do not apply after it.
 * Its later writes are still judged, and may find the display busy. */

/* The supply dips. With seed 0 the display comes back as from power-up; any other seed scrambles
 * its memory, modes and nibble phase. */
void lcdb_hd44780_brown_out(lcdb_hd44780 *lcd, lcdb_ns time, uint64_t seed);
/* Noise on E: one more strobe, of the pins as they stand. */
void lcdb_hd44780_stray_strobe(lcdb_hd44780 *lcd, lcdb_ns time);
/* The display misses the next fall of E. */
void lcdb_hd44780_lose_strobe(lcdb_hd44780 *lcd);

#ifdef __cplusplus
}
#endif
#endif
