/* A mock of Linux's i2c-dev and spidev: an ioctl() that takes the C library's place, checks each
 * request as the kernel's documentation describes it, and puts the transfer on a bus. */
#ifndef TESTS_HOST_KERNEL_H
#define TESTS_HOST_KERNEL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* The errno for a byte that is not acknowledged, which depends on the driver. ENXIO at first. */
extern int kernel_i2c_refusal;

/* The buses, which the mock's user defines. The first returns whether it was acknowledged. */
bool bus_i2c_write(int fd, uint8_t address, uint8_t byte);
void bus_spi_write(int fd, uint32_t hertz, const uint8_t *bytes, size_t length);

#endif
