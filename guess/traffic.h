/* How much a sequence of bytes looks like what programs send to a display.
 *
 * A score is evidence: the logarithm of how many times likelier the bytes are from such a program
 * than by chance. Bytes that repeat add little, so nothing periodic can pile it up. */
#ifndef GUESS_TRAFFIC_H
#define GUESS_TRAFFIC_H

#include "lcdbench/base.h"

/* The score of evidence that is twice as likely. */
#define GUESS_BIT 8

/* A byte with RS in the bit above it. */
#define GUESS_DATA 0x100

/* The scores of bytes that are only partly known, as a tree: the root is node 1, and the next bit
 * leads from node n to 2n or 2n + 1. On eight wires the bits come as 7, 6, 5 and so on. On four
 * they come as each wire gives them: 7, 3, 6, 2 and so on. */
typedef struct {
    int8_t tree[2][2][512]; /* [on four wires][RS][node] */
} guess_model;

void guess_model_init(guess_model *model);

int guess_traffic_score(const guess_model *model, const uint16_t bytes[], size_t count,
                        bool four_wires);

/* More than any sequence can score that has this many different bytes. */
int guess_traffic_bound(size_t different);

#endif
