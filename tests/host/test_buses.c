/* The i2c-dev and spidev ports, through a mock of the kernel, to the real images on the bench.
 * The port's sleeps become simulated time. */
#include <errno.h>
#include <lcd675_protocol.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

#include "desk.h"
#include "kernel.h"
#include "random.h"

/* A file that stands for the device. Each test has its own, since a failed one keeps its lock. */
static char node[32];

int nanosleep(const struct timespec *requested_time, struct timespec *remaining)
{
    (void)remaining;
    rig_run_for(&desk.rig, requested_time->tv_sec * LCDB_S + requested_time->tv_nsec);
    return 0;
}

bool bus_i2c_write(int fd, uint8_t address, uint8_t byte)
{
    (void)fd;
    const uint64_t acknowledged = desk.rig.i2c.data_acks;
    assert_true(lcdb_i2c_write(&desk.rig.i2c, address, &byte, 1));
    rig_drain(&desk.rig);
    return desk.rig.i2c.data_acks > acknowledged;
}

void bus_spi_write(int fd, uint32_t hertz, const uint8_t *bytes, size_t length)
{
    (void)fd;
    desk.rig.spi.hertz = hertz;
    rig_send(&desk.rig, bytes, length);
}

static void open_bench(lcdb_board board, const char *app)
{
    desk_open((desk_setup){.board = board, .app = app, .clock_error_percent = -3});
}

/* Settings, healing, clears and glyphs are the slowest things that a module does. */
static void exercise(lcd675_device *device)
{
    lcd675 lcd;
    lcd675_settings settings;
    lcd675_settings_default(&settings);
    settings.script_length = 3;
    memcpy(settings.script, "Hi!", 3);
    assert_ok(lcd675_init(&lcd, &device->port, NULL));
    assert_ok(lcd675_print(&lcd, "first"));
    assert_screen("first");
    assert_ok(lcd675_configure(&lcd, &settings, LCD675_SET_SCRIPT, NULL, NULL));
    assert_ok(lcd675_heal(&lcd));
    for (int i = 0; i < 8; i++) {
        assert_ok(lcd675_print(&lcd, "abcd"));
        assert_ok(lcd675_clear(&lcd));
    }
    uint64_t seed = 6;
    for (int i = 0; i < 40; i++) {
        static const char *const words[] = {"é", "ção", "Ü", "42", "\n", "ｱ", "pôr", "€ "};
        assert_ok(lcd675_print(&lcd, words[random_below(&seed, COUNT(words))]));
    }
    assert_ok(lcd675_clear(&lcd));
    assert_ok(lcd675_print(&lcd, "Tensão 25°C\n0123456789abcdefghij"));
    assert_ok(lcd675_device_close(device));
    assert_screen("Tens@o 25°C|0123456789abcdef|ghij");
    assert_int_equal(desk_dots(0, 4), UINT64_C(0x0D120E010F110F00));
    assert_memory_equal(&desk.rig.module.pic.eeprom[LCD675_EEPROM_SCRIPT], "Hi!", 3);
}

static int make_node(void **state)
{
    (void)state;
    snprintf(node, sizeof node, "/tmp/lcd675-bus-XXXXXX");
    return close(mkstemp(node));
}

static int remove_node(void **state)
{
    (void)state;
    return unlink(node);
}

TEST_WITH(i2c_dev_drives_the_i2c_image_with_and_without_clock_stretching, make_node, remove_node)
{
    for (unsigned i = 0; i < 4; i++) {
        open_bench(i % 2 ? LCDB_BOARD_LPLEX : LCDB_BOARD_UFPB, "i2c");
        if (i >= 2) {
            desk.rig.i2c.ignores_stretching = true;
            desk.rig.i2c.timing = lcdb_i2c_timing_for(LCD675_I2C_NO_STRETCH_HZ, LCDB_I2C_EVEN);
        }
        lcd675_device device;
        assert_ok(lcd675_open_i2c(&device, node, LCD675_I2C_ADDRESS_DEFAULT));
        exercise(&device);
    }
}

TEST_WITH(i2c_gives_up_on_an_absent_module, make_node, remove_node)
{
    open_bench(LCDB_BOARD_UFPB, "i2c");
    lcd675_device device;
    lcd675 lcd;
    assert_int_equal(lcd675_open_i2c(&device, node, 0xCE), LCD675_ERROR_ARGUMENT);
    assert_ok(lcd675_open_i2c(&device, node, 0x27));
    assert_ok(lcd675_init(&lcd, &device.port, NULL));
    assert_int_equal(lcd675_print(&lcd, "nobody"), LCD675_ERROR_PORT);
    assert_int_equal(device.error, ENXIO);
    assert_ok(lcd675_device_close(&device));
}

TEST_WITH(i2c_repeats_a_refused_byte_whatever_the_driver_calls_the_refusal, make_node, remove_node)
{
    static const struct {
        int error;
        const char *screen;
    } drivers[] = {{EIO, "early"}, {EREMOTEIO, "early"}, {ENODEV, ""}, {ENXIO, "early"}};
    for (size_t i = 0; i < COUNT(drivers); i++) {
        kernel_i2c_refusal = drivers[i].error;
        open_bench(LCDB_BOARD_UFPB, "i2c");
        lcdb_module_inject(&desk.rig.module,
                           (lcdb_fault){.kind = LCDB_FAULT_POWER_CUT, .duration = LCDB_MS});
        rig_run_for(&desk.rig, 2 * LCDB_MS);
        lcd675_device device;
        lcd675 lcd;
        assert_ok(lcd675_open_i2c(&device, node, LCD675_I2C_ADDRESS_DEFAULT));
        assert_ok(lcd675_init(&lcd, &device.port, NULL));
        assert_int_equal(lcd675_print(&lcd, "early") == LCD675_OK, *drivers[i].screen != 0);
        assert_ok(lcd675_device_close(&device));
        assert_screen(drivers[i].screen);
    }
}

TEST_WITH(spidev_drives_the_spi_image_after_stray_clock_edges, make_node, remove_node)
{
    for (lcdb_board board = LCDB_BOARD_UFPB; board <= LCDB_BOARD_LPLEX; board++) {
        open_bench(board, "spi");
        assert_true(lcdb_spi_send_bits(&desk.rig.spi, 0xA0, 3));
        rig_drain(&desk.rig);
        lcd675_device device;
        assert_ok(lcd675_open_spi(&device, node));
        exercise(&device);
    }
}
