/* Tables of levels, one row a sample or a change: what the header's reader and the rows' share. */
#ifndef CAPTURE_CSV_H
#define CAPTURE_CSV_H

#include "capture/reader.h"

#define CSV_MAX_COLUMNS 1024
#define CSV_WORD_BITS   16 /* their channels have the places after the columns */

typedef enum {
    CSV_NO_TIME, /* every sample has a row */
    CSV_SAMPLE_NUMBER,
    CSV_TIME,
    CSV_TIME_WITHOUT_UNIT
} csv_timing;

typedef struct {
    char delimiter;
    size_t columns;
    csv_timing timing;
    size_t time_column; /* SIZE_MAX for none */
    int unit_exponent;  /* the power of ten that makes picoseconds of a time */
    bool from_sigrok;
    size_t word_column; /* the one that holds all channels as a number, or SIZE_MAX */
    unsigned word_base;
    bool comma_is_point; /* in the times, although it parts the fields too */
    span first_row;      /* read with the header, and still in the window */

    uint64_t pins_of[CSV_MAX_COLUMNS + CSV_WORD_BITS];
    size_t columns_needed;
    uint64_t rows;
    int64_t zero;         /* the first row's time, if that is negative */
    int64_t first_second; /* of a first time that is a date */
    uint64_t sample_step; /* if not 0, a time is this many times the sample's number */
    int finest_exponent;
    uint64_t time_ps;
} csv_reader;

/* The next line that is not blank, valid until the one after it. False at the end or on failure. */
bool csv_line(capture *file, span *line);

/* Takes a field off the front of `rest`, without its spaces and quotes. */
span csv_field(span *rest, char delimiter);

size_t csv_count_fields(span line, char delimiter);

bool csv_read_header(capture *file);

#endif
