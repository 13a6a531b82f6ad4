#include "unit.h"

#include <lcdbench/vcd.h>
#include <string.h>

static char text[2048];
static size_t room;

static bool append(void *user, const char *part, size_t length)
{
    (void)user;
    if (length > room) {
        return false;
    }
    room -= length;
    strncat(text, part, length);
    return true;
}

static lcdb_writer writer(size_t bytes)
{
    text[0] = '\0';
    room = bytes;
    return (lcdb_writer){append, NULL};
}

static const lcdb_vcd_channel channels[] = {{"E", 1}, {"RS", 2}, {"also_E", 1}};

TEST(only_changes_are_written_and_each_time_once)
{
    lcdb_vcd vcd;
    lcdb_vcd_begin(&vcd, writer(sizeof text - 1), "top", channels, COUNT(channels), 10);
    lcdb_vcd_change(&vcd, 0, (lcdb_levels){.floating = 2});
    lcdb_vcd_change(&vcd, 500, (lcdb_levels){.floating = 2, .high = 4});
    lcdb_vcd_change(&vcd, 1001, (lcdb_levels){.undefined = 2});
    lcdb_vcd_change(&vcd, 1009, (lcdb_levels){.undefined = 2, .high = 1});
    assert_true(lcdb_vcd_end(&vcd, 1009));
    assert_string_equal(text, "$version lcd675 bench $end\n$timescale 10 ns $end\n"
                              "$scope module top $end\n$var wire 1 A E $end\n"
                              "$var wire 1 B RS $end\n$var wire 1 C also_E $end\n"
                              "$upscope $end\n$enddefinitions $end\n"
                              "#0\n0A\nzB\n0C\n#100\nxB\n1A\n1C\n#101\n");
}

TEST(a_modules_file_names_the_board_the_displays_pins_and_the_link)
{
    lcdb_vcd vcd;
    lcdb_vcd_begin_module(&vcd, writer(sizeof text - 1), LCDB_BOARD_LPLEX, LCDB_LINK_I2C);
    static const char *const words[] = {" lplex ", " GP0 ", " GP5 ", " DB4 ", " DB7 ",
                                        " RS ",    " RW ",  " E $",  " SCL ", " SDA "};
    for (size_t i = 0; i < COUNT(words); i++) {
        assert_non_null(strstr(text, words[i]));
    }
}

TEST(a_failed_write_or_a_bad_argument_is_reported_at_the_end)
{
    static const struct {
        size_t room;
        const char *scope;
        lcdb_ns tick_ns;
    } cases[] = {{10, "top", 10}, {190, "top", 10}, {999, "a b", 10}, {999, "top", 0}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        lcdb_vcd vcd;
        lcdb_vcd_begin(&vcd, writer(cases[i].room), cases[i].scope, channels, COUNT(channels),
                       cases[i].tick_ns);
        for (unsigned change = 0; change < 10; change++) {
            lcdb_vcd_change(&vcd, change * LCDB_US, (lcdb_levels){.high = change});
        }
        assert_false(lcdb_vcd_end(&vcd, LCDB_MS));
    }
}
