/* How messages are translated, on a catalogue of the test's own. */
#include "unit.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "words/catalogue.h"
#include "words/format.h"

static const words_entry entries[] = {
    {"", "the header"},
    {"high", "alto"},
    {"the signal", "o sinal"},
    {"not yet done", ""},
    {"put %s on GP2", "ligue %s em GP2"},
    {"put %s on GP2, not on GP1", "ligue %s em GP2, não em GP1"},
    {"the %s interrupt has no code at %s", "em %2$s não há código da interrupção %1$s"},
    {"it never showed '%s'", "nunca mostrou '%s'"},
    {"line %u: %.100s", "linha %u: %.100s"},
    {"%u edges, high for %.1f%%, ends at %c", "%u bordas, alto por %.1f%%, termina em %c"},
    {"word %04X is bad", "a palavra %04X é ruim"},
    {"%s%s and %s%s or %s%s!", "%s%s e %s%s ou %s%s!"},
    {"a faulty one: %u", "%9$s%u%n%s%"},
    {"was high for", "ficou alto por"},
    {" %s, but the minimum is %s", " %s, mas o mínimo é %s"},
    {"wait; then go", "espere; depois siga"},
    {"It copes", "Ele tolera"},
};
static const words_language language = {"pt", ',', entries, COUNT(entries)};

static char text[WORDS_SIZE];

__attribute__((format(printf, 2, 3))) static const char *say(const words_language *in,
                                                             const char *format, ...)
{
    va_list values;
    va_start(values, format);
    words_vformat(in, text, sizeof text, format, values);
    va_end(values);
    return text;
}

