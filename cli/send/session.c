#include "send/session.h"

#include <errno.h>
#include <fnmatch.h>
#include <grp.h>
#include <lcd675_protocol.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/message.h"
#include "core/values.h"
#include "send/values.h"

enum {
    LOCK_RETRY_MS = 5,
    LOCK_NOTE_MS = 3000 /* longer than any command holds it */
};

const cli_option send_port_options[] = {
    {"port", "DEVICE",
     "a serial port, /dev/i2c-N, /dev/spidevB.C, or - for standard output (default: $LCD675_PORT)"},
    {"size", "COLUMNSxROWS", "the size that the module is set to (default: $LCD675_SIZE, or 16x4)"},
    {"baud", "2400|9600|19200", "the rate that it is set to (default: $LCD675_BAUD, or 9600)"},
    {"address", "ADDRESS", "its I2C address (default: $LCD675_ADDRESS, or 0x67)"},
    {"dialect", "default|raw|ufpb-i2c", "its dialect (default: $LCD675_DIALECT, or default)"},
    {"rom", "A00|A02", "the display's character set (default: $LCD675_ROM, or A00)"},
    {0},
};

/* An option's value, or else its variable's, and which of the two it was. */
typedef struct {
    const char *what;
    const char *text;
} source;

static source look_up(const cli_arguments *arguments, const char *option, const char *variable)
{
    const char *given = cli_value(arguments, option + strlen("--"));
    const char *inherited = getenv(variable);
    if (given) {
        return (source){option, given};
    }
    return (source){variable, inherited && *inherited ? inherited : NULL};
}

static bool refuse_bytes(void *user, const uint8_t *bytes, size_t length)
{
    (void)user;
    (void)bytes;
    (void)length;
    return false;
}

bool send_prepare(send_session *session, const cli_arguments *arguments)
{
    static const char *const roms[] = {"A00", "A02", NULL};
    static const lcd675_port not_open = {.write = refuse_bytes};
    const source size = look_up(arguments, "--size", "LCD675_SIZE");
    const source baud = look_up(arguments, "--baud", "LCD675_BAUD");
    const source address = look_up(arguments, "--address", "LCD675_ADDRESS");
    const source dialect = look_up(arguments, "--dialect", "LCD675_DIALECT");
    const source rom = look_up(arguments, "--rom", "LCD675_ROM");

    *session = (send_session){.path = look_up(arguments, "--port", "LCD675_PORT").text,
                              .baud = 9600,
                              .address = LCD675_I2C_ADDRESS_DEFAULT,
                              .device.fd = -1,
                              .record_file = -1};
    lcd675_options options = {.columns = LCD675_COLUMNS_DEFAULT, .rows = LCD675_ROWS_DEFAULT};
    int rom_index = LCD675_ROM_A00;
    if (!send_read_size(size.what, size.text, &options.columns, &options.rows) ||
        !send_read_baud(baud.what, baud.text, &session->baud) ||
        !send_read_address(address.what, address.text, &session->address) ||
        !send_read_dialect(dialect.what, dialect.text, &options.dialect) ||
        !cli_choice(rom.what, rom.text, roms, &rom_index)) {
        return false;
    }
    options.rom = (lcd675_rom)rom_index;
    return send_check(session, lcd675_init(&session->lcd, &not_open, &options));
}

static bool is_standard_output(const send_session *session)
{
    return strcmp(session->path, "-") == 0;
}

/* By the name that the kernel gave, which a link leads to. */
static lcd675_link link_of(const char *path)
{
    char *real = realpath(path, NULL);
    const char *name = real ? real : path;
    const char *slash = strrchr(name, '/');
    name = slash ? slash + 1 : name;
    lcd675_link link = LCD675_LINK_UART;
    if (strncmp(name, "i2c-", strlen("i2c-")) == 0) {
        link = LCD675_LINK_I2C;
    } else if (strncmp(name, "spidev", strlen("spidev")) == 0) {
        link = LCD675_LINK_SPI;
    }
    free(real);
    return link;
}

