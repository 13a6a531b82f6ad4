/* One program and its listing at a time. */
#ifndef TESTS_LISTING_PLACES_H
#define TESTS_LISTING_PLACES_H

#include "listing/listing.h"
#include "unit.h"

extern lcdb_program program;
extern listing *list;

/* Replaces `list`. */
listing_result read_listing(const char *name, const void *bytes, size_t size);

/* As "strobe lcd.c:7 RB4 = 1;", with " < " before each call that was inlined. */
const char *place_at(uint32_t address);
/* "" for NULL. */
const char *or_empty(const char *text);

#endif
