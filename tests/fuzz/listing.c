/* Listings and ELF files: whatever is read must answer with plain text, and rows that exist. */
#include "listing/listing.h"

#include "../listing/programs.h"
#include "fuzz.h"

static void require_plain(const char *text)
{
    if (text && *text) {
        fuzz_require_plain(text);
    }
}

static void ask(const listing *list)
{
    listing_row row;
    for (size_t i = 0; listing_row_at(list, i, &row); i++) {
        REQUIRE(row.file != NULL);
        require_plain(row.file);
        require_plain(row.text);
    }
    for (uint32_t address = 0; address < 0x70; address++) {
        listing_place places[3];
        for (size_t i = listing_locate(list, address, places, 3); i-- > 0;) {
            require_plain(places[i].name);
            REQUIRE(listing_row_at(list, places[i].row, &row) == (places[i].row != LISTING_NO_ROW));
        }
        require_plain(listing_variable(list, address, NULL));
    }
    require_plain(listing_chip(list));
    listing_find(list, "main.c:14");
}

static void read_for(const lcdb_program *program, const uint8_t *data, size_t size)
{
    listing *list;
    const listing_result result = listing_read("main.lst", data, size, program, &list);
    REQUIRE((result == LISTING_READ) == (list != NULL));
    ask(list);
    listing_free(list);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static lcdb_program own;
    static lcdb_program samples[2];
    if (lcdb_is_elf(data, size) && lcdb_program_read_elf(data, size, &own, &(lcdb_hex_error){0})) {
        read_for(&own, data, size);
        return 0;
    }
    for (int is_pic = 0; is_pic <= 1; is_pic++) {
        if (samples[is_pic].end == 0) {
            make_sample_program(&samples[is_pic], is_pic);
        }
        read_for(&samples[is_pic], data, size);
    }
    return 0;
}
