/* Looking inside a processor: its last instructions, its memory, and how it came to a return that
 * had no call. Nothing here prints.
 *
 * Following each instruction is slow. So a run is made as usual, and then again with a recorder or
 * a trail on its new circuit. These begin to follow only near the moment that the first run gave.
 * Each is large, and must outlive its circuit without moving. */
#ifndef RIG_INSPECT_H
#define RIG_INSPECT_H

#include "watch.h"

typedef struct {
    uint64_t cycles; /* the processor's */
    lcdb_ns time;    /* LCDB_NEVER for the end of the run */
} rig_moment;

/* That of a finished run's first violation, or else its end. */
rig_moment rig_moment_of(const rig_watch *watch);

/* Private. */
typedef struct {
    lcdb_part alarm;
    lcdb_probe probe;
    const rig_watch *watch;
    rig_moment moment;
    uint64_t first_cycle;
    bool is_following;
    bool is_done;
} rig_follower;

#define RIG_STEPS_MAX   1000
#define RIG_CHANGES_MAX 6
#define RIG_CELLS_MAX   0x6000

typedef struct {
    lcdb_cell cell; /* with its new value */
    uint8_t was;
} rig_change;

/* The changes are those until the next instruction, so they include an interrupt's entry and a flag
 * that a peripheral set meanwhile. A timer's count is left out while it only counts. */
typedef struct {
    lcdb_ns time;
    uint32_t address;
    uint8_t change_count;
    rig_change changes[RIG_CHANGES_MAX];
} rig_executed;

typedef struct {
    /* Private. */
    rig_follower follower;
    size_t wanted;
    uint64_t count;
    uint64_t last_cycle;
    rig_executed ring[RIG_STEPS_MAX + 1];
    uint8_t values[RIG_CELLS_MAX];
} rig_recorder;

/* Keeps the last `wanted` instructions before the moment, at most RIG_STEPS_MAX. The watch has just
 * been attached. With a moment of 0 cycles and LCDB_NEVER, it follows the whole run. */
void rig_recorder_attach(rig_recorder *recorder, const rig_watch *watch, rig_moment moment,
                         size_t wanted);
/* Call it when the run has ended, before the steps are read. */
void rig_recorder_stop(rig_recorder *recorder);
/* From index 0, the oldest first. NULL past the last. */
const rig_executed *rig_recorder_at(const rig_recorder *recorder, size_t index);

#define RIG_TRAIL_SPAN 0x10000

typedef struct {
    /* The jump that entered a routine in place of a call. Its depth is 0 if none is to blame. */
    rig_place jump;

    /* Private. */
    rig_follower follower;
    uint32_t last; /* the instruction executed last, and the one before it */
    uint32_t before;
    bool has_jumped;
    uint8_t marks[RIG_TRAIL_SPAN];
} rig_trail;

/* Finds a finished run's first stack-underflow: its index in the log, and its moment. */
bool rig_find_underflow(const rig_watch *watch, size_t *index, rig_moment *moment);

/* The moment is that of a stack-underflow. */
void rig_trail_attach(rig_trail *trail, const rig_watch *watch, rig_moment moment);

/* "registers", "peripherals", "ram" or "eeprom". */
const char *rig_cell_kind_name(lcdb_cell_kind kind);

/* A register's name or a variable's, and which of its bytes the cell is. NULL if it has none. */
const char *rig_cell_name(const lcdb_cell *cell, const struct listing *list, uint32_t *offset);

#define RIG_DUMP_BYTES 16

/* A register, a variable, or neighbouring bytes that have no name. */
typedef struct {
    lcdb_cell_kind kind;
    const char *name; /* or NULL */
    uint32_t offset;  /* into a variable that takes several rows */
    uint32_t address; /* or LCDB_NO_ADDRESS */
    size_t size;
    uint8_t bytes[RIG_DUMP_BYTES];
} rig_dump_row;

/* Gives all the state, a row at a time. `*cursor` starts at 0. False after the last row. `list` may
 * be NULL. */
bool rig_dump_next(const lcdb_processor *cpu, const struct listing *list, size_t *cursor,
                   rig_dump_row *row);

#endif
