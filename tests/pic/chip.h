/* One chip for a test to play with. It runs at exactly 1 us a cycle unless a test says otherwise.
 */
#ifndef TESTS_PIC_CHIP_H
#define TESTS_PIC_CHIP_H

#include "assembly.h"
#include "lcdbench/pic12f675.h"
#include "unit.h"

extern lcdb_pic pic;
extern lcdb_log violations;

#define WORDS(...) (const uint16_t[]){__VA_ARGS__}, COUNT(((const uint16_t[]){__VA_ARGS__}))

/* The words from address 0, a loop on the spot in every other word, and `retlw 0x80` in 3FF. */
void make_image(lcdb_image *image, uint16_t config, const uint16_t *words, size_t count);
void start(uint16_t config, lcdb_pic_options options, const uint16_t *words, size_t count);

#define START_WITH(features, ...)                                                                  \
    start(PLAIN ^ (features), (lcdb_pic_options){0}, WORDS(__VA_ARGS__))
#define START(...) START_WITH(0, __VA_ARGS__)

void run_ns(lcdb_ns span);
void run_us(uint64_t span);
/* Runs to the next change of the pins' drive, which must come within a second, and gives its time.
 */
lcdb_ns next_change(void);
/* Runs until the word at `address` is about to be executed, and gives that cycle's number. */
uint64_t run_to(unsigned address);

uint8_t peek(unsigned address);
bool bit(unsigned address, unsigned number);
/* A write between cycles, which has reached the pins on return. */
void poke(unsigned address, uint8_t value);
void make_pins_digital(void);
void set_pins(uint8_t pins, bool high);
/* Each pulse is low, then high; the pin is left high. */
void pulse(uint8_t pin, unsigned count, lcdb_ns low_ns, lcdb_ns high_ns);

/* Like assert_int_equal, for a row of a table. */
#define assert_row(row, actual, expected)                                                          \
    check_row((row), (actual), (expected), #actual, __FILE__, __LINE__)
void check_row(size_t row, uint64_t actual, uint64_t expected, const char *what, const char *file,
               int line);

#endif
