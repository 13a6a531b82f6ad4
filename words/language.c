/* Chooses the language. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "words/catalogue.h"

static bool is_tag_of(const char *tag, const char *code)
{
    for (; *code; code++, tag++) {
        if (tolower((unsigned char)*tag) != *code) {
            return false;
        }
    }
    return !isalpha((unsigned char)*tag);
}

const words_language *words_find(const char *tags)
{
    for (const char *tag = tags; *tag && !is_tag_of(tag, "en"); tag += strspn(tag, ":")) {
        for (const words_language *language = words_languages; language->code; language++) {
            if (is_tag_of(tag, language->code)) {
                return language;
            }
        }
        tag += strcspn(tag, ":");
    }
    return NULL;
}

const words_language *words_from_environment(void)
{
    static const char *const names[] = {"LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG"};
    const char *all = getenv("LC_ALL");
    if (all && (strcmp(all, "C") == 0 || strcmp(all, "POSIX") == 0)) {
        return NULL;
    }
    for (size_t i = 0; i < sizeof names / sizeof names[0]; i++) {
        const char *tags = getenv(names[i]);
        if (tags && *tags) {
            return words_find(tags);
        }
    }
    return NULL;
}
