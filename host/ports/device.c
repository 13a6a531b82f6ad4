/* Locking, silence and closing, for every kind of device. */
#include "device.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/file.h>
#include <time.h>
#include <unistd.h>

#define NS_PER_S UINT64_C(1000000000)

uint64_t lcd675i_now_ns(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * NS_PER_S + (uint64_t)now.tv_nsec;
}

uint64_t lcd675i_busy_ns(const lcd675_device *device)
{
    const uint64_t now_ns = lcd675i_now_ns();
    return device->busy_until_ns > now_ns ? device->busy_until_ns - now_ns : 0;
}

void lcd675i_sleep_ns(uint64_t ns)
{
    struct timespec left = {.tv_sec = (time_t)(ns / NS_PER_S), .tv_nsec = (long)(ns % NS_PER_S)};
    while (nanosleep(&left, &left) != 0 && errno == EINTR) {
    }
}

/* flock() is what picocom, tio and pyserial take on a port too. */
bool lcd675i_flock(int fd, bool take, bool block)
{
    return flock(fd, take ? LOCK_EX | (block ? 0 : LOCK_NB) : LOCK_UN) == 0;
}

static lcd675_status status_of(lcd675_device *device, bool good)
{
    if (!good) {
        device->error = errno;
    }
    return good ? LCD675_OK : LCD675_ERROR_PORT;
}

static bool drain(lcd675_device *device)
{
    return device->kind->drain == NULL || device->kind->drain(device);
}

lcd675_status lcd675_device_lock(lcd675_device *device, bool block)
{
    if (device->locked) {
        return LCD675_OK;
    }
    while (!device->kind->lock(device->fd, true, block)) {
        if (errno != EINTR) {
            return errno == EWOULDBLOCK ? LCD675_ERROR_BUSY : status_of(device, false);
        }
    }
    const lcd675_status status =
        status_of(device, device->kind->set_up == NULL || device->kind->set_up(device));
    device->locked = status == LCD675_OK;
    if (!device->locked) {
        (void)device->kind->lock(device->fd, false, false);
    }
    return status;
}

lcd675_status lcd675_device_unlock(lcd675_device *device)
{
    if (!device->locked) {
        return LCD675_OK;
    }
    const lcd675_status status =
        status_of(device, device->kind->finish == NULL || device->kind->finish(device));
    (void)device->kind->lock(device->fd, false, false);
    device->locked = false;
    return status;
}

lcd675_status lcd675_device_close(lcd675_device *device)
{
    const lcd675_status status = lcd675_device_unlock(device);
    if (device->fd >= 0) {
        close(device->fd);
        device->fd = -1;
    }
    return status;
}

static bool port_write(void *user, const uint8_t *bytes, size_t length)
{
    lcd675_device *device = user;
    return lcd675_device_lock(device, true) == LCD675_OK &&
           status_of(device, device->kind->write(device, bytes, length)) == LCD675_OK;
}

/* Silence needs the lock as much as bytes do. */
static bool port_wait(void *user, uint32_t silence_us)
{
    lcd675_device *device = user;
    if (lcd675_device_lock(device, true) != LCD675_OK ||
        status_of(device, drain(device)) != LCD675_OK) {
        return false;
    }
    /* An adapter may say that it has drained while bytes are still in its own buffer. */
    lcd675i_sleep_ns(lcd675i_busy_ns(device) + silence_us * UINT64_C(1000));
    return true;
}

lcd675_status lcd675i_device_refuse(lcd675_device *device, lcd675_status status, int error)
{
    *device = (lcd675_device){.fd = -1, .error = error};
    return status;
}

lcd675_status lcd675i_device_adopt(lcd675_device *device, const lcd675i_device_kind *kind, int fd)
{
    if (fd < 0) {
        return lcd675i_device_refuse(device, LCD675_ERROR_PORT, errno);
    }
    *device = (lcd675_device){
        .port = {.write = port_write, .wait = port_wait, .user = device, .link = kind->link},
        .fd = fd,
        .kind = kind,
    };
    return LCD675_OK;
}

lcd675_status lcd675i_device_open(lcd675_device *device, const lcd675i_device_kind *kind,
                                  const char *path)
{
    /* Without O_NONBLOCK, a serial port may wait for a carrier that never comes. */
    return lcd675i_device_adopt(device, kind,
                                open(path, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC));
}
