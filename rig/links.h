/* What differs between the module's links, in one table. */
#ifndef RIG_LINKS_H
#define RIG_LINKS_H

#include "rig.h"

typedef struct {
    /* The usual names of GP2 and of GP1 in a recording, separated by spaces. A link of one wire
     * has NULL for the second. */
    const char *wire_names[2];
    bool rests_high;
    bool open_drain;

    /* Starts the bench's own sender or source. `rate` is its baud, or its clock in hertz. */
    lcdb_peer *(*open)(lcd_rig *rig, uint32_t rate);

    /* A link that carries bytes. */
    size_t piece; /* how many go in one transfer, frame or packet; 0 for a meter */
    size_t (*send)(lcd_rig *rig, const uint8_t *bytes, size_t count); /* as many as it took */
    bool has_baud;     /* the module's settings name the rate, and the jumper overrides them */
    bool has_address;  /* they name its address */
    bool any_rate;     /* the sender may choose a rate */
    uint32_t clock_hz; /* the fastest clock that the module follows, if there is a clock */
    lcdb_ns gap_ns;    /* the least silence after a piece */

    /* A meter. */
    const char *unit; /* "V" or "Hz" */
    double most;      /* that the source can give */
    void (*set)(lcdb_source *source, double value);
    lcdb_ns reading_ns; /* until a fresh reading is certain */
} rig_link;

const rig_link *rig_link_describe(lcdb_link link);

static inline bool rig_link_is_meter(lcdb_link link)
{
    return rig_link_describe(link)->piece == 0;
}

static inline bool rig_link_uses_gp1(lcdb_link link)
{
    return rig_link_describe(link)->wire_names[1] != NULL;
}

#endif
