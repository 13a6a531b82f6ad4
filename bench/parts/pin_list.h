/* The text of --pins, as pairs of names: "RS=RB6, DB4..7=RB0..3" is five pairs. A series may count
 * down, and may have text after it, as in "P1[7..4]". */
#ifndef LCDBENCH_PARTS_PIN_LIST_H
#define LCDBENCH_PARTS_PIN_LIST_H

#include "lcdbench/base.h"

#define LCDB_PIN_LIST_NAME_SIZE 512

typedef enum {
    LCDB_PIN_LIST_PAIR,
    LCDB_PIN_LIST_END,
    LCDB_PIN_LIST_NO_PAIR, /* `entry` has no "=", or nothing after it */
    LCDB_PIN_LIST_UNEVEN   /* its two sides differ in length, and the right is not "none" */
} lcdb_pin_list_status;

/* Start it as {.rest = text}. Longer names are cut. */
typedef struct {
    const char *rest;
    char entry[LCDB_PIN_LIST_NAME_SIZE]; /* between two commas */
    char signal[LCDB_PIN_LIST_NAME_SIZE];
    char pin[LCDB_PIN_LIST_NAME_SIZE];

    /* Private. */
    uint32_t index;
    uint32_t count;
} lcdb_pin_list;

lcdb_pin_list_status lcdb_pin_list_next(lcdb_pin_list *list);

#endif
