/* Tests lcd.c on a PC, by giving it a port that is wired to the bench's display. */
#include "lcd.h"

#include <lcdbench/hd44780.h>

#include <stdio.h>
#include <string.h>

static lcdb_hd44780 display;
static lcdb_log violations;

/* The processor. Time passes only when the driver uses the port or waits. */
static lcdb_ns now;
static lcdb_ns access_ns; /* what one use of the port takes */
static lcdb_ns delay_ns;  /* what delay_us(1) takes */
static uint8_t outputs;
static uint8_t inputs;

static uint16_t wired_to(uint8_t bits)
{
    return (uint16_t)((bits & PORT_DATA) | (bits & PORT_RS ? LCDB_HD44780_RS : 0) |
                      (bits & PORT_RW ? LCDB_HD44780_RW : 0) |
                      (bits & PORT_E ? LCDB_HD44780_E : 0));
}

static void update_pins(void)
{
    const lcdb_levels levels = {.high = wired_to(outputs & (uint8_t)~inputs),
                                .floating = wired_to(inputs) | LCDB_HD44780_DB0_3};
    now += access_ns;
    lcdb_hd44780_set_pins(&display, now, levels);
}

void port_set_inputs(uint8_t bits)
{
    inputs = bits;
    update_pins();
}

void port_write(uint8_t bits)
{
    outputs = bits;
    update_pins();
}

uint8_t port_read(void)
{
    now += access_ns;
    return lcdb_hd44780_read(&display, now) & PORT_DATA;
}

void delay_us(uint16_t us)
{
    now += us * delay_ns;
}

typedef struct {
    const char *name;
    lcdb_supply supply;
    unsigned access_ns;
    unsigned delay_ns;
    bool should_work;
} board;

static bool power_up(const board *tried)
{
    now = 0;
    access_ns = tried->access_ns;
    delay_ns = tried->delay_ns;
    inputs = 0xFF;
    violations = (lcdb_log){0};
    const lcdb_hd44780_options options = {.columns = 16,
                                          .rows = 2,
                                          .supply = tried->supply,
                                          .reporter = lcdb_log_reporter(&violations)};
    return lcdb_hd44780_init(&display, &options);
}

static bool shows(unsigned row, const char *expected)
{
    lcdb_screen screen;
    char text[LCDB_ROW_TEXT_SIZE];
    lcdb_hd44780_screen(&display, &screen);
    return strcmp(lcdb_screen_row_text(&screen, row, text), expected) == 0;
}

static bool works_on(const board *tried)
{
    if (!power_up(tried)) {
        return false;
    }
    lcd_init();
    lcd_print("Hello");
    lcd_goto(1, 4);
    lcd_print("25\337C");

    const bool right = shows(0, "Hello           ") && shows(1, "    25°C        ");
    printf("%s: %s screen, %llu violations\n", tried->name, right ? "right" : "wrong",
           (unsigned long long)violations.total);
    if (violations.kept > 0) {
        const lcdb_violation *first = &violations.first[0];
        printf("  %s: %s\n", lcdb_grade_name(first->grade), lcdb_rule_name(first->rule));
    }
    return right && violations.total == 0;
}

int main(void)
{
    /* The last two show that the test can fail. */
    static const board boards[] = {
        {"16 MHz, 5 V", LCDB_SUPPLY_5V, 63, 1000, true},
        {"8 MHz, 3.3 V", LCDB_SUPPLY_3V3, 125, 1000, true},
        {"48 MHz, 3.3 V", LCDB_SUPPLY_3V3, 21, 1000, false},
        {"delays made for half the clock", LCDB_SUPPLY_5V, 63, 500, false},
    };
    int failures = 0;
    for (size_t i = 0; i < sizeof boards / sizeof boards[0]; i++) {
        failures += works_on(&boards[i]) != boards[i].should_work;
    }
    return failures != 0;
}
