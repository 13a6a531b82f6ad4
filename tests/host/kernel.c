#include "kernel.h"

#include <errno.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <linux/spi/spidev.h>
#include <stdarg.h>
#include <string.h>
#include <sys/ioctl.h>

int kernel_i2c_refusal = ENXIO;

static uint8_t target;
/* As another program may have left it. */
static uint8_t spi_mode = SPI_MODE_3 | SPI_LSB_FIRST;

static int refuse(int error)
{
    errno = error;
    return -1;
}

static int smbus(int fd, const struct i2c_smbus_ioctl_data *transfer)
{
    if (transfer->read_write != I2C_SMBUS_WRITE || transfer->size != I2C_SMBUS_BYTE) {
        return refuse(EOPNOTSUPP);
    }
    return bus_i2c_write(fd, target, transfer->command) ? 0 : refuse(kernel_i2c_refusal);
}

static int spi_message(int fd, const struct spi_ioc_transfer *message)
{
    if (spi_mode != SPI_MODE_0 || message->bits_per_word != 8 || message->speed_hz == 0) {
        return refuse(EINVAL);
    }
    const uintptr_t address = (uintptr_t)message->tx_buf;
    const uint8_t *bytes;
    memcpy(&bytes, &address, sizeof bytes);
    bus_spi_write(fd, message->speed_hz, bytes, message->len);
    return (int)message->len;
}

int ioctl(int fd, unsigned long request, ...)
{
    va_list rest;
    va_start(rest, request);
    const void *argument = va_arg(rest, void *);
    va_end(rest);

    switch (request) {
    case I2C_SLAVE:
        target = (uint8_t)(uintptr_t)argument;
        return (uintptr_t)argument <= 0x7F ? 0 : refuse(EINVAL);
    case I2C_SMBUS:
        return smbus(fd, argument);
    case SPI_IOC_WR_MODE:
        spi_mode = *(const uint8_t *)argument;
        return 0;
    case SPI_IOC_MESSAGE(1):
        return spi_message(fd, argument);
    default:
        return refuse(ENOTTY);
    }
}
