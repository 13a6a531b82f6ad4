#include "capture/file.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zip.h>

typedef struct {
    FILE *stream;
    bool is_ours;
    bool is_regular;
    zip_t *archive;
    zip_file_t *entry;
    char failure[256];
} source_file;

static capture_piece read_stream(void *user, void *bytes, size_t size)
{
    const source_file *file = user;
    const size_t length = fread(bytes, 1, size, file->stream);
    return (capture_piece){.length = length,
                           .failure = ferror(file->stream) ? strerror(errno) : NULL};
}

/* A zip archive is read from its end, so one that comes down a pipe goes to a file first. */
static int seekable_descriptor(const source_file *file, const void *head, size_t length)
{
    if (file->is_regular) {
        return dup(fileno(file->stream));
    }
    FILE *copy = tmpfile();
    if (!copy) {
        return -1;
    }
    fwrite(head, 1, length, copy);
    while (!feof(file->stream) && !ferror(file->stream) && !ferror(copy)) {
        char block[65536];
        fwrite(block, 1, fread(block, 1, sizeof block, file->stream), copy);
    }
    const bool whole = !ferror(file->stream) && fflush(copy) == 0 && !ferror(copy);
    const int descriptor = whole ? dup(fileno(copy)) : -1;
    const int cause = errno;
    fclose(copy);
    errno = cause;
    return descriptor;
}

static const char *open_archive(void *user, const void *head, size_t length)
{
    source_file *file = user;
    const int descriptor = seekable_descriptor(file, head, length);
    if (descriptor < 0) {
        snprintf(file->failure, sizeof file->failure, "cannot make a temporary copy: %s",
                 strerror(errno));
        return file->failure;
    }
    int code = 0;
    file->archive = zip_fdopen(descriptor, 0, &code);
    if (file->archive) {
        return NULL;
    }
    close(descriptor);
    zip_error_t error;
    zip_error_init_with_code(&error, code);
    snprintf(file->failure, sizeof file->failure, "the session is damaged or cut short: %s",
             zip_error_strerror(&error));
    zip_error_fini(&error);
    return file->failure;
}

static const char *entry_at(void *user, size_t index, uint64_t *size)
{
    const source_file *file = user;
    zip_stat_t status;
    if (zip_stat_index(file->archive, index, 0, &status) != 0) {
        return NULL;
    }
    *size = status.size;
    return status.name ? status.name : "";
}

static const char *open_entry(void *user, const char *name)
{
    source_file *file = user;
    if (file->entry) {
        zip_fclose(file->entry);
    }
    file->entry = zip_fopen(file->archive, name, 0);
    return file->entry ? NULL : zip_strerror(file->archive);
}

static capture_piece read_entry(void *user, void *bytes, size_t size)
{
    const source_file *file = user;
    const zip_int64_t length = zip_fread(file->entry, bytes, size);
    return length < 0 ? (capture_piece){.failure = zip_file_strerror(file->entry)}
                      : (capture_piece){.length = (size_t)length};
}

static void close_file(void *user)
{
    source_file *file = user;
    if (file->entry) {
        zip_fclose(file->entry);
    }
    if (file->archive) {
        zip_discard(file->archive);
    }
    if (file->is_ours) {
        fclose(file->stream);
    }
    free(file);
}

static capture *open_file(FILE *stream, bool is_ours, capture_error *error)
{
    static const capture_archive archive = {open_archive, entry_at, open_entry, read_entry};
    source_file *file = stream ? calloc(1, sizeof *file) : NULL;
    if (!file) {
        snprintf(error->text, sizeof error->text, "%s", strerror(errno));
        if (stream && is_ours) {
            fclose(stream);
        }
        return NULL;
    }
    struct stat status = {0};
    file->stream = stream;
    file->is_ours = is_ours;
    file->is_regular =
        fileno(stream) >= 0 && fstat(fileno(stream), &status) == 0 && S_ISREG(status.st_mode);
    const capture_source source = {file, file->is_regular ? (uint64_t)status.st_size : 0,
                                   read_stream, &archive, close_file};
    return capture_open_source(&source, error);
}

capture *capture_open_stream(FILE *stream, capture_error *error)
{
    return open_file(stream, false, error);
}

capture *capture_open(const char *path, capture_error *error)
{
    const bool is_ours = strcmp(path, "-") != 0;
    return open_file(is_ours ? fopen(path, "rb") : stdin, is_ours, error);
}
