#include "lcdbench/vcd.h"

#include <string.h>

#include "circuit/pins.h"

#define TIME_DIGITS 20
#define LETTERS     26
#define SUPPLY_BANK 1

static void put(lcdb_vcd *vcd, const char *text, size_t length)
{
    vcd->failed = vcd->failed || !vcd->writer.write(vcd->writer.user, text, length);
}

static void put_text(lcdb_vcd *vcd, const char *text)
{
    put(vcd, text, strlen(text));
}

/* Letters, since some readers take a code of # or $ for a time or a keyword. */
static size_t format_code(char *text, size_t channel)
{
    size_t length = 0;
    do {
        text[length++] = (char)('A' + channel % LETTERS);
        channel /= LETTERS;
    } while (channel);
    return length;
}

static bool is_name(const char *name)
{
    for (const char *at = name; *at; at++) {
        if (*at <= ' ' || *at > '~') {
            return false;
        }
    }
    return *name && *name != '$';
}

static const char *timescale(lcdb_ns tick_ns)
{
    switch (tick_ns) {
    case 1:
        return "1 ns";
    case 10:
        return "10 ns";
    case 100:
        return "100 ns";
    case 1000:
        return "1 us";
    default:
        return NULL;
    }
}

void lcdb_vcd_begin_banks(lcdb_vcd *vcd, lcdb_writer writer, const char *scope,
                          const lcdb_vcd_channel *channels, const uint8_t *banks, size_t count,
                          lcdb_ns tick_ns)
{
    *vcd = (lcdb_vcd){.writer = writer, .tick_ns = tick_ns, .count = count};
    vcd->failed = count > LCDB_VCD_CHANNELS || !timescale(tick_ns) || !is_name(scope);
    for (size_t i = 0; i < count && !vcd->failed; i++) {
        vcd->failed = !is_name(channels[i].name) || banks[i] >= LCDB_VCD_BANKS;
    }
    if (vcd->failed) {
        return;
    }
    put_text(vcd, "$version lcd675 bench $end\n$timescale ");
    put_text(vcd, timescale(tick_ns));
    put_text(vcd, " $end\n$scope module ");
    put_text(vcd, scope);
    put_text(vcd, " $end\n");
    for (size_t i = 0; i < count; i++) {
        char code[2];
        vcd->wire[i] = channels[i].wire;
        vcd->bank[i] = banks[i];
        put_text(vcd, "$var wire 1 ");
        put(vcd, code, format_code(code, i));
        put_text(vcd, " ");
        put_text(vcd, channels[i].name);
        put_text(vcd, " $end\n");
    }
    put_text(vcd, "$upscope $end\n$enddefinitions $end\n");
}

void lcdb_vcd_begin(lcdb_vcd *vcd, lcdb_writer writer, const char *scope,
                    const lcdb_vcd_channel *channels, size_t count, lcdb_ns tick_ns)
{
    static const uint8_t banks[LCDB_VCD_CHANNELS] = {0};
    lcdb_vcd_begin_banks(vcd, writer, scope, channels, banks, count, tick_ns);
}

