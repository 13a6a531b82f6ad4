/* The module's serial port: a pseudo-terminal, and a link to it under a stable name. */
#ifndef CLI_SIM_PORT_H
#define CLI_SIM_PORT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    int master; /* poll this */
    int slave;  /* held open, so that clients can come and go */
    char device[64];
    char target[64];  /* what the link holds */
    const char *link; /* NULL if there is none */
} sim_port;

/* The port starts raw, at `baud`. `link` may be NULL. Close it even if this fails. */
bool sim_port_open(sim_port *port, const char *link, uint32_t baud);
void sim_port_close(sim_port *port);

/* Takes what has been written, without waiting. */
size_t sim_port_read(const sim_port *port, uint8_t *bytes, size_t size);

/* The rate that a client has set, or 0 for an unusual one. */
uint32_t sim_port_baud(const sim_port *port);

/* Ends a client's claim to the port. A real port does so when it is closed; this one cannot tell.
 */
void sim_port_release(const sim_port *port);

#endif
