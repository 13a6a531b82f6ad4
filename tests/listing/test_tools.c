/* What the free tools really write, for programs built here. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "places.h"
#include "scratch.h"

static void write_text(const char *name, const char *text)
{
    scratch_write(name, text, strlen(text));
}

static void load_program(const char *name)
{
    size_t size;
    const char *bytes = scratch_read(name, &size);
    lcdb_hex_error error;
    if (!(lcdb_is_elf(bytes, size) ? lcdb_program_read_elf
                                   : lcdb_program_read_hex)(bytes, size, &program, &error)) {
        fail_msg("%s: %s", name, error.message);
    }
}

static listing_result read_file(const char *name)
{
    size_t size;
    const char *bytes = scratch_read(name, &size);
    return read_listing(name, bytes, size);
}

static const char *place_of(const char *name)
{
    return place_at(listing_find(list, name));
}

TEST(gpasms_listing_gives_each_files_lines_and_the_variables)
{
    write_text("lcd.inc", "; the display\nstrobe bsf PORTB, 4\n return\n");
    write_text("a.asm", " list p=16f628a\n"
                        " include <p16f628a.inc>\n"
                        " cblock 0x20\n"
                        " count, buffer:4, last\n"
                        " endc\n"
                        "twice macro\n call strobe\n call strobe\n endm\n"
                        " org 0\n"
                        "main twice\n"
                        " include \"lcd.inc\"\n"
                        "table dt \"a long line of text\"\n"
                        " end\n");
    scratch_run("gpasm -q a.asm");
    load_program("a.hex");
    assert_int_equal(read_file("a.lst"), LISTING_READ);
    assert_string_equal(place_at(1), "main a.asm:11 main twice");
    assert_string_equal(place_at(2), "strobe lcd.inc:2 strobe bsf PORTB, 4");
    assert_string_equal(place_at(22), "table a.asm:13 table dt \"a long line of text\"");
    uint32_t offset;
    assert_string_equal(listing_variable(list, 0x24, &offset), "buffer");
    assert_int_equal(offset, 3);
    assert_string_equal(listing_variable(list, 0x25, NULL), "last");
    assert_string_equal(listing_chip(list), "pic16f628a");
}

TEST(of_a_linked_pic_program_only_the_linkers_listing_is_used)
{
    write_text("b.asm", " list p=16f628a\n"
                        "reset code 0\n goto main\n"
                        "rest code\nmain bsf 6, 4\n goto main\n end\n");
    scratch_run("gpasm -q -c b.asm && gplink -q -o linked.hex b.o >/dev/null");
    load_program("linked.hex");
    assert_int_equal(read_file("b.lst"), LISTING_UNLINKED);
    assert_int_equal(read_file("linked.lst"), LISTING_READ);
    assert_non_null(strstr(place_of("main"), " main bsf 6, 4"));
}

TEST(sdccs_rst_gives_the_lines_of_c)
{
    write_text("c.c", "#include <8051.h>\n"
                      "unsigned count;\n"
                      "void strobe(void) {\n"
                      "    P1_2 = 1;\n"
                      "}\n"
                      "void main(void) { for (;; count++) strobe(); }\n");
    scratch_run("sdcc c.c");
    load_program("c.ihx");
    assert_int_equal(read_file("c.lst"), LISTING_UNLINKED);
    assert_int_equal(read_file("c.rst"), LISTING_READ);
    assert_string_equal(place_of("strobe"), "strobe c.c:4 P1_2 = 1;");
    assert_string_equal(listing_variable(list, 9, NULL), "count");
}

TEST(sdas8051s_lst_is_not_blamed_on_another_build)
{
    write_text("d.asm",
               ".area code (ABS,CODE)\n.org 0\nmain: acall strobe\n.org 0x130\nstrobe: ret\n");
    scratch_run("sdas8051 -lo d.asm && sdld -n -u -i d.rel");
    load_program("d.ihx");
    assert_int_equal(read_file("d.lst"), LISTING_UNLINKED);
    assert_int_equal(read_file("d.rst"), LISTING_READ);
    assert_string_equal(place_at(0x130), "strobe d.asm:5 strobe: ret");
    program.bytes[0x130]++;
    assert_int_equal(read_file("d.rst"), LISTING_MISMATCH);
}

/* The function that nothing calls is dropped, and its lines are left at address 0. */
static void build_for_avr(const char *options)
{
    write_text("lcd.h", "#include <avr/io.h>\n"
                        "struct Lcd { static void strobe(); };\n"
                        "inline void Lcd::strobe() {\n"
                        "    PORTB |= 1; asm volatile(\"1: rjmp .+0\");\n"
                        "}\n");
    write_text("e.cpp", "#include \"lcd.h\"\n"
                        "volatile long count;\n"
                        "void unused() { count = count * 3 + 1; }\n"
                        "__attribute__((noinline)) void send(char c) {\n"
                        "    PORTD = c;\n"
                        "    Lcd::strobe();\n"
                        "}\n"
                        "int main() { for (;;) send(count++); }\n");
    scratch_run("avr-g++ -mmcu=atmega8 -Os -ffunction-sections -Wl,--gc-sections %s e.cpp -o e.elf",
                options);
    load_program("e.elf");
    assert_int_equal(read_file("e.elf"), LISTING_READ);
}

