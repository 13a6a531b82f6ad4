/* Linux's i2c-dev. The bus clock is the adapter's, and cannot be set from here. */
#include "../core/settings.h"
#include "device.h"

#include <errno.h>
#include <lcd675_protocol.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <sys/ioctl.h>

/* A module that is starting does not answer, nor does a busy one if the adapter ignores clock
 * stretching. One that stays silent for longer than any start is absent. */
#define RETRY_US LCD675_I2C_NO_STRETCH_GAP_US
#define ATTEMPTS (LCD675_READY_SCRIPT_MS * 1000 / RETRY_US + 2)

/* Time to draw a character, so that such an adapter seldom finds the module busy. */
#define DRAW_US 1000

static bool select_target(lcd675_device *device)
{
    return ioctl(device->fd, I2C_SLAVE, (unsigned long)device->i2c_address) == 0;
}

/* Drivers differ in how they report a missing acknowledge. i2c-gpio and the FT260 give EIO. */
static bool is_refusal(int error)
{
    return error == ENXIO || error == EREMOTEIO || error == EIO;
}

/* One byte to a transfer. The kernel does not say which byte of a longer one was refused, so only
 * this can be repeated safely; and it is SMBus's "send byte", which every adapter has. */
static bool send_byte(const lcd675_device *device, uint8_t byte)
{
    struct i2c_smbus_ioctl_data transfer = {
        .read_write = I2C_SMBUS_WRITE, .command = byte, .size = I2C_SMBUS_BYTE};
    for (int attempt = 1; ioctl(device->fd, I2C_SMBUS, &transfer) < 0; attempt++) {
        if (!is_refusal(errno) || attempt == ATTEMPTS) {
            return false;
        }
        lcd675i_sleep_ns(RETRY_US * UINT64_C(1000));
    }
    lcd675i_sleep_ns(DRAW_US * UINT64_C(1000));
    return true;
}

static bool send_bytes(lcd675_device *device, const uint8_t *bytes, size_t length)
{
    for (size_t i = 0; i < length; i++) {
        if (!send_byte(device, bytes[i])) {
            return false;
        }
    }
    return true;
}

lcd675_status lcd675_open_i2c(lcd675_device *device, const char *path, unsigned address)
{
    static const lcd675i_device_kind i2c = {.link = LCD675_LINK_I2C,
                                            .lock = lcd675i_flock,
                                            .set_up = select_target,
                                            .write = send_bytes};
    if (!lcd675i_i2c_address_valid(address)) {
        return lcd675i_device_refuse(device, LCD675_ERROR_ARGUMENT, EINVAL);
    }
    const lcd675_status status = lcd675i_device_open(device, &i2c, path);
    device->i2c_address = (uint8_t)address;
    return status;
}
