/* A capture, seen as the bus of an HD44780. */
#ifndef CLI_CHECK_BUS_H
#define CLI_CHECK_BUS_H

#include "capture/file.h"
#include "lcdbench/board.h"
#include "lcdbench/hd44780.h"

/* Two more wires, after the display's own pins. */
#define BUS_BACKLIGHT 0x0800U
#define BUS_VCC       0x1000U
#define BUS_PINS      13

/* How many changes are read ahead, to learn the sample rate and how the capture starts. */
#define BUS_OPENING 4096

typedef struct {
    capture *file;
    uint16_t connected;
    const lcdb_board_info *board; /* if `sim --vcd` recorded it, else NULL */
    capture_info info;            /* as it stood after the opening */
    size_t opening_length;
    capture_change opening[BUS_OPENING];

    /* Private. */
    const char *path;
    size_t given;
    bool ended;
    bool e_was_driven;
} check_bus;

/* As --pins and the output spell it. Pin i is bit i of the levels. */
const char *bus_pin_name(size_t pin);

/* Finds the pins and reads the opening. `hertz` is 0 to trust the file. Prints its errors. */
bool bus_connect(check_bus *bus, capture *file, const char *path, const char *choices,
                 uint64_t hertz);

/* As the display takes it: 0 if times are exact. An inferred one may shrink as reading goes on. */
lcdb_ns bus_sample_period(const check_bus *bus);

/* Every change, the opening first. Prints its errors. */
capture_status bus_next(check_bus *bus, capture_change *change);

#endif
