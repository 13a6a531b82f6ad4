#include "sim/port.h"

#include <errno.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <termios.h>
#include <time.h>
#include <unistd.h>

#include "core/command.h"
#include "core/files.h"
#include "core/message.h"

/* Other programs seldom have descriptors this high, and the usual limit of 1,024 allows them. */
enum {
    HIGH_DESCRIPTOR_FIRST = 300,
    HIGH_DESCRIPTOR_COUNT = 700
};

static const struct {
    uint32_t baud;
    speed_t speed;
} speeds[] = {
    {300, B300},     {1200, B1200},     {2400, B2400},   {4800, B4800},
    {9600, B9600},   {19200, B19200},   {38400, B38400},
#ifdef B115200
    {57600, B57600}, {115200, B115200},
#endif
};

static bool make_raw(int descriptor, uint32_t baud)
{
    struct termios mode;
    if (tcgetattr(descriptor, &mode) != 0) {
        return false;
    }
    speed_t speed = B9600;
    for (size_t i = 0; i < CLI_COUNT(speeds); i++) {
        speed = speeds[i].baud == baud ? speeds[i].speed : speed;
    }
    mode.c_iflag = 0;
    mode.c_oflag = 0;
    mode.c_lflag = 0;
    mode.c_cflag = CS8 | CREAD | CLOCAL;
    return cfsetospeed(&mode, speed) == 0 && cfsetispeed(&mode, speed) == 0 &&
           tcsetattr(descriptor, TCSANOW, &mode) == 0;
}

static bool open_pair(sim_port *port, uint32_t baud)
{
    port->master = posix_openpt(O_RDWR | O_NOCTTY);
    if (port->master < 0 || grantpt(port->master) != 0 || unlockpt(port->master) != 0) {
        return false;
    }
    const char *name = ptsname(port->master);
    if (!name) {
        return false;
    }
    snprintf(port->device, sizeof port->device, "%s", name);
    port->slave = open(port->device, O_RDWR | O_NOCTTY);
    return port->slave >= 0 && make_raw(port->slave, baud) &&
           fcntl(port->master, F_SETFL, O_NONBLOCK) == 0;
}

/* Leaves "" if the path is no symbolic link. */
static void read_link(const char *path, char *target, size_t size)
{
    const ssize_t length = readlink(path, target, size - 1);
    target[length > 0 ? length : 0] = '\0';
}

/* A killed run cannot remove its link, and the system gives the pseudo-terminal's name to the next
 * terminal that is opened. So the link leads through /proc/PID/fd/N, which ends with this process.
 * N is high and varies, in case a later process gets the same PID. A system without /proc gets the
 * pseudo-terminal's own name. */
static void choose_target(sim_port *port)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    const int wanted = HIGH_DESCRIPTOR_FIRST + (int)(now.tv_nsec / 1000 % HIGH_DESCRIPTOR_COUNT);
    const int moved = fcntl(port->slave, F_DUPFD_CLOEXEC, wanted);
    if (moved >= 0) {
        close(port->slave);
        port->slave = moved;
    }
    snprintf(port->target, sizeof port->target, "/proc/%ld/fd/%d", (long)getpid(), port->slave);
    if (!cli_same_file(port->target, port->device)) {
        snprintf(port->target, sizeof port->target, "%s", port->device);
    }
}

/* A killed run leaves a link of either form, which leads nowhere or to our own port. */
static bool is_left_over(const sim_port *port, const char *path)
{
    char target[sizeof port->target];
    read_link(path, target, sizeof target);
    const size_t stem = strcspn(port->device, "0123456789");
    if (fnmatch("/proc/[0-9]*/fd/[0-9]*", target, FNM_PATHNAME) != 0 &&
        strncmp(target, port->device, stem) != 0) {
        return false;
    }
    struct stat status;
    if (stat(path, &status) == 0) {
        return cli_same_file(path, port->device);
    }
    /* We may not look into another user's process, but a link of our own cannot have meant one. */
    return errno == ENOENT || (lstat(path, &status) == 0 && status.st_uid == geteuid());
}

static bool make_link(sim_port *port, const char *path)
{
    choose_target(port);
    if (is_left_over(port, path)) {
        unlink(path);
    }
    if (symlink(port->target, path) == 0) {
        port->link = path;
        return true;
    }
    if (errno == EEXIST) {
        return cli_error("%s exists, and may be in use; remove it, or give --link another path",
                         path);
    }
    return cli_system_error("cannot make the link %s", path);
}

bool sim_port_open(sim_port *port, const char *link, uint32_t baud)
{
    *port = (sim_port){.master = -1, .slave = -1};
    if (!open_pair(port, baud)) {
        return cli_system_error("cannot open a pseudo-terminal");
    }
    return !link || make_link(port, link);
}

void sim_port_close(sim_port *port)
{
    if (port->link) {
        char target[sizeof port->target];
        read_link(port->link, target, sizeof target);
        if (strcmp(target, port->target) == 0) {
            unlink(port->link);
        }
    }
    if (port->slave >= 0) {
        close(port->slave);
    }
    if (port->master >= 0) {
        close(port->master);
    }
}

size_t sim_port_read(const sim_port *port, uint8_t *bytes, size_t size)
{
    const ssize_t length = read(port->master, bytes, size);
    return length > 0 ? (size_t)length : 0;
}

uint32_t sim_port_baud(const sim_port *port)
{
    struct termios mode;
    if (tcgetattr(port->slave, &mode) != 0) {
        return 0;
    }
    for (size_t i = 0; i < CLI_COUNT(speeds); i++) {
        if (speeds[i].speed == cfgetospeed(&mode)) {
            return speeds[i].baud;
        }
    }
    return 0;
}

void sim_port_release(const sim_port *port)
{
#ifdef TIOCNXCL
    ioctl(port->slave, TIOCNXCL);
#else
    (void)port;
#endif
}
