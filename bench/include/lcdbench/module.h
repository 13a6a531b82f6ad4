/* A whole module: a PIC12F675 and an HD44780 on one of the boards, with a peer on the connector.
 *
 *     peer <--GP1, GP2--> PIC12F675 --GP0, GP4, GP5--> 74HC164 or RC --> HD44780
 *
 *     lcdb_module_init(&module, &image, &options);
 *     lcdb_uart_init(&uart, 9600);
 *     lcdb_module_connect(&module, &uart.peer);
 *     lcdb_module_run(&module, 250 * LCDB_MS);
 *     lcdb_uart_send(&uart, (const uint8_t *)"Hi", 2);
 *     lcdb_module_run(&module, module.now + 10 * LCDB_MS);
 *     lcdb_module_screen(&module, &screen);
 *
 * It runs any program for the board, and knows nothing of what the bytes mean.
 *
 * Not modelled: the supply's rise, wires' capacitance and crosstalk, the backlight's current.
 * docs/bench.md has the rest. */
#ifndef LCDBENCH_MODULE_H
#define LCDBENCH_MODULE_H

#include "lcdbench/board.h"
#include "lcdbench/connector.h"
#include "lcdbench/hc164.h"
#include "lcdbench/hd44780.h"
#include "lcdbench/pic12f675.h"
#include "lcdbench/rc.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct {
    lcdb_board board;
    unsigned columns;
    unsigned rows;
    lcdb_rom rom;
    lcdb_clock display_clock;
    lcdb_rc_values rc;    /* used by lplex */
    lcdb_pic_options pic; /* its seed also fills the 74HC164; its reporter is not used */
    bool jumper;          /* the jumper to GND is fitted */
    bool light_held_on;   /* the backlight is wired on, as on lplex under I2C and SPI */
    lcdb_rules allowed;   /* counted by the log, but not held against the program */
} lcdb_module_options;

/* 16x4 with the slowest display, 1 kOhm and 22 nF, and an exact clock. */
lcdb_module_options lcdb_module_defaults(lcdb_board board);

/* Any callback may be NULL. What it is given lives only during the call. It may read the module,
 * but not run or change it. The times of wires and curves never go back; a violation may be dated
 * to the strobe's start. */
typedef struct lcdb_observer lcdb_observer;
struct lcdb_observer {
    void *user;
    /* The wires have changed; their bits are LCDB_WIRE(LCDB_AT_...). */
    void (*wires)(void *user, lcdb_ns time, lcdb_levels levels);
    uint16_t only; /* call `wires` for changes of these alone; 0 means all */
    /* The RC node at a display's pin follows a new curve. */
    void (*curve)(void *user, lcdb_terminal pin, const lcdb_curve *curve);
    void (*event)(void *user, const lcdb_hd44780_event *event);
    /* Not called for a rule that is allowed or waived. */
    void (*violation)(void *user, const lcdb_violation *violation);
    lcdb_observer *next; /* private */
};

typedef enum {
    LCDB_FAULT_STRAY_STROBE,      /* noise on E: the display takes one more nibble */
    LCDB_FAULT_LOST_STROBE,       /* the display misses the next strobe */
    LCDB_FAULT_DISPLAY_BROWN_OUT, /* the display alone restarts; a seed but 0 scrambles it */
    LCDB_FAULT_PIC_RESET,         /* as a short pulse on MCLR, on either board */
    LCDB_FAULT_POWER_CUT,         /* all is off for `duration`; only the EEPROM is kept */
    LCDB_FAULT_COUNT
} lcdb_fault_kind;

typedef struct {
    lcdb_fault_kind kind;
    lcdb_ns time; /* a time that has passed means now */
    lcdb_ns duration;
    uint64_t seed;
} lcdb_fault;

#define LCDB_FAULTS_PENDING 16
#define LCDB_MODULE_NODES   3

/* It points into itself, so it must not be copied or moved. Read the members above "Private". */
typedef struct {
    lcdb_ns now;
    lcdb_module_options options;
    lcdb_levels wires;
    lcdb_ns last_activity; /* the latest change of E or of the backlight */
    lcdb_ns powered_at;    /* the latest power-up; the display counts its own time from this */
    lcdb_ns power_due;     /* the end of a power cut that is under way, or LCDB_NEVER */
    bool powered;
    lcdb_log log;
    lcdb_pic pic; /* its EEPROM may be written, and its debugger's functions used */
    lcdb_hc164 hc164;
    lcdb_hd44780 display;
    lcdb_peer *peer;

    /* Private: room for the circuit. */
    uint64_t inside[4096];
} lcdb_module;

/* Programs the PIC, its EEPROM too, and applies power at time 0. False if an option is out of
 * range. */
bool lcdb_module_init(lcdb_module *module, const lcdb_image *image,
                      const lcdb_module_options *options);

/* Plugs a peer in, in place of any other; NULL leaves the connector open. */
void lcdb_module_connect(lcdb_module *module, lcdb_peer *peer);

/* The observer is told the present wires and curves at once. It must live until it is removed. */
void lcdb_module_observe(lcdb_module *module, lcdb_observer *observer);
void lcdb_module_unobserve(lcdb_module *module, lcdb_observer *observer);

/* Runs until that time, exactly. How a span is cut into runs changes nothing. */
void lcdb_module_run(lcdb_module *module, lcdb_ns until);

/* The button grounds MCLR. A board without one ignores it. */
void lcdb_module_set_button(lcdb_module *module, bool pressed);
void lcdb_module_set_jumper(lcdb_module *module, bool fitted);

/* Schedules a fault. False if LCDB_FAULTS_PENDING are waiting already. */
bool lcdb_module_inject(lcdb_module *module, lcdb_fault fault);

/* "stray-strobe", "lost-strobe", "display-brown-out", "pic-reset", "power-cut". */
const char *lcdb_fault_name(lcdb_fault_kind kind);
bool lcdb_fault_from_name(const char *name, lcdb_fault_kind *kind);

/* Empties the log, as after a fault whose violations were expected. */
void lcdb_module_clear_log(lcdb_module *module);

/* The backlight as an eye sees it, from 0 to 1: its mean over about the last 10 ms. */
double lcdb_module_brightness(const lcdb_module *module);

/* Its backlight is on if the brightness is over a half. */
void lcdb_module_screen(const lcdb_module *module, lcdb_screen *screen);

#ifdef __cplusplus
}
#endif
#endif
