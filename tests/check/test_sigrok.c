#include <stdlib.h>
#include <string.h>

#include "random.h"
#include "reading.h"
#include "session.h"
#include "unit.h"

#define TEXT(name, text)                                                                           \
    {                                                                                              \
        name, text, sizeof(text) - 1                                                               \
    }
#define VERSION_2      TEXT("version", "2")
#define DEVICE         "[global]\n[device 1]\ncapturefile=logic-1\n"
#define METADATA(rest) TEXT("metadata", DEVICE rest)
#define USUAL          METADATA("samplerate=1 MHz\nprobe1=a\nprobe3=b\nunitsize=1\n")

static void read_session(test_reading *result, const session_entry *entries, size_t count)
{
    size_t length = 0;
    uint8_t *bytes = session_make(entries, count, &length);
    read_bytes(result, bytes, length);
    free(bytes);
}

TEST(sessions_give_their_changes_or_the_cause)
{
    static const struct {
        session_entry entries[4];
        const char *changes;
    } cases[] = {
        {{VERSION_2, USUAL, TEXT("logic-1-2", "\5\5"), TEXT("logic-1-1", "\4\6")},
         "0:01 2000:11 end:4000"},
        {{TEXT("version", "1\n"), METADATA("unitsize = 1\r\nsamplerate = 24 MHz\r\nprobe1 = a\r\n"),
          TEXT("logic-1", "\0\0\0\1")},
         "0:0 125:1 end:166"},
        {{VERSION_2, METADATA("samplerate=1000\nunitsize=1\nprobe1=a\n[device 2]\nprobe2=b\n"),
          TEXT("logic-1-1", "\1")},
         "0:1 end:1000000"},
        {{TEXT("version", "3"), USUAL},
         "error: it is a session of version \"3\"; only 1 and 2 are known"},
        {{TEXT("meta.json", "{}")},
         "error: it is a zip archive, but not a sigrok session (\"version\": No such file); export "
         "it as VCD or CSV"},
        {{VERSION_2, METADATA("analog1=a\n")}, "error: it has no logic channels"},
        {{VERSION_2, METADATA("probe1=a\n")}, "error: its metadata has no unitsize"},
        {{VERSION_2, METADATA("probe1=a\nunitsize=1\n")},
         "error: it states no sample rate; give --sample-rate"},
        {{VERSION_2, METADATA("probe9=a\nunitsize=1\n")},
         "error: its channel a lies outside a sample of 1 bytes"},
        {{VERSION_2, METADATA("unitsize=0\n")},
         "error: metadata, line 4: \"unitsize=0\" is out of range or malformed"},
        {{VERSION_2, USUAL}, "error: cannot read its samples \"logic-1\": No such file"},
        {{VERSION_2, USUAL, TEXT("logic-1-1", "\1"), TEXT("logic-1-3", "\1")},
         "error: cannot read its samples \"logic-1-2\": No such file"},
        {{VERSION_2, METADATA("samplerate=1\nprobe1=a\nunitsize=2\n"), TEXT("logic-1-1", "\1\1\1")},
         "error: its last sample is cut short"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        size_t count = 0;
        while (count < COUNT(cases[i].entries) && cases[i].entries[count].name) {
            count++;
        }
        test_reading result = {0};
        read_session(&result, cases[i].entries, count);
        assert_string_equal(result.changes, cases[i].changes);
    }
}

TEST(damage_is_noticed)
{
    const session_entry entries[] = {VERSION_2, USUAL, TEXT("logic-1-1", "@@@@")};
    size_t length = 0;
    uint8_t *bytes = session_make(entries, COUNT(entries), &length);
    test_reading result = {0};
    read_bytes(&result, bytes, length - 30);
    assert_string_equal(result.changes,
                        "error: the session is damaged or cut short: Not a zip archive");

    size_t at = 0;
    while (memcmp(bytes + at, "@@@@", 4) != 0) {
        at++;
    }
    bytes[at] = 'A';
    read_bytes(&result, bytes, length);
    assert_string_equal(result.changes, "error: its samples are damaged: CRC error");
    free(bytes);
}

enum {
    CHUNKS = 12,
    BYTES = 1200000
};

/* Pin A is the top bit of a sample; the bottom bit is noise. Returns the sum of A's times. */
static uint64_t make_samples(uint8_t *samples, size_t unit, uint64_t *changes)
{
    uint64_t seed = unit;
    uint64_t sum = 0;
    *changes = 0;
    for (size_t sample = 0, next = 0; sample < BYTES / unit; sample++) {
        if (sample == next) {
            ++*changes;
            sum += sample * 1000;
            next += 1 + random_below(&seed, 300);
        }
        samples[sample * unit + unit - 1] = (*changes % 2) << 7;
        samples[sample * unit] |= sample / 77 % 2;
    }
    return sum;
}

TEST(samples_of_any_size_may_straddle_many_chunks)
{
    static const size_t units[] = {1, 2, 3, 8, 20};
    for (size_t i = 0; i < COUNT(units); i++) {
        uint8_t *samples = calloc(BYTES, 1);
        uint64_t changes = 0;
        const uint64_t sum = make_samples(samples, units[i], &changes);

        char metadata[128];
        char names[CHUNKS][16];
        snprintf(metadata, sizeof metadata, DEVICE "samplerate=1 MHz\nunitsize=%zu\nprobe%zu=a\n",
                 units[i], 8 * units[i]);
        session_entry entries[2 + CHUNKS] = {VERSION_2, {"metadata", metadata, strlen(metadata)}};
        for (size_t chunk = 0; chunk < CHUNKS; chunk++) {
            const size_t start = chunk * 1001;
            snprintf(names[chunk], sizeof names[chunk], "logic-1-%zu", chunk + 1);
            entries[2 + chunk] = (session_entry){names[chunk], samples + start,
                                                 chunk + 1 < CHUNKS ? 1001 : BYTES - start};
        }
        test_reading result = {0};
        read_session(&result, entries, COUNT(entries));
        assert_int_equal(result.count, changes);
        assert_int_equal(result.sum_of_times, sum);
        assert_int_equal(result.info.time, BYTES / units[i] * 1000);
        free(samples);
    }
}
