/*
 * The headings that are known:
 *     Time[s], Channel 0, ...       Saleae Logic 1; or "Sample", with sample numbers
 *     Time[s], Data[Hex]            the same, with all channels in one number
 *     Time [s],Channel 0,...        Saleae Logic 2
 *     microseconds,logic,...        sigrok, which has the names and the rate in remarks above it
 * sigrok may also leave out the time column, head it "Time", or leave out the headings.
 */
#include <string.h>

#include "capture/csv.h"

#define TITLE_LINES_MAX 100

typedef struct {
    char names[8192]; /* from sigrok's remark, separated by commas */
    size_t name_count;
} remarks;

size_t csv_count_fields(span line, char delimiter)
{
    size_t count = 0;
    for (size_t column = 1; line.length > 0; column++) {
        count = csv_field(&line, delimiter).length > 0 ? column : count;
    }
    return count;
}

static char find_delimiter(span line)
{
    bool quoted = false;
    for (size_t i = 0; i < line.length; i++) {
        quoted ^= line.start[i] == '"';
        if (!quoted && (line.start[i] == ';' || line.start[i] == '\t' || line.start[i] == '|')) {
            return line.start[i];
        }
    }
    return ',';
}

/* A spreadsheet takes the commas of the remark for its own, and may save them as others. */
static void keep_names(remarks *said, span list)
{
    size_t length = 0;
    for (size_t i = 0; i < list.length && length + 1 < sizeof said->names; i++) {
        const char letter = list.start[i];
        if (letter != '"') {
            said->names[length++] = (char)(letter == ';' || letter == '\t' ? ',' : letter);
        }
    }
    said->names[length] = '\0';
    said->name_count = csv_count_fields(span_of(said->names), ',');
}

/* False if the line is no remark. */
static bool read_remark(capture *file, remarks *said, span line)
{
    csv_reader *csv = file->state;
    span_skip(&line, "\"");
    if (!span_skip(&line, ";") && !span_skip(&line, "#") && !span_skip(&line, "META ") &&
        !span_skip(&line, "sep=")) {
        return false;
    }
    uint64_t hertz = 0;
    csv->from_sigrok |= span_has(line, "sigrok");
    if (span_skip_past(&line, "samplerate:")) {
        span rate = {line.start, 0};
        while (rate.length < line.length && !strchr("\",;", line.start[rate.length])) {
            rate.length++;
        }
        file->hertz = rate_from_text(rate, &hertz) ? hertz : file->hertz;
    } else if (span_skip_past(&line, "Channels (") && span_skip_past(&line, "):")) {
        keep_names(said, line);
    }
    return true;
}

static bool is_number(span field)
{
    decimal number;
    return span_take_decimal(&field, &number) && field.length == 0;
}

static bool has_unit_in_brackets(span heading, int *exponent)
{
    const bool square = span_has(heading, "[");
    return span_skip_past(&heading, square ? "[" : "(") &&
           rate_time_unit(span_take(&heading, square ? ']' : ')'), exponent);
}

/* "Time [s]", "Tempo (ms)", "time_us", "nanoseconds", "Sample" */
static csv_timing timing_of(span heading, int *exponent)
{
    if (span_is_one_of(heading, "sample samples samplenum")) {
        return CSV_SAMPLE_NUMBER;
    }
    if (has_unit_in_brackets(heading, exponent) ||
        (span_has(heading, "seconds") && rate_time_unit(heading, exponent))) {
        return CSV_TIME;
    }
    if (!span_skip(&heading, "timestamp") && !span_skip(&heading, "time") &&
        !span_skip(&heading, "t")) {
        return CSV_NO_TIME;
    }
    if (heading.length == 0) {
        return CSV_TIME_WITHOUT_UNIT;
    }
    span unit = heading;
    while (unit.length > 0 && strchr(" _/", unit.start[0])) {
        unit = span_from(unit, 1);
    }
    return unit.length < heading.length && rate_time_unit(unit, exponent) ? CSV_TIME : CSV_NO_TIME;
}

/* A title may stand above the headings. A lone heading is told from one by what it says. */
static bool is_title(const remarks *said, span line, char delimiter)
{
    span rest = line;
    const span first = csv_field(&rest, delimiter);
    return csv_count_fields(line, delimiter) < 2 && said->name_count != 1 && !is_number(first) &&
           !span_is(first, "logic");
}

/* Saleae Logic 1 heads it "Data[Hex]", "Data[Dec]" or "Data[Bin]". 0 for any other heading. */
static unsigned base_of_word(span heading)
{
    span_take(&heading, '[');
    return span_is(heading, "hex]")   ? 16
           : span_is(heading, "dec]") ? 10
           : span_is(heading, "bin]") ? 2
                                      : 0;
}

