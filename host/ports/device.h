/* What the kinds of device share. */
#ifndef LCD675_PORTS_DEVICE_H
#define LCD675_PORTS_DEVICE_H

#include <lcd675.h>

/* Each function returns false with errno set. `set_up`, `drain` and `finish` may be NULL. */
typedef struct lcd675i_device_kind {
    lcd675_link link;
    bool (*lock)(int fd, bool take, bool block);
    /* Runs each time that the lock is taken, since another program may have changed the line. */
    bool (*set_up)(lcd675_device *device);
    bool (*write)(lcd675_device *device, const uint8_t *bytes, size_t length);
    bool (*drain)(lcd675_device *device);
    /* Runs before the lock is given up, and returns when the last byte has left the wire. */
    bool (*finish)(lcd675_device *device);
} lcd675i_device_kind;

/* Leaves a device that is safe to close, and returns `status`. */
lcd675_status lcd675i_device_refuse(lcd675_device *device, lcd675_status status, int error);
/* Takes a descriptor over, or -1 with errno set. */
lcd675_status lcd675i_device_adopt(lcd675_device *device, const lcd675i_device_kind *kind, int fd);
lcd675_status lcd675i_device_open(lcd675_device *device, const lcd675i_device_kind *kind,
                                  const char *path);

bool lcd675i_flock(int fd, bool take, bool block);
uint64_t lcd675i_now_ns(void);
/* How long the bytes written so far still need on the wire, going by the baud rate. */
uint64_t lcd675i_busy_ns(const lcd675_device *device);
void lcd675i_sleep_ns(uint64_t ns);

#endif
