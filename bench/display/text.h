/* Builds a message in a fixed buffer. Text that does not fit is cut; the result is terminated. */
#ifndef LCDBENCH_DISPLAY_TEXT_H
#define LCDBENCH_DISPLAY_TEXT_H

#include "lcdbench/base.h"

typedef struct {
    char *next;
    char *last; /* kept for the terminator */
} lcdbi_text;

lcdbi_text lcdbi_text_start(char *buffer, size_t size);
void lcdbi_text_add(lcdbi_text *text, const char *more);
/* Each %s in `format` stands for the next of `strings`. */
void lcdbi_text_format(lcdbi_text *text, const char *format, const char *const *strings);
void lcdbi_text_add_hex(lcdbi_text *text, unsigned byte);

/* `value` divided by `unit`, a power of ten, exactly and with no trailing zeros. */
void lcdbi_text_add_decimal(lcdbi_text *text, uint64_t value, uint64_t unit);

#endif