/* Its bits are the channels, under the names that Saleae gives them. */
static bool add_word(capture *file, uint32_t column, unsigned base)
{
    csv_reader *csv = file->state;
    csv->word_column = column;
    csv->word_base = base;
    for (uint32_t bit = 0; bit < CSV_WORD_BITS; bit++) {
        char name[24];
        snprintf(name, sizeof name, "Channel %u", (unsigned)bit);
        channel *item = capture_add_channel(file, span_of(""), span_of(name), span_of(""));
        if (!item) {
            return false;
        }
        item->place = CSV_MAX_COLUMNS + bit;
    }
    return true;
}

static bool add_columns(capture *file, const remarks *said, span headings, bool has_headings)
{
    const csv_reader *csv = file->state;
    span names = span_of(said->names);
    for (uint32_t column = 0; column < csv->columns; column++) {
        span name = csv_field(&headings, csv->delimiter);
        if (column == csv->time_column) {
            continue;
        }
        int exponent = 0;
        if (has_headings && csv->timing == CSV_TIME && timing_of(name, &exponent) == CSV_TIME) {
            return capture_fail_at_line(file, "each channel has a time column of its own; export "
                                              "them with one time column");
        }
        if (has_headings && csv->word_column == SIZE_MAX && base_of_word(name) != 0) {
            if (!add_word(file, column, base_of_word(name))) {
                return false;
            }
            continue;
        }
        char numbered[24];
        const span stated = csv_field(&names, ',');
        if (stated.length > 0 && (!has_headings || span_is(name, "logic"))) {
            name = stated;
        } else if (!has_headings || name.length == 0 || span_is(name, "logic")) {
            snprintf(numbered, sizeof numbered, "Channel %zu", file->channels.count);
            name = span_of(numbered);
        }
        channel *item = capture_add_channel(file, span_of(""), name, span_of(""));
        if (!item) {
            return false;
        }
        item->place = column;
    }
    return true;
}

/* Channels may be called 0, 1, 2 and so on, but no level is above 1. */
static bool is_row_of_samples(span line, char delimiter)
{
    const bool starts_with_number = is_number(csv_field(&line, delimiter));
    while (line.length > 0) {
        uint64_t value = 0;
        if (span_to_integer(csv_field(&line, delimiter), &value) && value > 1) {
            return false;
        }
    }
    return starts_with_number;
}

/* Past the first column, a bare "T" or "Sample" is more likely a channel. */
static void find_time_column(csv_reader *csv, span headings)
{
    for (size_t column = 0; column < csv->columns && csv->timing == CSV_NO_TIME; column++) {
        const span heading = csv_field(&headings, csv->delimiter);
        if (column == 0 || !span_is_one_of(heading, "t sample")) {
            csv->timing = timing_of(heading, &csv->unit_exponent);
            csv->time_column = column;
        }
    }
}

static bool read_headings(capture *file, const remarks *said, span line)
{
    csv_reader *csv = file->state;
    csv->columns = csv_count_fields(line, csv->delimiter);
    if (csv->columns > CSV_MAX_COLUMNS) {
        return capture_fail_at_line(file, "more than %d columns", CSV_MAX_COLUMNS);
    }
    span rest = line;
    const span first = csv_field(&rest, csv->delimiter);
    const bool has_headings = !is_row_of_samples(line, csv->delimiter);
    if (has_headings) {
        find_time_column(csv, line);
    } else {
        const bool extra_column = said->name_count > 0 && csv->columns > said->name_count;
        const bool timed = extra_column || !span_is_one_of(first, "0 1");
        csv->timing = timed ? CSV_TIME_WITHOUT_UNIT : CSV_NO_TIME;
        csv->first_row = line;
    }
    csv->time_column = csv->timing == CSV_NO_TIME ? SIZE_MAX : csv->time_column;
    csv->from_sigrok |= span_is(csv_field(&rest, csv->delimiter), "logic");
    return add_columns(file, said, line, has_headings);
}

bool csv_read_header(capture *file)
{
    csv_reader *csv = file->state;
    csv->word_column = SIZE_MAX;
    remarks said = {0};
    span line;
    for (unsigned titles = 0; titles < TITLE_LINES_MAX && csv_line(file, &line);) {
        if (read_remark(file, &said, line)) {
            continue;
        }
        csv->delimiter = find_delimiter(line);
        if (!is_title(&said, line, csv->delimiter)) {
            return read_headings(file, &said, line);
        }
        titles++;
    }
    return capture_fail(file, "it is not a sigrok session, a VCD or a CSV table of levels");
}
