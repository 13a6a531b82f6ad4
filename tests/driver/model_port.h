/* The driver's port, on the strict display at its slowest and at 3.3 V. It takes no longer than
 * hd44780.h asks of a port, so no slack of a real processor hides a missing wait. */
#ifndef TESTS_MODEL_PORT_H
#define TESTS_MODEL_PORT_H

#include <lcdbench/hd44780.h>

typedef enum {
    SOCKET_FILLED,
    SOCKET_EMPTY_READS_HIGH,
    SOCKET_EMPTY_READS_LOW,
    SOCKET_EMPTY_HOLDS_LAST_LEVEL
} socket_state;

typedef struct {
    lcdb_hd44780 lcd;
    lcdb_log log;
    lcdb_ns now;
    socket_state socket;
    lcdb_ns tick_ns; /* a test may make the port's waits too short */
    uint8_t last_driven;
    lcdb_ns written_at;      /* the end of the latest byte, until the next strobe begins */
    lcdb_ns least_gap;       /* between those two */
    uint8_t instructions[8]; /* the first ones that the display got */
    size_t instruction_count;
} model_port;

extern model_port port;

void model_port_power_up(void);

/* The address counter, read behind the driver's back. */
uint8_t model_port_address(void);

#endif
