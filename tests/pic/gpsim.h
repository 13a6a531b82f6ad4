/* Runs an image in gpsim and on our PIC, and compares every write to RAM, FSR, GPIO and TRISIO:
 * its cycle, its instruction's address, its register and its value. */
#ifndef TESTS_PIC_GPSIM_H
#define TESTS_PIC_GPSIM_H

#include "lcdbench/hex.h"

#define MOST_EDGES 1024

typedef struct {
    lcdb_image image;
    uint64_t cycles;
    uint64_t edges[MOST_EDGES]; /* the cycles at which GP2 changes; it starts high */
    size_t edge_count;
} trial;

typedef struct {
    size_t writes; /* that agreed */
    char difference[160];
} verdict;

/* Leaves gpsim's log for `compare_with_gpsim`, which may be given another trial. */
void record_in_gpsim(const trial *plan);
verdict compare_with_gpsim(const trial *plan);

#endif