TEST(an_avrs_elf_gives_lines_and_inlined_calls_in_each_form)
{
    static const char *const forms[][2] = {
        {"-gdwarf-2", "Lcd::strobe lcd.h:4 < send e.cpp:6"},
        {"-gdwarf-4", "Lcd::strobe lcd.h:4 < send e.cpp:6"},
        {"-gstabs", "send lcd.h:4"},
        {"", "send"},
    };
    for (size_t i = 0; i < COUNT(forms); i++) {
        build_for_avr(forms[i][0]);
        assert_string_equal(place_at(listing_find(list, "send") + 2), forms[i][1]);
        assert_string_equal(place_at(listing_find(list, "send") + 4), forms[i][1]);
        assert_null(strstr(place_at(2), "e.cpp"));
        assert_null(strstr(place_of("_exit"), "e.cpp"));
        assert_string_equal(listing_variable(list, 0x63, NULL), "count");
    }
    program.bytes[program.end - 1]++;
    assert_int_equal(read_file("e.elf"), LISTING_MISMATCH);
}

TEST(every_line_is_the_one_that_addr2line_gives)
{
    build_for_avr("-gdwarf-4");
    const uint32_t first = listing_find(list, "send");
    const uint32_t end = listing_find(list, "_exit");
    assert_in_range(end - first, 20, 200);
    scratch_run("printf '%%x\\n' $(seq %u %u) | avr-addr2line -s -e e.elf >lines", first, end - 1);
    char *theirs = scratch_read("lines", NULL);
    for (uint32_t address = first; address < end; address++, theirs = strchr(theirs, '\n') + 1) {
        char source[64];
        assert_int_equal(sscanf(theirs, "%63s", source), 1);
        assert_non_null(strstr(place_at(address), source));
    }
}

/* As Arduino builds: the callee's name is in another unit, and its code lies in several pieces. */
TEST(a_call_that_the_linker_inlined_is_found)
{
    write_text("g.c", "extern volatile char port;\n"
                      "void send(char c) {\n"
                      "    if (__builtin_expect(port, 0)) { port = 7; port = c; }\n"
                      "    port = c;\n"
                      "}\n");
    write_text("h.c", "volatile char port;\n"
                      "void send(char c);\n"
                      "int main(void) { for (char c = 0; c < 99; c++) send(c); }\n");
    scratch_run("avr-gcc -mmcu=atmega8 -O2 -flto -gdwarf-4 g.c h.c -o g.elf");
    load_program("g.elf");
    assert_int_equal(read_file("g.elf"), LISTING_READ);
    assert_string_equal(place_of("g.c:3"), "send g.c:3 < main h.c:3");
    assert_string_equal(place_of("g.c:4"), "send g.c:4 < main h.c:3");
}

TEST(dwarf_5_gives_its_lines)
{
    write_text("i.c", "volatile char port;\n"
                      "int main(void) {\n"
                      "    for (;;) port = 1;\n"
                      "}\n");
    scratch_run("clang --target=avr -mmcu=atmega8 -Os -gdwarf-5 -c i.c && "
                "avr-gcc -mmcu=atmega8 i.o -o i.elf");
    load_program("i.elf");
    assert_int_equal(read_file("i.elf"), LISTING_READ);
    assert_string_equal(place_at(listing_find(list, "main") + 2), "main i.c:3");
}

TEST(an_elf_with_any_byte_of_its_tables_spoiled_does_no_harm)
{
    build_for_avr("-gdwarf-4 -nostartfiles");
    size_t size;
    char *bytes = scratch_read("e.elf", &size);
    size_t read = 0;
    for (size_t at = 0; at < size; at += 7) {
        bytes[at] = (char)~bytes[at];
        read += read_listing("e.elf", bytes, size) == LISTING_READ;
        assert_null(strchr(place_at(2), '\033'));
        bytes[at] = (char)~bytes[at];
    }
    assert_in_range(read, size / 14, size / 7 - 1);
}

/* No free tool writes XC8's kind, so an assembler lays one out. Its addresses count words. */
TEST(xc8s_elf_has_addresses_of_two_bytes)
{
    scratch_run("avr-as \"$SOURCE_DIR/tests/listing/xc8_elf.s\" -o f.o && "
                "avr-objcopy -O binary f.o f.elf");
    load_program("f.elf");
    assert_int_equal(read_file("f.elf"), LISTING_READ);
    assert_string_equal(place_at(0x701), "strobe lcd.c:7");
    assert_string_equal(place_at(0x702), "strobe lcd.c:8");
    assert_string_equal(place_at(0x703), "");
    assert_string_equal(listing_variable(list, 0x20, NULL), "count");
}
