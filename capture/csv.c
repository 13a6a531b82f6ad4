#include "capture/csv.h"

#include <limits.h>
#include <string.h>

bool csv_line(capture *file, span *line)
{
    capture_input *input = &file->input;
    for (;;) {
        if (input_is_low(input)) {
            capture_slide(file);
        }
        char *at = input->next;
        if (at == input->end) {
            return false;
        }
        if (*at == '\n' || *at == '\r') {
            input->line += *at == '\n' || at[1] != '\n';
            input->next++;
            continue;
        }
        while (*at != '\n' && *at != '\r') {
            at++;
        }
        *line = (span){input->next, (size_t)(at - input->next)};
        input->next = at;
        if (line->length > INPUT_LONGEST) {
            return capture_fail_at_line(file, "the line is over %d bytes long", INPUT_LONGEST);
        }
        if (is_digit(line->start[0])) {
            return true;
        }
        *line = span_trim(*line);
        for (size_t i = 0; i < line->length; i++) {
            if (!strchr(",;\" \t", line->start[i])) {
                return true;
            }
        }
    }
}

span csv_field(span *rest, char delimiter)
{
    bool quoted = false;
    size_t length = 0;
    for (; length < rest->length && (quoted || rest->start[length] != delimiter); length++) {
        quoted ^= rest->start[length] == '"';
    }
    span field = span_trim((span){rest->start, length});
    *rest = span_from(*rest, length + (length < rest->length));
    if (field.length >= 2 && field.start[0] == '"' && field.start[field.length - 1] == '"') {
        field = span_trim((span){field.start + 1, field.length - 2});
    }
    return field;
}

/* sigrok counts in the largest unit that is no longer than a sample. */
static uint64_t sigrok_units_a_second(uint64_t hertz, int *exponent)
{
    uint64_t units = 1;
    for (*exponent = 12; units < hertz; *exponent -= 3) {
        units *= 1000;
    }
    return units;
}

/* Times without a unit are seconds if the first of them have fractions. */
static bool first_times_have_fractions(const capture *file, const csv_reader *csv)
{
    span rest = {file->input.next, (size_t)(file->input.end - file->input.next)};
    for (unsigned row = 0; row < 100 && rest.length > 0; row++) {
        span line = span_take(&rest, '\n');
        span field = line;
        for (size_t column = 0; column <= csv->time_column; column++) {
            field = csv_field(&line, csv->delimiter);
        }
        decimal number;
        int64_t second = 0;
        if (span_to_date(field, &second, &number) ||
            (span_take_decimal(&field, &number) && number.exponent < 0)) {
            return true;
        }
    }
    return false;
}

static bool settle_unit(capture *file, csv_reader *csv)
{
    if (first_times_have_fractions(file, csv)) {
        csv->unit_exponent = 12;
    } else if (file->hertz != 0) {
        sigrok_units_a_second(file->hertz, &csv->unit_exponent);
        csv->from_sigrok = true;
    } else {
        return capture_fail(file, "its times have no unit; head their column \"Time [us]\" or the "
                                  "like, or give --sample-rate if sigrok wrote it");
    }
    csv->timing = CSV_TIME;
    return true;
}

static bool start_csv(capture *file)
{
    csv_reader *csv = file->state;
    if (csv->timing == CSV_TIME_WITHOUT_UNIT && !settle_unit(file, csv)) {
        return false;
    }
    if (csv->timing != CSV_TIME && file->hertz == 0) {
        return capture_fail(file, "it has no column of times, and states no sample rate; head that "
                                  "column \"Time [s]\" or the like, or give --sample-rate");
    }
    memset(csv->pins_of, 0, sizeof csv->pins_of);
    for (unsigned pin = 0; pin < CAPTURE_MAX_WIRES; pin++) {
        if (file->wires[pin].channel) {
            csv->pins_of[file->wires[pin].channel->place] |= wire_bit(pin);
        }
    }
    for (size_t column = 0; column < csv->columns; column++) {
        if (csv->pins_of[column] != 0 || column == csv->time_column || column == csv->word_column) {
            csv->columns_needed = column + 1;
        }
    }
    if (csv->rows == 0) {
        csv->sample_step = csv->timing == CSV_SAMPLE_NUMBER;
        csv->finest_exponent = INT_MAX;
    }
    return true;
}

/*
 * libsigrok 0.5 rounds the period down and adds it up, starting from one period: at 24 MHz its
 * times are 41, 82, 123 ns, which is 1.6% fast. They are good only as sample numbers.
 */
