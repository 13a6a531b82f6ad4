#include "circuit/shifters.h"

void lcdb_uart_shifter_send(lcdb_uart_shifter *uart, lcdb_ns now, lcdb_ns frame_ns, unsigned data,
                            unsigned count)
{
    const unsigned stop_bit = 1U << count;
    *uart = (lcdb_uart_shifter){.start = now,
                                .frame_ns = frame_ns,
                                .bits = (uint16_t)((stop_bit | (data & (stop_bit - 1))) << 1),
                                .count = (uint8_t)(count + 2)};
    lcdb_uart_shifter_step(uart);
}

bool lcdb_uart_shifter_step(lcdb_uart_shifter *uart)
{
    if (uart->sent == uart->count) {
        *uart = LCDB_UART_SHIFTER_IDLE;
        return true;
    }
    uart->low = !(uart->bits >> uart->sent++ & 1);
    uart->due = uart->start + uart->frame_ns * uart->sent / uart->count;
    return false;
}

/* An operation is a list of these. SDA moves in the middle of SCL's low half. */
enum {
    QUARTER,
    HALF,
    SDA_LOW,
    SDA_FREE,
    SDA_BIT,
    SCL_LOW,
    SCL_FREE,
    SAMPLE,
    NEXT_BIT,
    DONE
};

static const uint8_t start[] = {SDA_FREE, HALF, SDA_LOW, HALF, SCL_LOW, DONE};
static const uint8_t restart[] = {QUARTER, SDA_FREE, QUARTER, SCL_FREE, HALF,
                                  SDA_LOW, HALF,     SCL_LOW, DONE};
static const uint8_t stop[] = {SCL_LOW, QUARTER, SDA_LOW, QUARTER, SCL_FREE, HALF, SDA_FREE, DONE};
static const uint8_t bit[] = {SCL_LOW, QUARTER, SDA_BIT, QUARTER,  SCL_FREE,
                              HALF,    SAMPLE,  SCL_LOW, NEXT_BIT, DONE};

static void begin(lcdb_i2c_shifter *i2c, lcdb_ns now, lcdb_ns half_ns, const uint8_t *operation)
{
    i2c->due = now;
    i2c->busy = true;
    i2c->stretched = false;
    i2c->next = operation;
    i2c->half_ns = half_ns;
}

void lcdb_i2c_shifter_start(lcdb_i2c_shifter *i2c, lcdb_ns now, lcdb_ns half_ns)
{
    begin(i2c, now, half_ns, i2c->scl_low ? restart : start);
}

void lcdb_i2c_shifter_stop(lcdb_i2c_shifter *i2c, lcdb_ns now, lcdb_ns half_ns)
{
    begin(i2c, now, half_ns, stop);
}

void lcdb_i2c_shifter_shift(lcdb_i2c_shifter *i2c, lcdb_ns now, lcdb_ns half_ns, unsigned bits,
                            unsigned count)
{
    begin(i2c, now, half_ns, bit);
    i2c->bits = (uint16_t)bits;
    i2c->count = (uint8_t)count;
    i2c->received = 0;
}

bool lcdb_i2c_shifter_step(lcdb_i2c_shifter *i2c, lcdb_ns now, bool scl_held, bool sda_held)
{
    i2c->due = LCDB_NEVER;
    while (i2c->busy) {
        const unsigned action = *i2c->next++;
        switch (action) {
        case QUARTER:
        case HALF:
            i2c->due = now + (action == HALF ? i2c->half_ns : (i2c->half_ns + 1) / 2);
            return false;
        case SDA_LOW:
        case SDA_FREE:
            i2c->sda_low = action == SDA_LOW;
            break;
        case SDA_BIT:
            i2c->sda_low = !(i2c->bits >> --i2c->count & 1);
            break;
        case SCL_LOW:
            i2c->scl_low = true;
            break;
        case SCL_FREE:
            i2c->scl_low = false;
            i2c->stretched = scl_held;
            if (scl_held) {
                i2c->next--;
                return false;
            }
            break;
        case SAMPLE:
            i2c->received = (uint16_t)(i2c->received << 1 | !(sda_held || i2c->sda_low));
            break;
        case NEXT_BIT:
            i2c->next = i2c->count > 0 ? bit : i2c->next;
            break;
        default:
            i2c->busy = false;
            return true;
        }
    }
    return false;
}
