/* A module on the bench, with a built-in image and the right sender attached.
 *
 *     static lcd_rig rig;
 *     rig_options options = {.board = LCDB_BOARD_LPLEX, .app = "uart"};
 *     if (!rig_open(&rig, &options)) { ... rig.error ... }
 *     rig_boot(&rig);
 *     rig_send(&rig, "Hello", 5);
 *     rig_settle(&rig);
 *     rig_screen(&rig, &screen);      and rig.module.log holds the violations
 *
 * The command, the web page and the firmware's tests share it, so it calls no OS and prints
 * nothing. */
#ifndef RIG_H
#define RIG_H

#include <lcdbench/dcp.h>
#include <lcdbench/i2c.h>
#include <lcdbench/line.h>
#include <lcdbench/module.h>
#include <lcdbench/pic_sender.h>
#include <lcdbench/replay.h>
#include <lcdbench/source.h>
#include <lcdbench/spi.h>
#include <lcdbench/uart.h>

#include "module/senders/chip_sender.h"

/* An image that was built in. */
typedef struct {
    const char *name; /* "ufpb-uart" */
    lcdb_board board;
    const char *app; /* "uart" */
    lcdb_link link;
    const char *description; /* one line */
    const char *hex;         /* the file's text */
    size_t hex_length;
} rig_image;

/* Fills `image` with the one at `index`, from 0; false past the last. ufpb and uart come first. */
bool rig_image_at(size_t index, rig_image *image);
bool rig_image_find(lcdb_board board, const char *app, rig_image *image);

/* Finds the built-in image that has this program, or had it in a release, whatever its EEPROM. */
bool rig_recognise(const lcdb_image *image, rig_image *known);

/* The link of one of our apps, whether or not its image is built in. False for any other name. */
bool rig_app_link(const char *app, lcdb_link *link);

/* Zero is the default of every member. What the pointers name is copied by rig_open. */
typedef struct {
    lcdb_board board;
    const char *app;         /* a built-in image; "uart" by default */
    const lcdb_image *image; /* or any program, */
    lcdb_link link;          /* and what it listens to, unless it is one of ours */
    const uint8_t *eeprom;   /* LCDB_EEPROM_BYTES, in place of the image's */

    /* The glass; by default the size in the EEPROM. A built-in image with no size stored gets
     * this one stored. */
    unsigned columns;
    unsigned rows;
    lcdb_rom rom;
    lcdb_clock display_clock;
    double ohms; /* lplex: 1 kOhm and 22 nF by default */
    double farads;
    lcdb_pic_options pic; /* clock_error_percent, seed, calibration_erased, ... */
    bool jumper;
    lcdb_rules allowed;

    /* The sender's baud, or its clock in hertz; by default the module's own, or the link's best. */
    uint32_t rate;
    uint8_t i2c_address; /* the one to call; by default the module's own */
    double volts;
    double hertz;

    /* In place of the link's sender, and starting once the module is ready: */
    const lcdb_image *sender;   /* a program for a second PIC12F675, */
    lcdb_processor *sender_cpu; /* or any processor, as rig_sender_open() leaves it, */
    lcdb_sender_pins sender_pins;
    lcdb_recording recording; /* or a waveform, whose `user` must outlive the rig */
    bool sender_at_power_up;  /* any of these starts with the module instead */
    bool sends_nothing;       /* or only a pull-up on GP2, against which a program may drive it */
} rig_options;

typedef enum {
    RIG_FED_BY_LINK,
    RIG_FED_BY_PROGRAM,
    RIG_FED_BY_RECORDING
} rig_feed;

/* It points into itself, so it must not be copied or moved. Tests may use any part directly. */
typedef struct {
    lcdb_module module; /* module.now, module.log, module.pic.eeprom, ... */
    lcdb_link link;
    rig_feed feed;
    union { /* the one that `feed` and `link` name */
        lcdb_uart uart;
        lcdb_i2c i2c;
        lcdb_spi spi;
        lcdb_dcp dcp;
        lcdb_source source;
        lcdb_pic_sender pic_sender;
        lcdb_chip_sender chip_sender;
        lcdb_replay replay;
    };
    const lcdb_chip_sender *program_sender; /* with RIG_FED_BY_PROGRAM */
    bool built_in; /* by name, or because the program given is one of ours */
    bool follows_rate;
    bool follows_address;
    uint8_t i2c_address;            /* the one that rig_send calls */
    lcdb_line_expectation expected; /* the module's own rate and address, and when it is ready */
    lcdb_line line;
    lcdb_observer line_observer;
    const char *error; /* why rig_open failed */
} lcd_rig;

/* Applies power, at time 0. Attach observers and inject faults after this. */
bool rig_open(lcd_rig *rig, const rig_options *options);

/* Resets the PIC, and starts the sender afresh, as one button wired to both would. `options` are
 * those that the rig was opened with, and name no recording and no `sender_cpu`. */
void rig_reset(lcd_rig *rig, const rig_options *options);

/* Runs until the module is ready, counted from now or from the end of a power cut: so call it
 * after a reset too. It reads the EEPROM again, and a sender left at its default follows a new baud
 * or address. */
void rig_boot(lcd_rig *rig);

/* False for the meters, a second PIC and a recording. */
bool rig_takes_bytes(const lcd_rig *rig);

/* Sends at the link's full rate, and returns when the last byte has left the sender. So on the
 * UART the bytes of successive calls are back to back. */
void rig_send(lcd_rig *rig, const void *bytes, size_t count);

/* Queues what there is room for, without running, and returns how many bytes that was. */
size_t rig_offer(lcd_rig *rig, const void *bytes, size_t count);

/* Whether the sender, or the recording, has more to send; and runs until it has not. */
bool rig_sending(const lcd_rig *rig);
void rig_drain(lcd_rig *rig);
void rig_drain_until(lcd_rig *rig, lcdb_ns limit);

/* A start bit, eight data bits and a stop bit. */
static inline lcdb_ns rig_byte_time(const lcdb_uart *uart)
{
    return 10 * LCDB_S / uart->baud;
}

void rig_run_until(lcd_rig *rig, lcdb_ns time);
void rig_run_for(lcd_rig *rig, lcdb_ns duration);

/* Drains the sender. Then runs until the display, the backlight and the connector have been left
 * alone for `quiet`, and returns true; or for `limit`, and returns false. */
bool rig_wait_quiet(lcd_rig *rig, lcdb_ns quiet, lcdb_ns limit);

/* Runs until there is a result to look at. For our links that is 50 ms of quiet, which is not a
 * pause; for a meter, a fresh reading; for other programs, 1.1 s of quiet, after up to 3 s in
 * which to begin. False if the program was still busy after 10 s more. */
bool rig_settle(lcd_rig *rig);

void rig_screen(const lcd_rig *rig, lcdb_screen *screen);

/* Why the sender may not have been understood, from the connector's levels. */
lcdb_line_finding rig_explain(const lcd_rig *rig, char message[LCDB_MESSAGE_SIZE]);

/* The last run ended early, before an instruction that has a breakpoint. */
bool rig_at_breakpoint(const lcd_rig *rig);

#endif
