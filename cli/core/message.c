#include "core/message.h"

#include <ctype.h>
#include <errno.h>
#include <stdarg.h>
#include <string.h>

#include "core/progress.h"
#include "safe_text.h"

enum {
    MESSAGE_SIZE = 4096,
    QUOTED_SIZE = 1000, /* a longer message is cut */
    WORD_MAX = 40
};

static char last_error[QUOTED_SIZE];

void cli_put_text(FILE *stream, const char *text)
{
    while (*text) {
        char spelled[RIG_SPELLED_SIZE];
        text += rig_spell(text, spelled);
        fputs(spelled, stream);
    }
}

const words_language *cli_language(void)
{
    return words_from_environment();
}

char *cli_words(char *text, size_t size, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    words_vformat(cli_language(), text, size, format, values);
    va_end(values);
    return text;
}

CLI_PRINTF(3, 0)
static void print_line(const char *kind, const char *cause, const char *format, va_list values)
{
    char text[MESSAGE_SIZE];
    char safe[QUOTED_SIZE];
    if (!*kind) {
        va_list copy;
        va_copy(copy, values);
        rig_safe_text(safe, sizeof safe, words_vformat(NULL, text, sizeof text, format, copy));
        va_end(copy);
        snprintf(last_error, sizeof last_error, "%.900s%s%s", safe, cause ? ": " : "",
                 cause ? cause : "");
    }
    words_vformat(cli_language(), text, sizeof text, format, values);
    rig_safe_text(safe, sizeof safe, text);
    const bool cut = strlen(text) >= sizeof safe;
    cli_progress_clear();
    /* Keeps the order of the two streams when they go to one place. */
    fflush(stdout);
    fprintf(stderr, "lcd675: %s%s%s%s%s\n", kind, safe, cut ? "..." : "", cause ? ": " : "",
            cause ? cause : "");
}

bool cli_error(const char *format, ...)
{
    va_list values;
    va_start(values, format);
    print_line("", NULL, format, values);
    va_end(values);
    return false;
}

bool cli_system_error(const char *format, ...)
{
    const char *cause = strerror(errno);
    va_list values;
    va_start(values, format);
    print_line("", cause, format, values);
    va_end(values);
    return false;
}

const char *cli_last_error(void)
{
    return last_error;
}

void cli_note(const char *format, ...)
{
    char kind[WORD_MAX];
    va_list values;
    va_start(values, format);
    print_line(cli_words(kind, sizeof kind, "note: "), NULL, format, values);
    va_end(values);
}

static size_t least(size_t a, size_t b)
{
    return a < b ? a : b;
}

static bool same_letter(char a, char b)
{
    return tolower((unsigned char)a) == tolower((unsigned char)b);
}

/* The fewest insertions, deletions, changes and swaps of neighbours that turn `a` into `b`. */
static size_t edit_distance(const char *a, size_t a_length, const char *b, size_t b_length)
{
    size_t cost[WORD_MAX + 1][WORD_MAX + 1] = {{0}};
    for (size_t i = 0; i <= a_length; i++) {
        for (size_t j = 0; j <= b_length; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            cost[i][j] = least(least(cost[i - 1][j], cost[i][j - 1]) + 1,
                               cost[i - 1][j - 1] + !same_letter(a[i - 1], b[j - 1]));
            if (i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) &&
                same_letter(a[i - 2], b[j - 1])) {
                cost[i][j] = least(cost[i][j], cost[i - 2][j - 2] + 1);
            }
        }
    }
    return cost[a_length][b_length];
}

void cli_suggest(cli_suggestion *suggestion, const char *name)
{
    const size_t typed = strlen(suggestion->word);
    const size_t length = strlen(name);
    if (typed > WORD_MAX || length > WORD_MAX) {
        return;
    }
    const size_t near = typed <= 4 ? 1 : 2;
    size_t distance = edit_distance(suggestion->word, typed, name, length);
    const size_t common = least(typed, length);
    if (common >= 3 && strncmp(suggestion->word, name, common) == 0) {
        distance = least(distance, near);
    }
    if (distance <= near && (!suggestion->best || distance < suggestion->distance)) {
        suggestion->best = name;
        suggestion->distance = distance;
    }
}
