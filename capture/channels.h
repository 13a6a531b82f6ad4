/* A file's channels, and the search for one of their bits by name. */
#ifndef CAPTURE_CHANNELS_H
#define CAPTURE_CHANNELS_H

#include "capture/text.h"

#define CHANNELS_MAX     200000
#define CHANNEL_NAME_MAX 512 /* with its scopes */

typedef struct {
    char *path;          /* the scopes and the name, joined by dots; owns the strings below */
    const char *name;    /* within `path` */
    const char *code;    /* the identifier of a VCD variable, else empty */
    const char *essence; /* "rs" of "o_LCD_RS (PB0)" */
    bool of_the_lcd;     /* the name says so */
    uint32_t place;      /* the column of a CSV, the bit of a sigrok sample */
    uint32_t depth;      /* of scopes */
    bool indexed;        /* a vector, or one bit of one */
    int32_t left;        /* the indices of the most and the least significant bit */
    int32_t right;
} channel;

typedef struct {
    channel *items;
    size_t count;
    size_t capacity;
} channel_list;

/* One bit of a channel. */
typedef struct {
    const channel *channel; /* NULL for none */
    uint32_t bit;           /* counted from the least significant */
} wire;

/* How well a channel bears a name. */
typedef struct {
    wire wire;
    uint32_t rank; /* lower is better */
} channel_match;

/* A plain one-bit channel for the caller to complete, or NULL when out of memory. */
channel *channels_add(channel_list *list, span scope, span name, span code);
void channels_free(channel_list *list);

uint32_t channel_width(const channel *item);
/* True for two names of one signal, too. */
bool wires_are_same(wire a, wire b);

/* "e", "tb.dut.e", "P1[3]", or "3" for "Channel 3". Case and punctuation do not count. */
bool channel_match_choice(const channel *item, span choice, channel_match *match);
/* "rs" finds RS, LCD_RS and "RS (PB0)"; "data4" finds bit 4 of lcd_data. */
bool channel_match_usual(const channel *item, span usual, channel_match *match);

void channel_label(const channel *item, char *text, size_t size);
void wire_label(wire item, char *text, size_t size);

#endif