void lcdb_vcd_begin_module(lcdb_vcd *vcd, lcdb_writer writer, lcdb_board board, lcdb_link link)
{
    static const lcdb_vcd_channel link_channels[LCDB_LINK_COUNT][2] = {
        [LCDB_LINK_UART] = {{"RX", LCDB_CONNECTOR_GP2}},
        [LCDB_LINK_I2C] = {{"SCL", LCDB_CONNECTOR_GP2}, {"SDA", LCDB_CONNECTOR_GP1}},
        [LCDB_LINK_SPI] = {{"SCK", LCDB_CONNECTOR_GP2}, {"MOSI", LCDB_CONNECTOR_GP1}},
        [LCDB_LINK_DCP] = {{"DCP", LCDB_CONNECTOR_GP2}},
        [LCDB_LINK_VOLTAGE] = {{"IN", LCDB_CONNECTOR_GP2}},
        [LCDB_LINK_FREQUENCY] = {{"IN", LCDB_CONNECTOR_GP2}},
    };
    const lcdb_board_info *info = lcdb_board_describe(board);
    if (!info || (unsigned)link >= LCDB_LINK_COUNT) {
        *vcd = (lcdb_vcd){.failed = true};
        return;
    }
    lcdb_vcd_channel channels[LCDB_VCD_CHANNELS];
    size_t count = 0;
    for (unsigned at = LCDB_AT_GP0; at <= LCDB_AT_BACKLIGHT; at++) {
        channels[count++] =
            (lcdb_vcd_channel){lcdb_terminal_name((lcdb_terminal)at), LCDB_WIRE(at)};
    }
    for (size_t i = 0; i < 2 && link_channels[link][i].name; i++) {
        channels[count++] = link_channels[link][i];
    }
    uint8_t banks[LCDB_VCD_CHANNELS] = {0};
    banks[count] = SUPPLY_BANK;
    channels[count++] = (lcdb_vcd_channel){"VCC", 1};
    lcdb_vcd_begin_banks(vcd, writer, info->name, channels, banks, count, LCDB_VCD_TICK_NS);
    lcdb_vcd_change_bank(vcd, 0, SUPPLY_BANK, (lcdb_levels){.high = 1});
}

static size_t format_time(char *text, uint64_t tick)
{
    char digits[TIME_DIGITS];
    size_t count = 0;
    do {
        digits[TIME_DIGITS - ++count] = (char)('0' + tick % 10);
        tick /= 10;
    } while (tick);
    text[0] = '#';
    memcpy(text + 1, digits + TIME_DIGITS - count, count);
    text[count + 1] = '\n';
    return count + 2;
}

void lcdb_vcd_change_bank(lcdb_vcd *vcd, lcdb_ns time, unsigned bank, lcdb_levels levels)
{
    if (vcd->failed || bank >= LCDB_VCD_BANKS) {
        return;
    }
    const lcdb_levels was = vcd->levels[bank];
    const unsigned changed = vcd->dumped >> bank & 1
                                 ? (unsigned)(levels.high ^ was.high) |
                                       (unsigned)(levels.undefined ^ was.undefined) |
                                       (unsigned)(levels.floating ^ was.floating)
                                 : UINT16_MAX;
    char text[TIME_DIGITS + 2 + 4 * LCDB_VCD_CHANNELS];
    const uint64_t tick = time / vcd->tick_ns;
    const size_t time_length = !vcd->timed || tick > vcd->tick ? format_time(text, tick) : 0;
    size_t length = time_length;
    for (size_t i = 0; changed && i < vcd->count && length + 4 <= sizeof text; i++) {
        if (vcd->bank[i] == bank && (vcd->wire[i] & changed)) {
            text[length++] = lcdb_level_letter(levels, vcd->wire[i]);
            length += format_code(text + length, i);
            text[length++] = '\n';
        }
    }
    if (length > time_length) {
        put(vcd, text, length);
        vcd->tick = time_length ? tick : vcd->tick;
        vcd->timed = true;
    }
    vcd->levels[bank] = levels;
    vcd->dumped |= (uint16_t)(1U << bank);
}

void lcdb_vcd_change(void *vcd, lcdb_ns time, lcdb_levels levels)
{
    lcdb_vcd_change_bank(vcd, time, 0, levels);
}

bool lcdb_vcd_end(lcdb_vcd *vcd, lcdb_ns time)
{
    if (!vcd->failed) {
        /* A reader sees the last change only if some time follows it. */
        const uint64_t tick = time / vcd->tick_ns;
        char text[TIME_DIGITS + 2];
        put(vcd, text, format_time(text, tick > vcd->tick ? tick : vcd->tick + 1));
    }
    return !vcd->failed;
}
