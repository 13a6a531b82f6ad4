#include "links.h"

#include <lcd675_protocol.h>

/* The size of an Arduino's Wire buffer. */
#define I2C_TRANSFER_BYTES 32

static lcdb_peer *open_uart(lcd_rig *rig, uint32_t rate)
{
    lcdb_uart_init(&rig->uart, rate);
    return &rig->uart.peer;
}

static size_t send_uart(lcd_rig *rig, const uint8_t *bytes, size_t count)
{
    return lcdb_uart_send(&rig->uart, bytes, count);
}

static lcdb_peer *open_i2c(lcd_rig *rig, uint32_t rate)
{
    lcdb_i2c_init(&rig->i2c, rate);
    return &rig->i2c.peer;
}

static size_t send_i2c(lcd_rig *rig, const uint8_t *bytes, size_t count)
{
    return lcdb_i2c_write(&rig->i2c, rig->i2c_address, bytes, count) ? count : 0;
}

static lcdb_peer *open_spi(lcd_rig *rig, uint32_t rate)
{
    lcdb_spi_init(&rig->spi, rate, rig->expected.gap_ns);
    return &rig->spi.peer;
}

static size_t send_spi(lcd_rig *rig, const uint8_t *bytes, size_t count)
{
    return lcdb_spi_send(&rig->spi, bytes, count);
}

static lcdb_peer *open_dcp(lcd_rig *rig, uint32_t rate)
{
    (void)rate;
    lcdb_dcp_init(&rig->dcp, rig->expected.gap_ns);
    return &rig->dcp.peer;
}

static size_t send_dcp(lcd_rig *rig, const uint8_t *bytes, size_t count)
{
    return lcdb_dcp_send(&rig->dcp, bytes, count) ? count : 0;
}

static lcdb_peer *open_source(lcd_rig *rig, uint32_t rate)
{
    (void)rate;
    lcdb_source_init(&rig->source);
    return &rig->source.peer;
}

static const rig_link links[LCDB_LINK_COUNT] = {
    [LCDB_LINK_UART] = {.wire_names = {"rx rxd tx txd uart serial"},
                        .rests_high = true,
                        .open = open_uart,
                        .piece = 1,
                        .send = send_uart,
                        .has_baud = true,
                        .any_rate = true},
    [LCDB_LINK_I2C] = {.wire_names = {"scl", "sda"},
                       .rests_high = true,
                       .open_drain = true,
                       .open = open_i2c,
                       .piece = I2C_TRANSFER_BYTES,
                       .send = send_i2c,
                       .has_address = true,
                       .any_rate = true,
                       .clock_hz = LCD675_I2C_HZ},
    [LCDB_LINK_SPI] = {.wire_names = {"sck sclk clk clock", "mosi sdo copi"},
                       .open = open_spi,
                       .piece = 1,
                       .send = send_spi,
                       .any_rate = true,
                       .clock_hz = LCD675_SPI_HZ,
                       .gap_ns = LCD675_SPI_GAP_US * LCDB_US},
    [LCDB_LINK_DCP] = {.wire_names = {"dcp"},
                       .rests_high = true,
                       .open = open_dcp,
                       .piece = LCD675_DCP_PAYLOAD_MAX,
                       .send = send_dcp,
                       .gap_ns = LCD675_DCP_GAP_US * LCDB_US},
    [LCDB_LINK_VOLTAGE] = {.wire_names = {"in"},
                           .open = open_source,
                           .unit = "V",
                           .most = 5,
                           .set = lcdb_source_set_volts,
                           .reading_ns = 1 * LCDB_S},
    /* A whole gate of a second, wherever the last began. */
    [LCDB_LINK_FREQUENCY] = {.wire_names = {"in"},
                             .open = open_source,
                             .unit = "Hz",
                             .most = LCDB_SOURCE_HERTZ_MAX,
                             .set = lcdb_source_set_hertz,
                             .reading_ns = 2500 * LCDB_MS},
};

const rig_link *rig_link_describe(lcdb_link link)
{
    return &links[link];
}
