/* The serial port, against a pseudo-terminal. */
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <termios.h>
#include <time.h>
#include <unistd.h>

#include "tape.h"

/* Returns the adapter's far end. */
static int plug_in(lcd675_device *device, lcd675 *lcd, uint32_t baud)
{
    const int far_end = posix_openpt(O_RDWR | O_NOCTTY);
    assert_true(far_end >= 0 && grantpt(far_end) == 0 && unlockpt(far_end) == 0);
    assert_ok(lcd675_open_serial(device, ptsname(far_end), baud));
    assert_ok(lcd675_init(lcd, &device->port, NULL));
    return far_end;
}

TEST(every_byte_crosses_a_port_that_was_left_cooked)
{
    lcd675_device device;
    lcd675 lcd;
    const int far_end = plug_in(&device, &lcd, 2400);
    struct termios line;
    assert_int_equal(tcgetattr(device.fd, &line), 0);
    line.c_oflag |= OPOST | ONLCR | OCRNL;
    line.c_cflag |= CSTOPB;
    line.c_iflag |= IXON | IXOFF;
    assert_int_equal(tcsetattr(device.fd, TCSANOW, &line), 0);

    uint8_t sent[256];
    uint8_t received[sizeof sent];
    for (size_t i = 0; i < sizeof sent; i++) {
        sent[i] = i;
    }
    assert_ok(lcd675_send(&lcd, sent, sizeof sent));
    for (size_t done = 0; done < sizeof received;) {
        const ssize_t length = read(far_end, received + done, sizeof received - done);
        assert_true(length > 0);
        done += length;
    }
    assert_memory_equal(received, sent, sizeof sent);

    assert_int_equal(tcgetattr(device.fd, &line), 0);
    assert_int_equal(cfgetospeed(&line), B2400);
    assert_int_equal(line.c_cflag & (CSIZE | PARENB | CSTOPB | CLOCAL), CS8 | CLOCAL);
    assert_false((line.c_iflag & (IXON | IXOFF)) || (line.c_lflag & ECHO));
    assert_ok(lcd675_device_close(&device));
    close(far_end);
}

/* A pseudo-terminal drains at once, as some USB adapters claim to. Only a least time is asserted.
 */
TEST(a_silence_starts_when_the_bytes_can_have_left)
{
    lcd675_device device;
    lcd675 lcd;
    const int far_end = plug_in(&device, &lcd, 2400);
    struct timespec start;
    struct timespec end;
    clock_gettime(CLOCK_MONOTONIC, &start);
    assert_ok(lcd675_store(&lcd, 8, 'x'));
    clock_gettime(CLOCK_MONOTONIC, &end);
    const long frame_us = 1000000L * 6 * 10 / 2400;
    assert_true((end.tv_sec - start.tv_sec) * 1000000 + (end.tv_nsec - start.tv_nsec) / 1000 >
                frame_us);
    assert_ok(lcd675_device_close(&device));
    close(far_end);
}

TEST(a_second_writer_is_kept_out_until_the_first_unlocks)
{
    lcd675_device first;
    lcd675_device second;
    lcd675 lcd;
    const int far_end = plug_in(&first, &lcd, 9600);
    assert_ok(lcd675_open_serial(&second, ptsname(far_end), 2400));
    assert_ok(lcd675_print(&lcd, "mine"));
    assert_int_equal(lcd675_device_lock(&second, false), LCD675_ERROR_BUSY);
    struct termios line;
    assert_int_equal(tcgetattr(first.fd, &line), 0);
    assert_int_equal(cfgetospeed(&line), B9600);

    assert_ok(lcd675_device_unlock(&first));
    assert_ok(lcd675_device_lock(&second, false));
    assert_ok(lcd675_device_close(&second));
    assert_ok(lcd675_device_close(&first));
    close(far_end);
}

TEST(an_unplugged_adapter_is_an_error_with_its_cause)
{
    lcd675_device device;
    lcd675 lcd;
    const int far_end = plug_in(&device, &lcd, 9600);
    assert_ok(lcd675_print(&lcd, "before"));
    close(far_end);
    assert_int_equal(lcd675_print(&lcd, "after"), LCD675_ERROR_PORT);
    assert_int_equal(device.error, EIO);
    (void)lcd675_device_close(&device);
    assert_int_equal(device.fd, -1);
}

TEST(what_is_no_serial_port_is_refused_and_safe_to_close)
{
    lcd675_device device;
    assert_int_equal(lcd675_open_serial(&device, "/dev/null", 9600), LCD675_ERROR_PORT);
    assert_int_equal(device.error, ENOTTY);
    assert_ok(lcd675_device_close(&device));
    assert_int_equal(lcd675_open_serial(&device, "/dev/null", 300), LCD675_ERROR_ARGUMENT);
    assert_ok(lcd675_device_close(&device));
}