TEST(a_finished_message_is_matched_against_the_formats)
{
    static const char *const cases[][2] = {
        {"", ""},
        {"high", "alto"},
        {"higher", "higher"},
        {"not yet done", "not yet done"},
        {"put SCL on GP2", "ligue SCL em GP2"},
        {"put the signal on GP2", "ligue o sinal em GP2"},
        {"put high on GP2", "ligue high em GP2"},
        {"put it on GP2 on GP2", "ligue it on GP2 em GP2"},
        {"put SCL on GP2, not on GP1", "ligue SCL em GP2, não em GP1"},
        {"put 1.52 ms on GP2", "ligue 1,52 ms em GP2"},
        {"put 2.5V on GP2", "ligue 2.5V em GP2"},
        {"put P1.3 on GP2", "ligue P1.3 em GP2"},
        {"put 1.5 first try.hex on GP2", "ligue 1.5 first try.hex em GP2"},
        {"put %s%n on GP2", "ligue %s%n em GP2"},
        {"the TF0 interrupt has no code at 0x0b", "em 0x0b não há código da interrupção TF0"},
        {"it never showed 'the signal'", "nunca mostrou 'the signal'"},
        {"it never showed '1.5 V'", "nunca mostrou '1.5 V'"},
        {"it never showed ''", "nunca mostrou ''"},
        {"line 7: the signal", "linha 7: the signal"},
        {"line seven: x", "line seven: x"},
        {"line : x", "line : x"},
        {"12 edges, high for 49.9%, ends at z", "12 bordas, alto por 49,9%, termina em z"},
        {"12 edges, high for 49.9%, ends at zz", "12 edges, high for 49.9%, ends at zz"},
        {"word 03FF is bad", "a palavra 03FF é ruim"},
        {"a faulty one: 5", "5%"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        assert_string_equal(words_translate(&language, text, sizeof text, cases[i][0]),
                            cases[i][1]);
        assert_string_equal(words_translate(NULL, text, sizeof text, cases[i][0]), cases[i][0]);
    }
}

TEST(a_format_is_translated_with_its_own_values)
{
    assert_string_equal(say(&language, "line %" PRIu64 ": %.100s", UINT64_MAX, "the signal"),
                        "linha 18446744073709551615: the signal");
    assert_string_equal(
        say(&language, "the %s interrupt has no code at %s", "A interrupt has no code at B", "C"),
        "em C não há código da interrupção A interrupt has no code at B");
    assert_string_equal(say(&language, "%*.3f ms: %s", 7, 1.5, "put the signal on GP2"),
                        "  1,500 ms: ligue o sinal em GP2");
    assert_string_equal(say(NULL, "%.3f ms: %s", 1.5, "the signal"), "1.500 ms: the signal");
}

TEST(a_violation_is_translated_part_by_part)
{
    const lcdb_violation violation = {.pin = "E",
                                      .what = "was high for",
                                      .unit = LCDB_UNIT_NS,
                                      .measured = 1250,
                                      .required = 2000,
                                      .cure = "wait; then go",
                                      .risk = "It copes"};
    assert_string_equal(
        words_violation(&language, text, sizeof text, &violation),
        "E ficou alto por 1,25 µs, mas o mínimo é 2 µs; espere; depois siga. Ele tolera");

    char english[LCDB_MESSAGE_SIZE];
    lcdb_violation_message(&violation, english);
    assert_string_equal(words_violation(NULL, text, sizeof text, &violation), english);
}

TEST(text_that_does_not_fit_is_cut_at_a_whole_character)
{
    static const char whole[] = "em é não há código da interrupção ç";
    for (size_t size = 1; size <= sizeof whole; size++) {
        char *cut = malloc(size);
        const size_t length =
            strlen(words_translate(&language, cut, size, "the ç interrupt has no code at é"));
        assert_memory_equal(cut, whole, length);
        assert_int_equal(length, (whole[size - 1] & 0xC0) == 0x80 ? size - 2 : size - 1);
        free(cut);
    }
}

TEST(a_text_that_nearly_fits_in_many_ways_stays_as_it_is)
{
    char message[WORDS_SIZE];
    for (size_t used = 0; used + sizeof " and  or " < sizeof message;) {
        used += snprintf(message + used, sizeof message - used, " and  or ");
    }
    assert_string_equal(words_translate(&language, text, sizeof text, message), message);
}

TEST(the_environment_chooses_the_language)
{
    static const char *const names[] = {"LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG"};
    static const struct {
        const char *values[COUNT(names)];
        bool is_portuguese;
    } cases[] = {
        {{"", "", "", ""}, false},
        {{"", "", "", "pt_BR.UTF-8"}, true},
        {{"", "", "", "pt_PT"}, true},
        {{"", "", "en_GB", "pt_BR"}, false},
        {{"", "pt_BR", "en_GB", "C"}, true},
        {{"PT-br", "", "", "C"}, true},
        {{"pt", "C.UTF-8", "", ""}, true},
        {{"pt", "C", "", "pt_BR"}, false},
        {{":fr::pt_BR:en", "", "", ""}, true},
        {{"en_US:pt", "", "", "pt_BR"}, false},
        {{"ptx:p:", "", "", ""}, false},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        for (size_t name = 0; name < COUNT(names); name++) {
            setenv(names[name], cases[i].values[name], 1);
        }
        assert_string_equal(words_translate(words_from_environment(), text, sizeof text, "error"),
                            cases[i].is_portuguese ? "erro" : "error");
    }
}

/* Fills a format with values that tell its conversions apart. */
static const char *fill(const char *format, const char *english, char mark, char filled[WORDS_SIZE])
{
    words_kind kinds[WORDS_VALUES_MAX + 1] = {WORDS_END};
    size_t count = 0;
    while (*english) {
        kinds[count] = words_next_piece(&english).kind;
        count += kinds[count] != WORDS_LITERAL;
        assert_in_range(count, 0, WORDS_VALUES_MAX);
    }
    char *end = filled;
    for (size_t next = 0; *format;) {
        const words_piece piece = words_next_piece(&format);
        if (piece.kind == WORDS_LITERAL) {
            *end++ = piece.byte;
            continue;
        }
        const size_t index = piece.position ? piece.position - 1 : next++;
        assert_true(index < count);
        *end++ = (char)('0' + index % 10);
        if (kinds[index] == WORDS_DECIMAL) {
            *end++ = mark;
            *end++ = '5';
        }
    }
    *end = '\0';
    return filled;
}

TEST(every_message_of_every_catalogue_finds_its_own_translation)
{
    for (const words_language *each = words_languages; each->code; each++) {
        for (const words_entry *entry = each->entries; entry < each->entries + each->count;
             entry++) {
            char message[WORDS_SIZE];
            char expected[WORDS_SIZE];
            if (*entry->english && *entry->translation) {
                fill(entry->english, entry->english, '.', message);
                fill(entry->translation, entry->english, each->decimal_mark, expected);
                assert_string_equal(words_translate(each, text, sizeof text, message), expected);
            }
        }
    }
}