static void spot_summed_periods(const capture *file, csv_reader *csv, decimal first)
{
    if (!csv->from_sigrok || file->hertz == 0 || first.exponent != 0 || first.negative) {
        return;
    }
    int exponent = 0;
    const uint64_t step = sigrok_units_a_second(file->hertz, &exponent) / file->hertz;
    if (first.digits == step && exponent == csv->unit_exponent) {
        csv->sample_step = step;
        csv->zero = (int64_t)step;
    }
}

static void note_rounding(capture *file, csv_reader *csv, decimal number)
{
    if (number.exponent < csv->finest_exponent && csv->sample_step == 0) {
        csv->finest_exponent = number.exponent;
        const decimal last_digit = {1, number.exponent < 0 ? number.exponent : 0, false};
        decimal_scale(last_digit, csv->unit_exponent, &file->unit_ps);
        file->unit_ps += file->unit_ps == 0;
    }
}

/* "1,250" is a fraction among seconds or semicolons. Elsewhere it is not safe to guess. */
static bool may_mean_thousands(const csv_reader *csv, span field)
{
    const bool whole = csv->sample_step != 0;
    return (whole || (csv->unit_exponent != 12 && csv->delimiter != ';')) &&
           memchr(field.start, ',', field.length) != NULL;
}

/* Saleae Logic 1 writes the comma of the user's language, even between commas. The first row
 * shows it, by a field too many that can be no level. */
static span take_time(csv_reader *csv, span *row)
{
    const bool has_spare_field =
        csv->rows == 0 && csv_count_fields(*row, ',') == csv->columns - csv->time_column + 1;
    span field = csv_field(row, csv->delimiter);
    if ((has_spare_field || csv->comma_is_point) && csv->delimiter == ',' && row->length > 1 &&
        row->start == field.start + field.length + 1 && is_digit(row->start[0]) &&
        is_digit(row->start[1])) {
        csv->comma_is_point = true;
        field.length += 1 + csv_field(row, ',').length;
    }
    return field;
}

/* Dates count from the first row. */
static bool read_date(capture *file, csv_reader *csv, span field, uint64_t *time_ps)
{
    int64_t second = 0;
    decimal fraction;
    uint64_t fraction_ps = 0;
    if (!span_to_date(field, &second, &fraction) || (csv->rows > 0 && csv->first_second == 0) ||
        !decimal_scale(fraction, 12, &fraction_ps)) {
        return capture_fail_at_line(file, "\"%.*s\" is not a time%s", SPAN_QUOTED(field),
                                    span_has(field, ":") ? "; export it as a number" : "");
    }
    if (csv->rows == 0) {
        csv->first_second = second;
        csv->zero = (int64_t)fraction_ps;
        csv->unit_exponent = 12;
    }
    note_rounding(file, csv, fraction);
    const int64_t seconds = second - csv->first_second;
    if (seconds >= INT64_MAX / (int64_t)PS_PER_S) {
        return capture_fail_too_late(file);
    }
    const int64_t time =
        seconds < 0 ? -1 : seconds * (int64_t)PS_PER_S + (int64_t)fraction_ps - csv->zero;
    *time_ps = (uint64_t)time;
    return time >= (int64_t)csv->time_ps ||
           capture_fail_at_line(file, "the time goes back, to %.*s", SPAN_QUOTED(field));
}

static bool read_time(capture *file, csv_reader *csv, span field, uint64_t *time_ps)
{
    span rest = field;
    decimal number;
    if (!span_take_decimal(&rest, &number) || rest.length > 0 || may_mean_thousands(csv, field) ||
        csv->first_second != 0) {
        return read_date(file, csv, field, time_ps);
    }
    if (csv->rows == 0 && csv->timing == CSV_TIME) {
        spot_summed_periods(file, csv, number);
    }
    note_rounding(file, csv, number);
    uint64_t size = 0;
    if (!decimal_scale(number, csv->sample_step != 0 ? 0 : csv->unit_exponent, &size)) {
        return capture_fail_too_late(file);
    }
    const int64_t value = number.negative ? -(int64_t)size : (int64_t)size;
    if (csv->rows == 0 && value < 0) {
        csv->zero = value;
    }
    *time_ps = (uint64_t)value - (uint64_t)csv->zero;
    bool in_range = *time_ps <= INT64_MAX;
    if (csv->sample_step != 0) {
        in_range = rate_time_of_sample(file->hertz, *time_ps / csv->sample_step, time_ps);
    }
    if (value < csv->zero || (in_range && *time_ps < csv->time_ps)) {
        return capture_fail_at_line(file, "the time goes back, to %.*s", SPAN_QUOTED(field));
    }
    return in_range || capture_fail_too_late(file);
}

