/* Unit tests, on cmocka. A file of them needs no list and no main():
 *
 *     TEST(a_clear_blanks_the_screen)
 *     {
 *         assert_int_equal(...);
 *     }
 *
 * With ONLY=PART in the environment, just the tests whose name holds PART are run. */
#ifndef TESTS_UNIT_H
#define TESTS_UNIT_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))

#define TEST(name) TEST_WITH(name, NULL, NULL)

/* Either fixture may be NULL. They share cmocka's `state` with the test. */
#define TEST_WITH(name, set_up, tear_down)                                                         \
    static void name(void **state);                                                                \
    __attribute__((constructor)) static void add_##name(void)                                      \
    {                                                                                              \
        unit_add((struct CMUnitTest)cmocka_unit_test_setup_teardown(name, set_up, tear_down));     \
    }                                                                                              \
    static void name(void **state __attribute__((unused)))

/* For a program that has a main() of its own. unit_run returns the exit status. */
void unit_add(struct CMUnitTest test);
int unit_run(void);

/* A test for each row of a table, which has a `name`. `check` finds the row in its `state`. */
#define UNIT_ADD_ROWS(rows, check)                                                                 \
    for (size_t row = 0; row < COUNT(rows); row++) {                                               \
        unit_add((struct CMUnitTest){(rows)[row].name, check, NULL, NULL, (void *)&(rows)[row]});  \
    }

#endif
