/* Writes wires as a Value Change Dump, which sigrok, GTKWave and `lcd675 check` read. */
#ifndef LCDBENCH_VCD_H
#define LCDBENCH_VCD_H

#include "lcdbench/board.h"
#include "lcdbench/connector.h"

#ifdef __cplusplus
extern "C" {
#endif

#define LCDB_VCD_CHANNELS 128

/* Past 16 wires, they come in banks: each is one lcdb_levels. */
#define LCDB_VCD_BANKS 16

/* sigrok makes a sample of every tick, so a finer one than this is slow to open. */
#define LCDB_VCD_TICK_NS 10

typedef struct {
    const char *name; /* printable ASCII with no space */
    uint16_t wire;    /* one bit of lcdb_levels; channels may share it */
} lcdb_vcd_channel;

typedef struct {
    /* Private. */
    lcdb_writer writer;
    bool failed;
    bool timed;
    uint16_t dumped;
    lcdb_ns tick_ns;
    uint64_t tick;
    lcdb_levels levels[LCDB_VCD_BANKS];
    size_t count;
    uint16_t wire[LCDB_VCD_CHANNELS];
    uint8_t bank[LCDB_VCD_CHANNELS];
} lcdb_vcd;

/* Writes the header. `tick_ns` is 1, 10, 100 or 1000. */
void lcdb_vcd_begin(lcdb_vcd *vcd, lcdb_writer writer, const char *scope,
                    const lcdb_vcd_channel *channels, size_t count, lcdb_ns tick_ns);

/* The same, with the bank of each channel. */
void lcdb_vcd_begin_banks(lcdb_vcd *vcd, lcdb_writer writer, const char *scope,
                          const lcdb_vcd_channel *channels, const uint8_t *banks, size_t count,
                          lcdb_ns tick_ns);

/* The same for a module's wires, in a scope named after the board: GP0 to GP5, DB4 to DB7, RS, RW,
 * E, BACKLIGHT, the link's own names (RX; SCL, SDA; SCK, MOSI; DCP; IN), and VCC. That is wire 1
 * of bank 1, and is high until it is changed. */
void lcdb_vcd_begin_module(lcdb_vcd *vcd, lcdb_writer writer, lcdb_board board, lcdb_link link);

/* `vcd` is an lcdb_vcd, so that this can be an observer's `wires` callback. */
void lcdb_vcd_change(void *vcd, lcdb_ns time, lcdb_levels levels);
void lcdb_vcd_change_bank(lcdb_vcd *vcd, lcdb_ns time, unsigned bank, lcdb_levels levels);

/* Marks the end of time. False if any write failed, or an argument of begin was refused. */
bool lcdb_vcd_end(lcdb_vcd *vcd, lcdb_ns time);

#ifdef __cplusplus
}
#endif
#endif
