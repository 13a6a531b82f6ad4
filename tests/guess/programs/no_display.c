/* What else students build. It receives the number of one job; programs.sh names them. */
#include "machine.h"

static const uint8_t digits[10] = {0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F, 0x6F};
static const uint8_t half_steps[8] = {0x01, 0x03, 0x02, 0x06, 0x04, 0x0C, 0x08, 0x09};
static const uint8_t smile[8] = {0x3C, 0x42, 0xA5, 0x81, 0xA5, 0x99, 0x42, 0x3C};
static const uint8_t page_set_up[4] = {0x3F, 0xC0, 0xB8, 0x40}; /* of a KS0108 */
static const uint8_t columns[8] = {0x00, 0x7F, 0x08, 0x41, 0x3E, 0x49, 0x22, 0x38};
static const char text[] = "Hello, world! Temperature: 25 C\n";

static uint8_t turn;
static uint8_t digit;
static uint8_t noise;

static uint8_t letter(void)
{
    return (uint8_t)text[turn & 31];
}

static void put_port(uint8_t port, uint8_t levels)
{
    CHANGE(port, 0xFF, levels, 0xFF);
}

static void pulse(uint8_t pin)
{
    put(pin, 1);
    put(pin, 0);
}

/* The data is on pin 1 and the clock on pin 0. */
static void shift_out(uint8_t byte)
{
    for (uint8_t mask = 0x80; mask != 0; mask >>= 1) {
        put(1, byte & mask);
        pulse(0);
    }
}

static void spi(uint8_t first, uint8_t second)
{
    put(2, 0);
    shift_out(first);
    shift_out(second);
    put(2, 1);
}

static void i2c(uint8_t address, uint8_t byte)
{
    put(1, 1);
    put(0, 1);
    put(1, 0);
    put(0, 0);
    shift_out((uint8_t)(address << 1));
    release(1);
    pulse(0);
    shift_out(byte);
    release(1);
    pulse(0);
    put(1, 0);
    put(0, 1);
    put(1, 1);
}

static void send_serial(uint8_t byte)
{
    put(0, 0);
    for (uint8_t bit = 0; bit < 10; bit++, byte = byte >> 1 | 0x80) {
        wait(1);
        put(0, byte & 1);
    }
}

static void scan_digits(void)
{
    for (uint8_t place = 0; place < 4; place++) {
        put_port(0, digits[place < 2 ? digit : place]);
        put(8 + place, 1);
        wait(3);
        put(8 + place, 0);
    }
}

static void scan_keys(void)
{
    for (uint8_t row = 0; row < 4; row++) {
        put(row, 0);
        put(8 + row, FIRST < 0xF0);
        put(row, 1);
    }
}

/* A byte on a port, and a strobe beside a second control pin: as near as can be to a display. */
static void strobe_byte(uint8_t byte, uint8_t select)
{
    put_port(0, byte);
    put(8, select);
    pulse(9);
}

static void drive_lights(uint8_t job)
{
    if (job == 0) {
        put(0, turn & 1);
    } else if (job == 1) {
        put_port(0, turn);
    } else if (job == 2) {
        put_port(turn >> 3 & 1, (uint8_t)(1 << (turn & 7)));
    } else if (job == 3) {
        put_port(0, noise);
        put_port(1, noise ^ turn);
    } else if (job == 4) {
        scan_digits();
    } else if (job == 5) {
        put_port(1, 0);
        put_port(0, smile[(turn + digit) & 7]);
        put_port(1, (uint8_t)(1 << (turn & 7)));
    } else if (job == 6) {
        scan_keys();
    } else {
        put_port(0, half_steps[turn & 7]);
    }
}

static void drive_bus(uint8_t job)
{
    if (job == 8) {
        send_serial(letter());
    } else if (job == 9) {
        spi(1 + (turn & 7), digits[digit]);
    } else if (job == 10) {
        spi(0x30 | turn >> 4, (uint8_t)(turn << 4));
    } else if (job == 11) {
        shift_out(digits[digit]);
        pulse(2);
    } else if (job == 12) {
        i2c(0x50, letter());
    } else if (job == 13) {
        i2c(0x20, turn);
    } else if (job == 14) {
        strobe_byte(turn, turn & 1);
    } else if (job == 15) {
        strobe_byte(noise, 0);
    } else if ((turn & 63) < 4) {
        strobe_byte(page_set_up[turn & 3], 0);
    } else {
        strobe_byte(columns[noise & 7], 1);
    }
}

int main(void)
{
    machine_init();
    const uint8_t job = receive();
    noise = 1;
    digit = 0;
    for (turn = 0;; turn++) {
        noise = noise & 1 ? noise >> 1 ^ 0xB8 : noise >> 1;
        digit = (turn & 3) != 0 ? digit : digit == 9 ? 0 : digit + 1;
        if (job < 8) {
            drive_lights(job);
        } else {
            drive_bus(job);
        }
        wait(5);
    }
}
