/* Messages in the user's language, for the command and the page alike.
 *
 * Every message is made in English, from a printf format, by code that knows nothing of languages.
 * It is translated only when it is shown, so JSON can stay in English. A gettext catalogue
 * (pt_BR.po) pairs each format with its translation. `words/check.sh` lists what a catalogue lacks.
 *
 * The values in a message are copied into its translation, with two exceptions:
 * - A number takes the language's decimal mark.
 * - A plain %s whose value is itself a message of several words is translated too. So a format
 *   puts a user's text in quotes ('%s'), or gives it a precision (%.100s), and it is left alone.
 *
 * What the catalogue lacks stays in English. Text that does not fit is cut at a whole character.
 * A translation is never given to printf, so a faulty one cannot do harm. */
#ifndef WORDS_WORDS_H
#define WORDS_WORDS_H

#include <stdarg.h>
#include <stddef.h>

#include <lcdbench/violation.h>

/* Room for any message of the bench, in any language. */
#define WORDS_SIZE 1024

/* NULL is English. */
typedef struct words_language words_language;

/* The first language that we have, of a list such as "fr:pt_BR.UTF-8:en", or of one tag such as
 * "pt-BR". The country does not matter. */
const words_language *words_find(const char *tags);

/* By the first that is set of LANGUAGE, LC_ALL, LC_MESSAGES and LANG. LC_ALL=C always means
 * English, as scripts expect. The system need not have the locale. */
const words_language *words_from_environment(void);

/* Each of these writes to `text`, whose `size` is not 0, and returns it. */

/* A finished message, such as a note's or the verdict's sentence. It is matched against the
 * catalogue's formats. `message` lies apart from `text`. */
char *words_translate(const words_language *language, char *text, size_t size, const char *message);

/* In place of vsnprintf(). */
char *words_vformat(const words_language *language, char *text, size_t size, const char *format,
                    va_list values) __attribute__((format(printf, 4, 0)));

/* In place of lcdb_violation_message(), which joins several messages. */
char *words_violation(const words_language *language, char *text, size_t size,
                      const lcdb_violation *violation);

#endif
