/* Reading input files. */
#include "core/files.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "core/message.h"
#include "text/decoder.h"

const char *cli_input_name(const char *path)
{
    return strcmp(path, "-") == 0 ? "standard input" : path;
}

FILE *cli_open_input(const char *path)
{
    FILE *stream = strcmp(path, "-") == 0 ? stdin : fopen(path, "rb");
    struct stat status;
    if (stream && fstat(fileno(stream), &status) == 0 && S_ISDIR(status.st_mode)) {
        cli_close_input(stream, path);
        stream = NULL;
        errno = EISDIR;
    }
    if (!stream) {
        cli_system_error("cannot read %s", *path ? cli_input_name(path) : "''");
    }
    return stream;
}

bool cli_close_input(FILE *stream, const char *path)
{
    const bool good = !ferror(stream) || cli_system_error("cannot read %s", cli_input_name(path));
    if (stream != stdin) {
        fclose(stream);
    }
    return good;
}

char *cli_read_file(const char *path, size_t limit, size_t *length)
{
    FILE *stream = cli_open_input(path);
    if (!stream) {
        return NULL;
    }
    /* Pages that the file does not reach are never touched. */
    char *bytes = malloc(limit + 1);
    *length = bytes ? fread(bytes, 1, limit + 1, stream) : 0;
    if (cli_close_input(stream, path)) {
        if (!bytes) {
            cli_error("out of memory");
        } else if (*length > limit) {
            cli_error("%s is too large: the limit is %zu bytes", cli_input_name(path), limit);
        } else {
            bytes[*length] = '\0';
            return bytes;
        }
    }
    free(bytes);
    return NULL;
}

char *cli_read_text(const char *path, size_t limit, size_t *length)
{
    char *bytes = cli_read_file(path, limit, length);
    if (!bytes) {
        return NULL;
    }
    char *text = malloc(LCDB_TEXT_ROOM(*length));
    if (text) {
        lcdb_text_decoder decoder = {.unify_line_ends = true};
        *length = lcdb_text_decode(&decoder, bytes, *length, true, text);
        text[*length] = '\0';
    }
    free(bytes);
    if (!text) {
        cli_error("out of memory");
    } else if (strlen(text) != *length) {
        cli_error("%s is not a text file: it holds a NUL byte", cli_input_name(path));
        free(text);
        return NULL;
    }
    return text;
}
