#include "model_port.h"

#include "hd44780.h"

enum {
    SET_UP_NS = 60,
    E_HIGH_NS = 460,
    E_CYCLE_NS = 1200,
    UNWIRED = HD44780_BUS_BITS == 4 ? LCDB_HD44780_DB0_3 : 0
};

model_port port;

static void note_event(void *user, const lcdb_hd44780_event *event)
{
    (void)user;
    port.written_at = port.now;
    if (event->access == LCDB_HD44780_INSTRUCTION &&
        port.instruction_count < sizeof port.instructions) {
        port.instructions[port.instruction_count++] = event->value & ~(event->lone_nibble * 0x0F);
    }
}

void model_port_power_up(void)
{
    port = (model_port){.tick_ns = HD44780_TICK_US * LCDB_US, .least_gap = LCDB_NEVER};
    const lcdb_hd44780_options options = {.columns = HD44780_SPLIT_ROW ? HD44780_COLUMNS / 2
                                                                       : HD44780_COLUMNS,
                                          .rows = HD44780_ROWS + HD44780_SPLIT_ROW,
                                          .supply = LCDB_SUPPLY_3V3,
                                          .reporter = lcdb_log_reporter(&port.log),
                                          .tracer = {note_event, NULL}};
    lcdb_hd44780_init(&port.lcd, &options);
}

static void set_pins(unsigned high, unsigned floating)
{
    if (port.socket == SOCKET_FILLED) {
        const lcdb_levels levels = {.high = high & ~UNWIRED, .floating = floating | UNWIRED};
        lcdb_hd44780_set_pins(&port.lcd, port.now, levels);
    }
}

static uint8_t sample(void)
{
    switch (port.socket) {
    case SOCKET_FILLED:
        return lcdb_hd44780_read(&port.lcd, port.now);
    case SOCKET_EMPTY_READS_HIGH:
        return 0xFF;
    case SOCKET_EMPTY_READS_LOW:
        return 0x00;
    default:
        return port.last_driven;
    }
}

static uint8_t strobe(unsigned pins, uint8_t rs)
{
    const bool reading = pins & LCDB_HD44780_RW;
    const unsigned floating = reading ? LCDB_HD44780_DB : 0;
    pins |= rs ? LCDB_HD44780_RS : 0;
    port.now += E_CYCLE_NS - E_HIGH_NS - SET_UP_NS;
    set_pins(pins, floating);
    port.now += SET_UP_NS;
    if (port.written_at && port.now - port.written_at < port.least_gap) {
        port.least_gap = port.now - port.written_at;
    }
    port.written_at = 0;
    set_pins(pins | LCDB_HD44780_E, floating);
    port.now += E_HIGH_NS;
    if (!reading) {
        port.last_driven = (uint8_t)pins;
    }
    const uint8_t value = reading ? sample() : 0;
    set_pins(pins, floating);
    return value;
}

uint8_t model_port_address(void)
{
    port.now += 3 * LCDB_MS;
    const uint8_t first = strobe(LCDB_HD44780_RW, 0);
    return HD44780_BUS_BITS == 8 ? first : (first & 0xF0) | strobe(LCDB_HD44780_RW, 0) >> 4;
}

void hd44780_port_init(void)
{
    port.now += E_CYCLE_NS;
    set_pins(0, 0);
}

void hd44780_port_wait(uint8_t ticks)
{
    port.now += ticks * port.tick_ns;
}

#if HD44780_BUS_BITS == 4
void hd44780_port_nibble(uint8_t bits)
{
    strobe(bits & 0xF0, bits & HD44780_RS);
}
#else
void hd44780_port_byte(uint8_t bits, uint8_t rs)
{
    strobe(bits, rs);
}
#endif

#if HD44780_BUSY_FLAG
uint8_t hd44780_port_read(uint8_t rs)
{
    return strobe(LCDB_HD44780_RW, rs);
}
#endif
