/* The serial port against a stand-in for a CH340 under Linux, in simulated time. Its tcdrain()
 * returns while its FIFO is still full, and the next program may lose what is left there. */
#include <fcntl.h>
#include <stdlib.h>
#include <sys/file.h>
#include <termios.h>
#include <time.h>
#include <unistd.h>

#include "tape.h"

#define NS_PER_S   INT64_C(1000000000)
#define NS_PER_MS  INT64_C(1000000)
#define FIFO_BYTES 32

static struct {
    lcd675_device device;
    int64_t now_ns, byte_ns, latency_ns;
    int64_t empty_at_ns, unlocked_at_ns;
} adapter;

int clock_gettime(clockid_t clock_id, struct timespec *tp)
{
    (void)clock_id;
    *tp = (struct timespec){adapter.now_ns / NS_PER_S, adapter.now_ns % NS_PER_S};
    return 0;
}

int nanosleep(const struct timespec *requested_time, struct timespec *remaining)
{
    (void)remaining;
    adapter.now_ns += requested_time->tv_sec * NS_PER_S + requested_time->tv_nsec;
    return 0;
}

static int64_t later(int64_t first_ns, int64_t second_ns)
{
    return first_ns > second_ns ? first_ns : second_ns;
}

int tcdrain(int fd)
{
    (void)fd;
    adapter.now_ns = later(adapter.now_ns, adapter.empty_at_ns - FIFO_BYTES * adapter.byte_ns);
    return 0;
}

int flock(int fd, int operation)
{
    (void)fd;
    adapter.unlocked_at_ns = operation == LOCK_UN ? adapter.now_ns : 0;
    return 0;
}

static bool write_to_adapter(void *user, const uint8_t *bytes, size_t length)
{
    const bool good = adapter.device.port.write(user, bytes, length);
    adapter.empty_at_ns = later(adapter.empty_at_ns, adapter.now_ns + adapter.latency_ns) +
                          (int64_t)length * adapter.byte_ns;
    return good;
}

TEST(the_port_stays_open_and_locked_until_the_last_byte_has_left)
{
    static const struct {
        uint32_t baud;
        size_t length;
        int64_t latency_ms;
    } cases[] = {{9600, 1, 1}, {9600, 30, 1}, {2400, 200, 1}, {19200, 41, 1}, {9600, 200, 50}};
    static const uint8_t bytes[200];
    for (size_t i = 0; i < COUNT(cases); i++) {
        memset(&adapter, 0, sizeof adapter);
        adapter.byte_ns = 10 * NS_PER_S / cases[i].baud;
        adapter.latency_ns = cases[i].latency_ms * NS_PER_MS;
        const int far_end = posix_openpt(O_RDWR | O_NOCTTY);
        assert_true(far_end >= 0 && grantpt(far_end) == 0 && unlockpt(far_end) == 0);
        assert_ok(lcd675_open_serial(&adapter.device, ptsname(far_end), cases[i].baud));
        lcd675_port port = adapter.device.port;
        port.write = write_to_adapter;
        lcd675 lcd;
        assert_ok(lcd675_init(&lcd, &port, NULL));
        assert_ok(lcd675_send(&lcd, bytes, cases[i].length));
        assert_ok(lcd675_device_close(&adapter.device));
        assert_in_range(adapter.unlocked_at_ns, adapter.empty_at_ns,
                        adapter.empty_at_ns + 5 * NS_PER_MS);
        close(far_end);
    }
}