static bool explain_permission(const char *path)
{
    struct stat port;
    const struct group *group = stat(path, &port) == 0 ? getgrgid(port.st_gid) : NULL;
    if (!group) {
        return cli_error("no permission to open %s", path);
    }
    if (!(port.st_mode & S_IWGRP)) {
        return cli_error("no permission to open %s: its group, '%s', may not write to it", path,
                         group->gr_name);
    }
    return cli_error("no permission to open %s: join the group '%s' (sudo usermod -aG %s $USER), "
                     "and log in again",
                     path, group->gr_name, group->gr_name);
}

static bool explain_open(const send_session *session)
{
    const char *path = session->path;
    errno = session->device.error;
    switch (errno) {
    case ENOENT:
    case ENODEV:
    case ENXIO:
        return cli_error("there is no port %s: is the adapter plugged in, or the bench running?",
                         *path ? path : "''");
    case EACCES:
    case EPERM:
        return explain_permission(path);
    case ENOTTY:
    case EISDIR:
        return cli_error("%s is not a serial port; to write to a file, use --port - and >", path);
    case EBUSY:
        return cli_error("%s is held by another program, such as a serial monitor", path);
    case ENOSYS:
        return cli_error("cannot open %s: I2C and SPI devices need Linux", path);
    default:
        return cli_system_error("cannot open %s",
                                is_standard_output(session) ? "standard output" : path);
    }
}

static bool explain_write(const send_session *session)
{
    const char *path = session->path;
    const lcd675_link link = session->device.port.link;
    errno = session->device.error;
    if (is_standard_output(session)) {
        return cli_system_error("cannot write to standard output");
    }
    if (link != LCD675_LINK_UART && errno == ENOTTY) {
        return cli_error("%s is not an %s device", path, link == LCD675_LINK_I2C ? "I2C" : "SPI");
    }
    if (link == LCD675_LINK_I2C && errno == EBUSY) {
        return cli_error("a kernel driver holds address 0x%02X on %s", session->address, path);
    }
    if (link == LCD675_LINK_I2C && errno != ENODEV && errno != ETIMEDOUT && errno != EOPNOTSUPP) {
        return cli_error("no module answers at 0x%02X on %s: check --address, the wires and the "
                         "pull-ups",
                         session->address, path);
    }
    if (errno == EIO || errno == ENXIO || errno == ENODEV) {
        return cli_error("lost %s: was the adapter unplugged?", path);
    }
    return cli_system_error("cannot write to %s", path);
}

bool send_check(const send_session *session, lcd675_status status)
{
    if (status == LCD675_ERROR_PORT) {
        return !session->quiet && explain_write(session);
    }
    return status == LCD675_OK || cli_error("%s", lcd675_status_text(status));
}

static bool skip_silence(void *user, uint32_t silence_us)
{
    (void)user;
    (void)silence_us;
    return true;
}

static lcd675_status open_device(send_session *session)
{
    lcd675_device *device = &session->device;
    if (is_standard_output(session)) {
        const lcd675_status status = lcd675_open_stream(device, STDOUT_FILENO, session->baud);
        if (lseek(STDOUT_FILENO, 0, SEEK_CUR) >= 0) {
            device->port.wait = skip_silence; /* a file cannot keep it */
        }
        return status;
    }
    switch (link_of(session->path)) {
    case LCD675_LINK_I2C:
        return lcd675_open_i2c(device, session->path, session->address);
    case LCD675_LINK_SPI:
        return lcd675_open_spi(device, session->path);
    default:
        return lcd675_open_serial(device, session->path, session->baud);
    }
}