static bool read_level(capture *file, span field, uint64_t pins, capture_levels *levels)
{
    if (field.length == 1 && field.start[0] != '-' && levels_set(levels, pins, field.start[0])) {
        return true;
    }
    /* A spreadsheet may have made 1.0 of it. */
    span rest = field;
    decimal number;
    uint64_t millionths = 0;
    if (span_take_decimal(&rest, &number) && rest.length == 0 && !number.negative &&
        decimal_scale(number, 6, &millionths) && (millionths == 0 || millionths == 1000000)) {
        return levels_set(levels, pins, millionths != 0 ? '1' : '0');
    }
    if (!(pins & ~file->spares)) {
        return levels_set(levels, pins, 'x');
    }
    return capture_fail_at_line(file, "%s is \"%.*s\", not 0 or 1",
                                file->labels[__builtin_ctzll(pins)], SPAN_QUOTED(field));
}

static bool read_word(capture *file, const csv_reader *csv, span field, capture_levels *levels)
{
    uint64_t word = 0;
    if (!span_to_word(field, csv->word_base, &word) || word >> CSV_WORD_BITS != 0) {
        return capture_fail_at_line(file, "\"%.*s\" is not a number of %d bits in base %u",
                                    SPAN_QUOTED(field), CSV_WORD_BITS, csv->word_base);
    }
    for (; word != 0; word &= word - 1) {
        levels->high |= csv->pins_of[CSV_MAX_COLUMNS + __builtin_ctzll(word)];
    }
    return true;
}

static bool read_row(capture *file, csv_reader *csv, span row, reading *next)
{
    size_t column = 0;
    next->levels = (capture_levels){0};
    for (; column < csv->columns && row.length > 0; column++) {
        const uint64_t pins = csv->pins_of[column];
        const char first = row.start[0];
        bool good = true;
        if (column == csv->time_column) {
            good = read_time(file, csv, take_time(csv, &row), &next->time_ps);
        } else if (column == csv->word_column) {
            good = read_word(file, csv, csv_field(&row, csv->delimiter), &next->levels);
        } else if ((first == '0' || first == '1') &&
                   (row.length == 1 || row.start[1] == csv->delimiter)) {
            next->levels.high |= pins * (uint64_t)(first - '0');
            row = span_from(row, row.length == 1 ? 1 : 2);
        } else {
            const span field = csv_field(&row, csv->delimiter);
            good = pins == 0 || read_level(file, field, pins, &next->levels);
        }
        if (!good) {
            return false;
        }
    }
    const bool too_few = column < csv->columns_needed;
    if (too_few || (row.length > 0 && csv_field(&row, csv->delimiter).length > 0)) {
        return capture_fail_at_line(file, "the row has %s than the %zu of the first",
                                    too_few ? "fewer fields" : "more fields", csv->columns);
    }
    return true;
}

/* A spreadsheet's "#N/A", and a row of semicolons whose first cell is empty, are not remarks. */
static bool is_remark(span row)
{
    return (row.start[0] == ';' || row.start[0] == '#') &&
           (row.length == 1 || is_blank(row.start[1]));
}

static bool next_row(capture *file, csv_reader *csv, span *row)
{
    if (csv->first_row.length > 0) {
        *row = csv->first_row;
        csv->first_row.length = 0;
        return true;
    }
    while (csv_line(file, row)) {
        if (!is_remark(*row)) {
            return true;
        }
    }
    return false;
}

static capture_status next_csv(capture *file, reading *next)
{
    csv_reader *csv = file->state;
    span row;
    bool more = next_row(file, csv, &row);
    next->time_ps = csv->time_ps;
    for (; more; more = next_row(file, csv, &row)) {
        if (!read_row(file, csv, row, next)) {
            return CAPTURE_FAILED;
        }
        csv->time_ps = next->time_ps;
        if (++csv->rows == 1 || !levels_equal(next->levels, file->last_change.levels)) {
            break;
        }
    }
    if (csv->timing == CSV_NO_TIME &&
        !rate_time_of_sample(file->hertz, csv->rows - more, &next->time_ps)) {
        capture_fail_too_late(file);
        return CAPTURE_FAILED;
    }
    /* libsigrok 0.5 writes a column of zeros if it learns the rate late, as it does from a VCD. */
    if (more && file->changes > 1 && next->time_ps == file->last_change.time_ps) {
        capture_fail_at_line(file, "the levels change twice at one time; export the times with "
                                   "more digits, or from sigrok without them");
        return CAPTURE_FAILED;
    }
    return more ? CAPTURE_CHANGE : CAPTURE_END;
}

const capture_format capture_csv = {
    "csv", sizeof(csv_reader), csv_read_header, start_csv, next_csv,
};
