/* The programs and the EEPROM that a run starts from. */
#include "sim/settings.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include "core/files.h"
#include "core/image.h"
#include "core/message.h"
#include "core/values.h"

static bool read_board(const char *text, lcdb_board *board)
{
    const char *names[LCDB_BOARD_COUNT + 1] = {0};
    for (lcdb_board each = 0; each < LCDB_BOARD_COUNT; each++) {
        names[each] = lcdb_board_describe(each)->name;
    }
    int choice = (int)*board;
    const bool good = cli_choice("--board", text, names, &choice);
    *board = (lcdb_board)choice;
    return good;
}

static bool read_link(const cli_arguments *arguments, lcdb_link *link)
{
    const char *names[LCDB_LINK_COUNT + 1] = {0};
    for (lcdb_link each = 0; each < LCDB_LINK_COUNT; each++) {
        names[each] = lcdb_link_name(each);
    }
    int choice = cli_flag(arguments, "volts")   ? LCDB_LINK_VOLTAGE
                 : cli_flag(arguments, "hertz") ? LCDB_LINK_FREQUENCY
                                                : (int)*link;
    const bool good = cli_choice("--listens", cli_value(arguments, "listens"), names, &choice);
    *link = (lcdb_link)choice;
    return good;
}

static rig_request request_for(const cli_source *source)
{
    return (rig_request){
        .program = &source->program, .listing = source->listing, .families = cli_families};
}

/* A file that is no PIC12F675's image may be a good program for another chip. */
static bool read_file(const char *path, const char *bytes, size_t length, sim_settings *settings)
{
    const char *name = cli_input_name(path);
    cli_source *source = &settings->study.source;
    char message[RIG_MESSAGE_SIZE];
    char ignored[RIG_MESSAGE_SIZE];
    const bool is_image = rig_read_program(name, bytes, length, &settings->firmware, message);
    if (!is_image && !rig_read_any_program(name, bytes, length, &source->program, ignored)) {
        return cli_error("%s", message);
    }
    if (!cli_source_take(source, path, bytes, length, settings->study.listing_path)) {
        return false;
    }
    const rig_request request = request_for(source);
    settings->other_chip = rig_other_chip(&request);
    return is_image ||
           cli_error(settings->other_chip ? "%s; it is another chip's program, so use 'lcd675 run'"
                                          : "%s",
                     message);
}

static bool read_hex_firmware(const cli_arguments *arguments, sim_settings *settings)
{
    rig_options *rig = &settings->rig;
    size_t length = 0;
    char *bytes = cli_read_file(settings->firmware_name, LCDB_HEX_MAX_BYTES, &length);
    const bool good = bytes && read_file(settings->firmware_name, bytes, length, settings);
    free(bytes);
    if (!good) {
        return false;
    }
    rig->image = &settings->firmware;
    rig_image known;
    if (!rig_recognise(rig->image, &known)) {
        return read_link(arguments, &rig->link);
    }
    rig->board = cli_flag(arguments, "board") ? rig->board : known.board;
    rig->link = known.link;
    lcdb_link asked = known.link;
    return read_link(arguments, &asked) &&
           (asked == known.link ||
            cli_error("%s is the %s firmware, and does not listen for %s", settings->firmware_name,
                      known.app, lcdb_link_name(asked)));
}

static bool is_missing(const char *path)
{
    struct stat status;
    return lstat(path, &status) != 0 && errno == ENOENT;
}

static bool unknown_app(const char *name)
{
    cli_suggestion suggestion = {.word = name};
    rig_image image;
    for (size_t i = 0; rig_image_at(i, &image); i++) {
        if (strcasecmp(name, image.name) == 0) {
            return cli_error("for the image %s, give --board %s --firmware %s", image.name,
                             lcdb_board_describe(image.board)->name, image.app);
        }
        cli_suggest(&suggestion, image.app);
    }
    if (suggestion.best) {
        return cli_error("--firmware '%.60s' is neither an app nor a file; did you mean '%s'?",
                         name, suggestion.best);
    }
    return cli_error("--firmware '%.60s' is neither an app nor a file; see 'lcd675 sim --help'",
                     name);
}

static bool read_program(const cli_arguments *arguments, sim_settings *settings)
{
    const char *name = cli_value(arguments, "firmware");
    settings->firmware_name = name = name ? name : "uart";
    if (rig_app_link(name, &settings->rig.link)) {
        settings->rig.app = name;
        return !cli_flag(arguments, "listens") ||
               cli_error("--listens needs a HEX file as --firmware");
    }
    if (!strpbrk(name, "./") && strcmp(name, "-") != 0 && is_missing(name)) {
        return unknown_app(name);
    }
    return read_hex_firmware(arguments, settings);
}

static bool read_eeprom(const char *path, sim_settings *settings)
{
    settings->eeprom_path = path;
    if (!path) {
        return true;
    }
    if (!cli_check_output("eeprom", path, NULL, 0)) {
        return false;
    }
    settings->eeprom_is_new = is_missing(path);
    if (settings->eeprom_is_new) {
        return true;
    }
    lcdb_image image;
    if (!cli_load_image(path, &image)) {
        return false;
    }
    if (lcdb_image_words(&image) > 0) {
        return cli_error("%s holds a program, which --eeprom would erase; give it as --firmware",
                         path);
    }
    memcpy(settings->eeprom, image.eeprom, sizeof settings->eeprom);
    settings->rig.eeprom = settings->eeprom;
    return true;
}

static bool read_sender_program(const cli_arguments *arguments, sim_settings *settings)
{
    const char *path = cli_value(arguments, "sender");
    if (!path) {
        return true;
    }
    if (!cli_source_open(&settings->sender_source, path, NULL)) {
        return false;
    }
    char message[RIG_MESSAGE_SIZE];
    rig_request request = request_for(&settings->sender_source);
    request.chip = cli_value(arguments, "sender-chip");
    request.clock = cli_value(arguments, "sender-clock");
    request.pins = cli_value(arguments, "pins");
    return rig_sender_plan(&settings->sender, &request, settings->rig.link, message) ||
           cli_error("%s: %s", cli_input_name(path), message);
}

bool sim_read_firmware(const cli_arguments *arguments, sim_settings *settings)
{
    return read_board(cli_value(arguments, "board"), &settings->rig.board) &&
           read_program(arguments, settings) && read_sender_program(arguments, settings) &&
           read_eeprom(cli_value(arguments, "eeprom"), settings);
}
