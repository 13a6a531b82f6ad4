/* The POSIX serial port, and a stream that leads to one. */
#include "../core/settings.h"
#include "device.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <termios.h>
#include <unistd.h>

#define BITS_PER_BYTE 10 /* 8N1 */

#define ADAPTER_FIFO_BYTES 32                /* the CH340's */
#define USB_LATENCY_NS     UINT64_C(2000000) /* two USB frames, from write() to the adapter */

static uint64_t wire_ns(const lcd675_device *device, size_t bytes)
{
    return bytes * UINT64_C(1000000000) * BITS_PER_BYTE / device->port.baud;
}

static bool write_all(lcd675_device *device, const uint8_t *bytes, size_t length)
{
    for (size_t done = 0; done < length;) {
        const ssize_t written = write(device->fd, bytes + done, length - done);
        if (written >= 0) {
            done += (size_t)written;
        } else if (errno == EAGAIN) {
            struct pollfd room = {.fd = device->fd, .events = POLLOUT};
            (void)poll(&room, 1, -1);
        } else if (errno != EINTR) {
            return false;
        }
    }
    device->busy_until_ns = lcd675i_busy_ns(device) + lcd675i_now_ns() + wire_ns(device, length);
    return true;
}

static bool drain(lcd675_device *device)
{
    while (tcdrain(device->fd) != 0) {
        if (errno != EINTR) {
            return false;
        }
    }
    return true;
}

/* Linux's CH340 driver lets tcdrain() return while the adapter's FIFO is still full, and opening
 * the port again may lose those bytes. So wait for them, however late tcdrain() returns. */
static bool finish(lcd675_device *device)
{
    const uint64_t unsent_ns = lcd675i_busy_ns(device);
    if (!drain(device)) {
        return false;
    }
    const uint64_t full_fifo_ns = wire_ns(device, ADAPTER_FIFO_BYTES);
    const uint64_t fifo_ns = unsent_ns < full_fifo_ns ? unsent_ns : full_fifo_ns;
    const uint64_t busy_ns = lcd675i_busy_ns(device);
    lcd675i_sleep_ns((busy_ns > fifo_ns ? busy_ns : fifo_ns) + USB_LATENCY_NS);
    return true;
}

/* The line stays raw afterwards: restoring it could change bytes that are still on their way. */
static bool make_raw(lcd675_device *device)
{
    const uint32_t baud = device->port.baud;
    const speed_t speed = baud == 2400 ? B2400 : baud == 19200 ? B19200 : B9600;
    struct termios line;
    if (tcgetattr(device->fd, &line) != 0) {
        return false;
    }
    cfmakeraw(&line);
    line.c_iflag &= ~(tcflag_t)(IXOFF | IXANY);
    line.c_cflag &= ~(tcflag_t)(CSTOPB | CRTSCTS);
    line.c_cflag |= CLOCAL;
    return cfsetspeed(&line, speed) == 0 && drain(device) &&
           tcsetattr(device->fd, TCSANOW, &line) == 0;
}

lcd675_status lcd675_open_serial(lcd675_device *device, const char *path, uint32_t baud)
{
    static const lcd675i_device_kind serial = {.link = LCD675_LINK_UART,
                                               .lock = lcd675i_flock,
                                               .set_up = make_raw,
                                               .write = write_all,
                                               .drain = drain,
                                               .finish = finish};
    if (!lcd675i_baud_valid(baud)) {
        return lcd675i_device_refuse(device, LCD675_ERROR_ARGUMENT, EINVAL);
    }
    const lcd675_status status = lcd675i_device_open(device, &serial, path);
    if (status == LCD675_OK && !isatty(device->fd)) {
        close(device->fd);
        return lcd675i_device_refuse(device, LCD675_ERROR_PORT, ENOTTY);
    }
    device->port.baud = baud;
    return status;
}

/* Programs that inherit one stream share its flock(), so it takes a lock that belongs to the
 * process. A stream that cannot be locked is used without. */
static bool lock_stream(int fd, bool take, bool block)
{
    struct flock whole = {.l_type = take ? F_WRLCK : F_UNLCK, .l_whence = SEEK_SET};
    if (fcntl(fd, block ? F_SETLKW : F_SETLK, &whole) == 0) {
        return true;
    }
    if (errno == EACCES) {
        errno = EWOULDBLOCK;
    }
    return errno != EWOULDBLOCK && errno != EINTR;
}

lcd675_status lcd675_open_stream(lcd675_device *device, int fd, uint32_t baud)
{
    static const lcd675i_device_kind stream = {
        .link = LCD675_LINK_UART, .lock = lock_stream, .write = write_all};
    if (!lcd675i_baud_valid(baud)) {
        return lcd675i_device_refuse(device, LCD675_ERROR_ARGUMENT, EINVAL);
    }
    const lcd675_status status =
        lcd675i_device_adopt(device, &stream, fcntl(fd, F_DUPFD_CLOEXEC, 0));
    device->port.baud = baud;
    return status;
}
