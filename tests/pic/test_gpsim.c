/* Our PIC against gpsim, cycle for cycle, and against gpsim's own instruction test. */
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "chip.h"
#include "random.h"
#include "random_program.h"
#include "scratch.h"

#define EXAMPLE "/usr/share/doc/gpsim/examples/instructions_14bit/"

static trial plan;

static size_t read_file(const char *path, char *text, size_t size)
{
    FILE *file = fopen(path, "rb");
    assert_non_null(file);
    const size_t length = fread(text, 1, size - 1, file);
    fclose(file);
    text[length] = '\0';
    return length;
}

static void read_image(const char *path, lcdb_image *image)
{
    static char text[65536];
    lcdb_hex_error error;
    if (!lcdb_hex_read(text, read_file(path, text, sizeof text), image, &error)) {
        fail_msg("%s:%u: %s", path, error.line, error.message);
    }
}

static void assert_agreement(const char *name, size_t fewest_writes)
{
    record_in_gpsim(&plan);
    const verdict result = compare_with_gpsim(&plan);
    if (result.difference[0] || result.writes < fewest_writes) {
        fail_msg("%s: after %zu equal writes: %s", name, result.writes, result.difference);
    }
}

TEST(random_programs_write_the_same_in_the_same_cycles)
{
    static const unsigned mixes[] = {0, USES_EVERYTHING & ~USES_INTERRUPTS, USES_EVERYTHING};
    const char *more = getenv("GPSIM_PROGRAMS");
    const unsigned long programs = more ? strtoul(more, NULL, 10) : 24;
    for (unsigned seed = 0; seed < programs; seed++) {
        char name[32];
        snprintf(name, sizeof name, "seed %u", seed);
        make_random_trial(&plan, seed, mixes[seed % COUNT(mixes)]);
        assert_agreement(name, 1000);
    }
}

TEST(the_comparison_notices_one_bit_one_cycle_or_one_missing_write)
{
    static const struct {
        unsigned address;
        uint16_t word;
    } faults[] = {{0, MOVLW(0x12)}, {1, GOTO(2)}, {3, MOVWF(RAM + 2)}, {3, NOP}, {4, CLRF(RAM)}};
    plan = (trial){.cycles = 100};
    make_image(&plan.image, PLAIN, WORDS(MOVLW(0x13), NOP, MOVWF(RAM), MOVWF(RAM + 1)));
    assert_agreement("the sound program", 2);
    for (size_t i = 0; i < COUNT(faults); i++) {
        static trial faulty;
        faulty = plan;
        faulty.image.program[faults[i].address] = faults[i].word;
        assert_row(i, compare_with_gpsim(&faulty).difference[0] != '\0', true);
    }
}

/* Text, then bytes of every kind, at 9600 baud. An image for another link takes it as noise. */
static void plan_serial_stream(uint64_t first_cycle, unsigned bytes)
{
    uint64_t random = 1;
    plan.edge_count = 0;
    for (unsigned i = 0; i < bytes; i++) {
        const unsigned byte = i < 10 ? 'A' + i : random_below(&random, 256);
        const unsigned frame = 0x200 | byte << 1;
        for (unsigned slot = 0; slot < 10; slot++) {
            if ((frame >> slot & 1) == plan.edge_count % 2) {
                plan.edges[plan.edge_count++] = first_cycle + (10 * i + slot) * 1000000ULL / 9600;
            }
        }
    }
    plan.cycles = plan.edges[plan.edge_count - 1] + 5000;
}

TEST(every_built_image_writes_the_same_in_the_same_cycles)
{
    char pattern[4096];
    glob_t images;
    assert_non_null(getenv("IMAGE_DIR"));
    snprintf(pattern, sizeof pattern, "%s/*.hex", getenv("IMAGE_DIR"));
    assert_int_equal(glob(pattern, 0, NULL, &images), 0);
    for (size_t i = 0; i < images.gl_pathc; i++) {
        read_image(images.gl_pathv[i], &plan.image);
        plan_serial_stream(150000, 80);
        if (strstr(images.gl_pathv[i], "-voltmeter.hex")) {
            plan.edge_count = 0; /* gpsim's ADC samples later than GO, so hold its input still */
        }
        if (strstr(images.gl_pathv[i], "-i2c.hex")) {
            plan.edge_count = 16; /* after the ninth clock it needs a handler's GIE to be clear */
        }
        assert_agreement(images.gl_pathv[i], 1000);
    }
    globfree(&images);
}

static unsigned address_in_map(const char *map, const char *label)
{
    const char *entry = strstr(map, label);
    assert_non_null(entry);
    return strtoul(entry + strlen(label), NULL, 16);
}

static bool reaches_first(unsigned goal, unsigned other)
{
    while (pic.pc != goal && pic.pc != other && pic.cycles < 100000) {
        run_us(1);
    }
    return pic.pc == goal;
}

TEST(gpsims_own_instruction_test_passes)
{
    static const char source[] = EXAMPLE "instructions_14bit.asm.gz";
    static const char memories[] = EXAMPLE "16f628.lkr";
    static char map[65536];
    if (access(source, R_OK) != 0) {
        skip(); /* some systems install no documentation */
    }
    scratch_run("gzip -dc %s >it.asm && gpasm -c it.asm >gpasm.out && gplink -m -s %s -o it.hex "
                "it.o >gplink.out",
                source, memories);
    read_image("it.hex", &plan.image);
    plan.image.config = PLAIN;
    read_file("it.map", map, sizeof map);
    const unsigned done = address_in_map(map, " done ");
    const unsigned failed = address_in_map(map, " failed ");

    lcdb_pic_init(&pic, &plan.image, NULL);
    assert_true(reaches_first(done, failed));
    assert_true(pic.cycles > 400);

    /* It can fail: here every SUBWF adds. */
    lcdb_pic_init(&pic, &plan.image, NULL);
    for (unsigned address = 0; address < done; address++) {
        const uint16_t word = lcdb_pic_word(&pic, address);
        if ((word & 0x3F00) == SUBWF(0, W)) {
            lcdb_pic_patch(&pic, address, word | ADDWF(0, W));
        }
    }
    assert_true(reaches_first(failed, done));
}