static bool open_port(send_session *session)
{
    if (!session->path) {
        return cli_error("no port: give --port DEVICE, or set LCD675_PORT");
    }
    if (is_standard_output(session) && isatty(STDOUT_FILENO)) {
        return cli_error("--port - would write the module's bytes to a terminal; pipe them to "
                         "'lcd675 sim --input -', or name the port");
    }
    if (open_device(session) != LCD675_OK) {
        return !session->quiet && explain_open(session);
    }
    /* Only the controlling terminal has a foreground group. It would be left raw. */
    if (tcgetpgrp(session->device.fd) >= 0) {
        return cli_error("%s is this terminal; name the module's port, such as /dev/ttyUSB0",
                         session->path);
    }
    const bool i2c = session->device.port.link == LCD675_LINK_I2C;
    session->record_file = send_record_open(session->device.fd, i2c ? session->address : 0);
    const lcd675_options options = session->lcd.options;
    /* A port that is opened again keeps the user's glyphs. */
    const lcd675_memory memory = session->lcd.memory;
    return send_check(session, lcd675_init(&session->lcd, &session->device.port, &options)) &&
           send_check(session, lcd675_resume(&session->lcd, &memory));
}

static bool lock_port(send_session *session)
{
    for (int waited_ms = 0; waited_ms < LOCK_NOTE_MS; waited_ms += LOCK_RETRY_MS) {
        const lcd675_status status = lcd675_device_lock(&session->device, false);
        if (status != LCD675_ERROR_BUSY) {
            return send_check(session, status);
        }
        (void)poll(NULL, 0, LOCK_RETRY_MS);
    }
    cli_note("waiting for another program to let go of %s", session->path);
    return send_check(session, lcd675_device_lock(&session->device, true));
}

bool send_begin(send_session *session)
{
    const bool first = session->device.fd < 0;
    if ((first && !open_port(session)) || !lock_port(session)) {
        return false;
    }

    send_record *record = &session->record;
    const uint64_t own_turn = record->turn;
    const bool known = send_record_load(session->record_file, session->device.fd, record);
    const bool others_wrote = known && (first || record->turn != own_turn);
    if (others_wrote && lcd675_resume(&session->lcd, &record->memory) != LCD675_OK) {
        lcd675_distrust(&session->lcd);
    }

    /* A killed command, or an unknown program, may have left the module in mid-sequence. */
    const bool pause = known ? record->unfinished != 0 : first && !is_standard_output(session);
    record->turn++;
    record->unfinished = true;
    record->memory = session->lcd.memory;
    send_record_save(session->record_file, session->device.fd, record);
    return !pause || send_check(session, lcd675_pause(&session->lcd));
}

bool send_wait_for_link(send_session *session)
{
    const lcd675_port *port = &session->device.port;
    return port->wait(port->user, 0) || send_check(session, LCD675_ERROR_PORT);
}

bool send_release(send_session *session)
{
    session->record.unfinished = false;
    session->record.memory = session->lcd.memory;
    send_record_save(session->record_file, session->device.fd, &session->record);
    return send_check(session, lcd675_device_unlock(&session->device));
}

/* The name of a pseudo-terminal, on Linux or macOS, goes to whoever opens the next terminal. */
bool send_can_return(const send_session *session)
{
    return !is_standard_output(session) && fnmatch("/dev/pts/*", session->path, 0) != 0 &&
           fnmatch("/dev/ttys[0-9]*", session->path, 0) != 0;
}

void send_close(send_session *session)
{
    (void)lcd675_device_close(&session->device);
    if (session->record_file >= 0) {
        close(session->record_file);
        session->record_file = -1;
    }
}

int send_end(send_session *session, bool good)
{
    good = good && (!session->device.locked || send_release(session));
    send_close(session);
    return good ? CLI_OK : CLI_ERROR;
}

int send_frame(send_session *session, const lcd675_frame *frame)
{
    return send_end(session, send_begin(session) &&
                                 send_check(session, lcd675_present(&session->lcd, frame)));
}
