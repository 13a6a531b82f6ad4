#include "guess/size.h"

#include <string.h>

#define LINE_LENGTH 40
#define SECOND_LINE 0x40

enum {
    SIZE_16X4 = 1,
    SIZES = 5
};

static const struct {
    uint8_t columns;
    uint8_t rows;
} sizes[SIZES] = {{16, 2}, [SIZE_16X4] = {16, 4}, {20, 2}, {20, 4}, {40, 2}};

/* A display of four rows shows each line as two. Text must stay on the row where it began. */
static void write_character(guess_size *size, uint8_t code)
{
    const unsigned place = size->address % SECOND_LINE;
    const unsigned start = size->run_start % SECOND_LINE;
    /* A string that lacks its end runs on into whatever follows it in memory. */
    size->has_run_on |= (code >= LCDB_GLYPHS && code < ' ') || (code >= 0x80 && code < 0xDF);
    if (code != ' ' && !size->has_run_on && place < LINE_LENGTH) {
        for (unsigned i = 0; i < SIZES; i++) {
            const unsigned row = place / sizes[i].columns;
            const bool fits = row < sizes[i].rows / 2U && row == start / sizes[i].columns;
            size->ruled_out |= (uint8_t)(!fits << i);
        }
        size->starts_a_row_at_16 |= start == 16;
    }
    size->address = (uint8_t)(size->address + (size->backwards ? -1 : 1)) & 0x7F;
    if (size->address % SECOND_LINE == LINE_LENGTH) {
        size->address = size->run_start = size->address < SECOND_LINE ? SECOND_LINE : 0;
    }
}

static void write_byte(guess_size *size, bool rs, uint8_t byte)
{
    if (rs) {
        if (!size->in_cgram) {
            write_character(size, byte);
        }
    } else if (byte >= 0x40 || (byte > 0 && byte < 4)) {
        size->in_cgram = byte >> 6 == 1;
        size->has_run_on = false;
        size->address = size->run_start = byte >= 0x80 ? byte & 0x7F : 0;
    } else if ((byte & 0xFC) == 0x04) {
        size->backwards = !(byte & 2);
        size->scrolls |= byte & 1;
    } else if ((byte & 0xF8) == 0x18) {
        size->scrolls = true;
    } else if ((byte & 0xF8) == 0x10) {
        size->address = (uint8_t)(size->address + (byte & 4 ? 1 : -1)) & 0x7F;
    }
}

/* A start-up has single nibbles, so the instructions before the first character are paired from
 * their end. */
static void fall_into_step(guess_size *size)
{
    for (size_t i = size->first_count % 2; i < size->first_count; i += 2) {
        write_byte(size, false, (uint8_t)(size->first[i] | size->first[i + 1] >> 4));
    }
    size->is_in_step = true;
}

static void write_strobe(guess_size *size, bool rs, uint8_t data)
{
    if (!size->narrow) {
        write_byte(size, rs, data);
        return;
    }
    if (!size->is_in_step && !rs) {
        if (size->first_count == GUESS_FIRST_NIBBLES) {
            memmove(size->first, size->first + 1, --size->first_count);
        }
        size->first[size->first_count++] = data & 0xF0;
        return;
    }
    if (!size->is_in_step && size->first_count > 0) {
        fall_into_step(size);
    }
    size->has_half = !size->has_half || rs != size->last_rs;
    if (!size->has_half) {
        write_byte(size, rs, (uint8_t)(size->half | data >> 4));
    }
    size->half = data & 0xF0;
    size->last_rs = rs;
}

bool guess_size_follow(guess_size *size, uint16_t high)
{
    const unsigned before = size->high;
    const bool writes = size->e_has_risen && (before & ~(unsigned)high & LCDB_HD44780_E) &&
                        !(before & LCDB_HD44780_RW);
    if (writes) {
        write_strobe(size, before & LCDB_HD44780_RS, (uint8_t)before);
    }
    size->e_has_risen |= size->has_begun && (high & ~before & LCDB_HD44780_E);
    size->has_begun = true;
    size->high = high;
    return writes;
}

void guess_size_apply(const guess_size *size, lcdb_wiring *wiring)
{
    /* Text that is scrolled was meant to lie beyond the glass. */
    const unsigned ruled_out =
        size->scrolls ? 0 : size->ruled_out | (size->starts_a_row_at_16 ? 0U : 1U << SIZE_16X4);
    unsigned i = 0;
    while (i < SIZES - 1 && (ruled_out >> i & 1)) {
        i++;
    }
    wiring->columns = sizes[i].columns;
    wiring->rows = sizes[i].rows;
}
