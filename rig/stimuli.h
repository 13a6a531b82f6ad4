/* What --set does to a processor's pins: levels, voltages, square waves, resistors and keys. */
#ifndef RIG_STIMULI_H
#define RIG_STIMULI_H

#include "circuit/circuit.h"
#include "refusal.h"

#define RIG_STIMULI_MAX        512 /* one that lasts for a given time counts twice */
#define RIG_STIMULUS_PARTS     2
#define RIG_STIMULUS_HERTZ_MAX 5e6

typedef enum {
    RIG_SET_OPEN,
    RIG_SET_LOW,
    RIG_SET_HIGH,
    RIG_SET_VOLTS,
    RIG_SET_HERTZ,
    RIG_SET_JOIN,
    RIG_SET_UNDO, /* back to what stood before the latest of the others */
    /* A resistor stays while the pin is given other values. */
    RIG_SET_PULL_UP,
    RIG_SET_PULL_DOWN
} rig_stimulus_kind;

typedef struct {
    lcdb_ns time;
    rig_stimulus_kind kind;
    lcdb_pin pin;
    lcdb_pin other; /* of a join */
    double value;
} rig_stimulus;

/* In order of time. All zeros is empty. */
typedef struct {
    size_t count;
    rig_stimulus items[RIG_STIMULI_MAX];
} rig_schedule;

/* Adds PIN=VALUE[@TIME[+DURATION]]. `now` is the time of one that names none. */
bool rig_schedule_read(rig_schedule *schedule, const lcdb_chip *chip, const char *text, lcdb_ns now,
                       char message[RIG_MESSAGE_SIZE]);
/* False if it is full, or has too many different pins. */
bool rig_schedule_add(rig_schedule *schedule, rig_stimulus stimulus);
/* The time of the last, or 0. */
lcdb_ns rig_schedule_end(const rig_schedule *schedule);

typedef struct rig_stimuli rig_stimuli;

/* Private. */
typedef struct {
    lcdb_pin pin;
    lcdb_net net;
    rig_stimulus present;
    rig_stimulus previous;
    uint64_t half_periods;
} rig_stimulated_pin;

struct rig_stimuli {
    /* Private. The first part keeps time for all. */
    lcdb_part parts[RIG_STIMULUS_PARTS];
    lcdb_circuit *circuit;
    const rig_schedule *schedule;
    size_t next;
    unsigned pin_count;
    rig_stimulated_pin pins[RIG_STIMULUS_PARTS * LCDB_PART_PINS];
};

/* Plays the schedule, which must outlive it, on a circuit. Add it before the parts that it feeds.
 */
void rig_stimuli_add(rig_stimuli *stimuli, lcdb_circuit *circuit, const rig_schedule *schedule);
/* The schedule has gained items, none of them earlier than the circuit's time. */
void rig_stimuli_refresh(rig_stimuli *stimuli);

#endif
