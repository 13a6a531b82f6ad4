#include "unit.h"

#include <stdlib.h>
#include <string.h>

static struct CMUnitTest tests[256];
static size_t count;

void unit_add(struct CMUnitTest test)
{
    const char *only = getenv("ONLY");
    if (count == COUNT(tests)) {
        print_error("a program holds at most %zu tests\n", COUNT(tests));
        exit(EXIT_FAILURE);
    }
    if (!only || strstr(test.name, only)) {
        tests[count++] = test;
    }
}

int unit_run(void)
{
    if (count == 0) {
        print_error("there is no test to run\n");
        return EXIT_FAILURE;
    }
    return _cmocka_run_group_tests("tests", tests, count, NULL, NULL) ? EXIT_FAILURE : EXIT_SUCCESS;
}

__attribute__((weak)) int main(void)
{
    return unit_run();
}
