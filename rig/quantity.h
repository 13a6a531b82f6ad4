/* Numbers as people type them, for the command and the page. */
#ifndef RIG_QUANTITY_H
#define RIG_QUANTITY_H

#include <lcdbench/base.h>

#define RIG_SECONDS_MAX 1e6

/* Such as -2.5 or 1e6, never NaN or infinity. One of the prefixes p n u µ m k M may follow, and
 * then `unit` in any letter case: 500ms, 3.3V. Of hertz, "mhz" is mega. */
bool rig_read_quantity(const char *text, const char *unit, double *result);

/* From 0 to RIG_SECONDS_MAX. */
bool rig_read_time(const char *text, lcdb_ns *result);

/* COLUMNSxROWS, each from 1 to 255. */
bool rig_read_size(const char *text, unsigned *columns, unsigned *rows);

/* Whether they differ only in the case of ASCII letters. */
bool rig_same_word(const char *one, const char *other);

/* Cuts the text at the first `mark`, and returns what followed it, or NULL. */
char *rig_split(char *text, char mark);

#endif
