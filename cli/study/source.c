#include "study/source.h"

#include <dirent.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/files.h"
#include "core/message.h"
#include "mcs51/mcs51.h"
#include "pic/processor.h"
#ifdef LCD675_AVR
#include "avr/avr.h"
#endif

const lcdb_family *const cli_families[] = {&lcdb_pic_family, &lcdb_mcs51_family,
#ifdef LCD675_AVR
                                           &avr_family,
#endif
                                           NULL};

static bool read_listing(cli_source *source, const char *path, listing_result *result)
{
    size_t length = 0;
    char *bytes = cli_read_file(path, LISTING_FILE_MAX, &length);
    if (!bytes) {
        return false;
    }
    *result = listing_read(path, bytes, length, &source->program, &source->listing);
    free(bytes);
    if (*result == LISTING_MISMATCH) {
        source->problem = *result;
        snprintf(source->problem_file, sizeof source->problem_file, "%s", cli_input_name(path));
    }
    return true;
}

static bool is_readable(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode) &&
           (size_t)status.st_size <= LISTING_FILE_MAX && access(path, R_OK) == 0;
}

/* Tools on Windows mix the case of names, so MAIN.LST may lie beside main.hex. */
static void look_beside(cli_source *source, const char *path)
{
    const char *slash = strrchr(path, '/');
    const char *name = slash ? slash + 1 : path;
    const char *dot = strrchr(name, '.');
    const size_t stem = dot ? (size_t)(dot - name) : strlen(name);
    const int folder = (int)(name - path);
    char other[PATH_MAX];
    snprintf(other, sizeof other, "%.*s.", folder, path);
    DIR *entries = opendir(other);
    if (!entries) {
        return;
    }
    for (const char *const *extension = listing_extensions; *extension; extension++) {
        rewinddir(entries);
        for (const struct dirent *entry; !source->listing && (entry = readdir(entries));) {
            listing_result result;
            if (strncasecmp(entry->d_name, name, stem) == 0 &&
                strcasecmp(entry->d_name + stem, *extension) == 0 &&
                snprintf(other, sizeof other, "%.*s%s", folder, path, entry->d_name) < PATH_MAX &&
                is_readable(other)) {
                read_listing(source, other, &result);
            }
        }
    }
    closedir(entries);
}

static bool read_named_listing(cli_source *source, const char *path)
{
    listing_result result;
    return read_listing(source, path, &result) &&
           (result == LISTING_READ || result == LISTING_MISMATCH ||
            cli_error(listing_problem(result), cli_input_name(path)));
}

bool cli_source_take(cli_source *source, const char *path, const char *bytes, size_t length,
                     const char *listing_path)
{
    char message[RIG_MESSAGE_SIZE];
    if (!rig_read_any_program(cli_input_name(path), bytes, length, &source->program, message)) {
        return cli_error("%s", message);
    }
    if (listing_path) {
        return read_named_listing(source, listing_path);
    }
    if (lcdb_is_elf(bytes, length)) {
        listing_read(path, bytes, length, &source->program, &source->listing);
    }
    if (!source->listing && strcmp(path, "-") != 0) {
        look_beside(source, path);
    }
    return true;
}

bool cli_source_open(cli_source *source, const char *path, const char *listing_path)
{
    size_t length = 0;
    char *bytes = cli_read_file(path, RIG_PROGRAM_MAX_BYTES, &length);
    const bool good = bytes && cli_source_take(source, path, bytes, length, listing_path);
    free(bytes);
    return good;
}

void cli_source_close(cli_source *source)
{
    listing_free(source->listing);
    source->listing = NULL;
    source->problem = LISTING_READ;
}

void cli_source_explain(const cli_source *source, rig_verdict *verdict)
{
    if (!source->listing && source->problem != LISTING_READ) {
        rig_add_note(verdict, "listing", listing_problem(source->problem), source->problem_file);
    }
}
