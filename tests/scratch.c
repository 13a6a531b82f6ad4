#include "scratch.h"

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "unit.h"

static char folder[] = "/tmp/lcd675-test-XXXXXX";

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *where)
{
    (void)status;
    (void)kind;
    (void)where;
    return remove(path);
}

static void remove_folder(void)
{
    nftw(folder, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
}

static void enter_folder(void)
{
    static int entered;
    if (!entered) {
        assert_non_null(mkdtemp(folder));
        atexit(remove_folder);
        assert_int_equal(chdir(folder), 0);
        entered = 1;
    }
}

void scratch_run(const char *format, ...)
{
    char command[1024];
    va_list arguments;
    va_start(arguments, format);
    assert_in_range(vsnprintf(command, sizeof command, format, arguments), 1, sizeof command - 1);
    va_end(arguments);
    enter_folder();
    if (system(command) != 0) {
        fail_msg("this failed, or is not installed: %s", command);
    }
}

void scratch_write(const char *name, const void *bytes, size_t size)
{
    enter_folder();
    FILE *file = fopen(name, "wb");
    assert_non_null(file);
    assert_int_equal(fwrite(bytes, 1, size, file), size);
    assert_int_equal(fclose(file), 0);
}

char *scratch_read(const char *name, size_t *size)
{
    static char bytes[1 << 24];
    enter_folder();
    FILE *file = fopen(name, "rb");
    if (!file) {
        fail_msg("cannot read %s", name);
    }
    const size_t length = fread(bytes, 1, sizeof bytes - 1, file);
    assert_true(feof(file));
    fclose(file);
    bytes[length] = '\0';
    if (size) {
        *size = length;
    }
    return bytes;
}
