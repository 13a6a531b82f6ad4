/* Bytes to the port, in bursts, each followed by the silence that its link needs. */
#include "module.h"

#define FAST_BAUD    19200UL
#define FAST_WIRE_US (10 * 1000000UL / FAST_BAUD) /* a byte's own time on the line */

_Static_assert(LCD675_UART_FAST_BURST <= LCD675_WRITE_MAX, "a burst is one write");
_Static_assert(LCD675_DCP_PAYLOAD_MAX <= LCD675_WRITE_MAX, "a payload is one write");
_Static_assert(LCD675_UART_FAST_BYTE_US > FAST_WIRE_US, "or 19200 baud needs no pacing");

static bool is_fast_uart(const lcd675_port *port)
{
    return port->link == LCD675_LINK_UART && port->baud == FAST_BAUD;
}

static uint8_t burst_length(const lcd675_port *port)
{
    switch (port->link) {
    case LCD675_LINK_SPI:
        return 1;
    case LCD675_LINK_DCP:
        return LCD675_DCP_PAYLOAD_MAX;
    default:
        return is_fast_uart(port) ? LCD675_UART_FAST_BURST : LCD675_WRITE_MAX;
    }
}

static uint32_t gap_us(const lcd675_port *port, uint8_t length)
{
    switch (port->link) {
    case LCD675_LINK_SPI:
        return LCD675_SPI_GAP_US;
    case LCD675_LINK_DCP:
        return LCD675_DCP_GAP_US;
    default:
        return is_fast_uart(port) ? length * (uint32_t)(LCD675_UART_FAST_BYTE_US - FAST_WIRE_US)
                                  : 0;
    }
}

bool lcd675i_needs_pacing(const lcd675_port *port)
{
    return gap_us(port, 1) > 0;
}

/* Writes what is queued, and then keeps the longer of the link's gap and `silence_us`. */
void lcd675i_silence(lcd675 *lcd, uint32_t silence_us)
{
    const lcd675_port *port = &lcd->port;
    if (lcd->queued > 0 && !lcd->failed) {
        const uint32_t link_us = gap_us(port, lcd->queued);
        silence_us = link_us > silence_us ? link_us : silence_us;
        lcd->failed = !port->write(port->user, lcd->queue, lcd->queued);
    }
    lcd->queued = 0;
    if (silence_us > 0 && !lcd->failed) {
        lcd->failed = !port->wait(port->user, silence_us);
    }
}

void lcd675i_put(lcd675 *lcd, uint8_t byte)
{
    if (lcd->queued == burst_length(&lcd->port)) {
        lcd675i_silence(lcd, 0);
    }
    lcd->queue[lcd->queued++] = byte;
}

lcd675_status lcd675i_finish(lcd675 *lcd)
{
    lcd675i_silence(lcd, 0);
    if (!lcd->failed) {
        return LCD675_OK;
    }
    lcd->failed = false;
    lcd675i_forget_state(lcd);
    return LCD675_ERROR_PORT;
}
