/* The project's driver, on any wiring. It receives the adapter, a backpack's address, and then the
 * pin of each signal in the order below. Pins 16 to 23 are the adapter's Q0 to Q7. */
#include "hd44780.h"
#include "machine.h"

enum {
    DIRECT,
    PCF8574,
    HC595,
    HC164
};

enum {
    RS = 8, /* after DB0 to DB7 */
    RW,
    E,
    CLOCK, /* or SCL */
    DATA,  /* or SDA */
    LATCH,
    SIGNALS
};

#define Q0 16

static uint8_t adapter;
static uint8_t address;
static uint8_t pin_of[SIGNALS];
static uint8_t outputs;

/* A backpack gets a ninth bit, in which SDA is let go. */
static void shift_out(uint8_t byte)
{
    for (uint8_t bits = adapter == PCF8574 ? 9 : 8; bits != 0; bits--, byte = byte << 1 | 1) {
        if (adapter == PCF8574 && (byte & 0x80)) {
            release(pin_of[DATA]);
        } else {
            put(pin_of[DATA], byte & 0x80);
        }
        put(pin_of[CLOCK], 1);
        put(pin_of[CLOCK], 0);
    }
}

static void send_outputs(void)
{
    if (adapter == PCF8574) {
        put(pin_of[DATA], 0);
        put(pin_of[CLOCK], 0);
        shift_out((uint8_t)(address << 1));
        shift_out(outputs);
        put(pin_of[DATA], 0);
        put(pin_of[CLOCK], 1);
        release(pin_of[DATA]);
    } else if (adapter != DIRECT) {
        shift_out(outputs);
        put(pin_of[LATCH], 1);
        put(pin_of[LATCH], 0);
    }
}

static void set(uint8_t signal, uint8_t level)
{
    const uint8_t pin = pin_of[signal];
    if (pin < Q0) {
        put(pin, level);
    } else if (pin != NO_PIN) {
        const uint8_t mask = MASK_OF(pin);
        outputs = level ? outputs | mask : outputs & (uint8_t)~mask;
    }
}

#if HD44780_BUS_BITS == 4
void hd44780_port_nibble(uint8_t bits)
{
    const uint8_t rs = bits & HD44780_RS;
#else
void hd44780_port_byte(uint8_t bits, uint8_t rs)
{
#endif
    set(RS, rs);
    set(RW, 0);
    for (uint8_t line = 8; line-- != 8 - HD44780_BUS_BITS; bits <<= 1) {
        set(line, bits & 0x80);
    }
    send_outputs();
    for (uint8_t level = 2; level-- != 0;) {
        set(E, level);
        if (pin_of[E] >= Q0) {
            send_outputs();
        }
    }
}

void hd44780_port_init(void)
{
    outputs = 0;
    put(pin_of[CLOCK], adapter == PCF8574);
    put(pin_of[LATCH], 0);
    set(E, 0);
    send_outputs();
}

void hd44780_port_wait(uint8_t ticks)
{
    wait(ticks);
}

#if HD44780_BUSY_FLAG
uint8_t hd44780_port_read(uint8_t rs)
{
    uint8_t bits = 0;
    uint8_t pin;
    for (uint8_t signal = 8 - HD44780_BUS_BITS; signal <= E; signal++) {
        const uint8_t level = signal != RS || rs;
        pin = pin_of[signal];
        if (signal < RS) {
            RELEASE(pin);
        } else {
            PUT(pin, level);
        }
    }
    for (uint8_t line = 8 - HD44780_BUS_BITS; line < 8; line++) {
        pin = pin_of[line];
        bits = (uint8_t)(bits >> 1 | (GET(pin) ? 0x80 : 0));
    }
    pin = pin_of[E];
    PUT(pin, 0);
    return bits;
}
#endif

int main(void)
{
    machine_init();
    adapter = receive();
    address = receive();
    for (uint8_t signal = 0; signal < SIGNALS; signal++) {
        pin_of[signal] = receive();
    }
    hd44780_init();
    hd44780_print("Found the wiring");
    hd44780_goto(3, 0);
    hd44780_print("Temperature: 25.4 C");
    for (;;) {
    }
}
