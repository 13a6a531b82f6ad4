#include "rig.h"

#include "embedded.h"

#include <string.h>

static const struct {
    const char *name;
    lcdb_link link;
    const char *description;
} apps[] = {
    {"uart", LCDB_LINK_UART, "a display on a serial line, 9600 8N1 on GP2"},
    {"i2c", LCDB_LINK_I2C, "a display on I2C, with SCL on GP2 and SDA on GP1"},
    {"spi", LCDB_LINK_SPI, "a display on SPI mode 0, with SCK on GP2 and MOSI on GP1"},
    {"dcp", LCDB_LINK_DCP, "a display on the one-wire DCP bus, on GP2"},
    {"voltmeter", LCDB_LINK_VOLTAGE, "shows the voltage on GP2, from 0 to 5 V, with a bar"},
    {"frequency", LCDB_LINK_FREQUENCY, "shows the frequency on GP2"},
    {"selftest", LCDB_LINK_UART, "checks a new board, its clock and its serial line"},
};

#define APP_COUNT (sizeof apps / sizeof apps[0])

static size_t app_index(const char *app)
{
    size_t i = 0;
    while (i < APP_COUNT && strcmp(apps[i].name, app) != 0) {
        i++;
    }
    return i;
}

bool rig_app_link(const char *app, lcdb_link *link)
{
    const size_t i = app_index(app);
    if (i < APP_COUNT) {
        *link = apps[i].link;
    }
    return i < APP_COUNT;
}

static bool is_named(const char *name, const char *board, const char *app)
{
    const size_t length = strlen(board);
    return strncmp(name, board, length) == 0 && name[length] == '-' &&
           strcmp(name + length + 1, app) == 0;
}

bool rig_image_find(lcdb_board board, const char *app, rig_image *image)
{
    const lcdb_board_info *info = lcdb_board_describe(board);
    const size_t i = app_index(app);
    for (const rig_file *file = rig_files; info && i < APP_COUNT && file->name; file++) {
        if (is_named(file->name, info->name, app)) {
            *image = (rig_image){.name = file->name,
                                 .board = board,
                                 .app = apps[i].name,
                                 .link = apps[i].link,
                                 .description = apps[i].description,
                                 .hex = file->text,
                                 .hex_length = file->length};
            return true;
        }
    }
    return false;
}

bool rig_image_at(size_t index, rig_image *image)
{
    for (unsigned board = 0; board < LCDB_BOARD_COUNT; board++) {
        for (size_t i = 0; i < APP_COUNT; i++) {
            if (rig_image_find((lcdb_board)board, apps[i].name, image) && index-- == 0) {
                return true;
            }
        }
    }
    return false;
}

/* The images of earlier releases that differ from today's, by the digest of their programs. */
static const struct {
    uint64_t digest;
    lcdb_board board;
    const char *app;
} superseded[] = {
    {UINT64_C(0xE1AA1A511608320A), LCDB_BOARD_UFPB, "i2c"},
    {UINT64_C(0xB14C35875A4AC85E), LCDB_BOARD_LPLEX, "i2c"},
};

/* FNV-1a, a word at a time. */
static uint64_t digest_of(const lcdb_image *image)
{
    uint64_t digest = UINT64_C(0xCBF29CE484222325);
    for (size_t i = 0; i < LCDB_CALIBRATION_WORD; i++) {
        digest = (digest ^ image->program[i]) * UINT64_C(0x100000001B3);
    }
    return digest;
}

bool rig_recognise(const lcdb_image *image, rig_image *known)
{
    const uint64_t digest = digest_of(image);
    for (size_t i = 0; i < sizeof superseded / sizeof superseded[0]; i++) {
        if (superseded[i].digest == digest) {
            return rig_image_find(superseded[i].board, superseded[i].app, known);
        }
    }
    for (size_t i = 0; rig_image_at(i, known); i++) {
        lcdb_image other;
        lcdb_hex_error error;
        if (lcdb_hex_read(known->hex, known->hex_length, &other, &error) &&
            memcmp(image->program, other.program,
                   LCDB_CALIBRATION_WORD * sizeof other.program[0]) == 0) {
            return true;
        }
    }
    return false;
}
