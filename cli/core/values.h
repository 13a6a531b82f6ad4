/* Parsers of the values of options and operands.
 *
 * Each prints an error that starts with `what` ("--baud", "the row") and returns false on bad
 * text. NULL text is good and leaves the result as it is, so an option's default is its initial
 * value: `cli_integer("--baud", cli_value(arguments, "baud"), 300, 115200, &baud)`. */
#ifndef CLI_CORE_VALUES_H
#define CLI_CORE_VALUES_H

#include "lcdbench/base.h"

/* Decimal, or hexadecimal after 0x. */
bool cli_integer(const char *what, const char *text, long min, long max, long *result);

/* Such as -2.5 or 1e6, never NaN or infinity. One of the prefixes p n u µ m k M may follow. */
bool cli_decimal(const char *what, const char *text, double min, double max, double *result);

/* The same, and then the unit may follow, in any letter case: 500ms, 3.3V. */
bool cli_quantity(const char *what, const char *text, const char *unit, double min, double max,
                  double *result);

/* Seconds, or a time with its unit: 1.5, 200ms. */
bool cli_seconds(const char *what, const char *text, lcdb_ns *result);

/* COLUMNSxROWS, each from 1 to 255. Which sizes exist is for the caller to say. */
bool cli_size(const char *what, const char *text, unsigned *columns, unsigned *rows);

/* The index of `text`, in any letter case, among `choices`, which end with NULL. */
bool cli_choice(const char *what, const char *text, const char *const choices[], int *result);

#endif
