#include "place.h"

#include <stdio.h>

#include "listing/listing.h"

#define INLINED_MAX 8

void rig_place_now(const lcdb_processor *cpu, rig_place *place)
{
    *place = (rig_place){0};
    place->depth = (uint8_t)cpu->chip->family->calls(cpu, place->address, RIG_CALLS_MAX);
}

/* Gives at least one frame, and at most `most`. */
static size_t describe(const rig_verdict *verdict, uint32_t address, rig_frame frames[],
                       size_t most)
{
    listing_place places[INLINED_MAX] = {0};
    const size_t found =
        listing_locate(verdict->listing, address, places, most < INLINED_MAX ? most : INLINED_MAX);
    const size_t count = found > 0 ? found : 1;
    for (size_t i = 0; i < count; i++) {
        rig_frame *frame = &frames[i];
        *frame = (rig_frame){.text = places[i].text,
                             .instruction =
                                 verdict->cpu->chip->family->disassemble(verdict->cpu, address),
                             .address = address};
        snprintf(frame->name, sizeof frame->name, "%s", places[i].name ? places[i].name : "");
        if (places[i].file) {
            snprintf(frame->source, sizeof frame->source, "%.140s:%u", places[i].file,
                     (unsigned)places[i].line);
        }
    }
    return count;
}

rig_frame rig_describe(const rig_verdict *verdict, uint32_t address)
{
    rig_frame frame;
    describe(verdict, address, &frame, 1);
    return frame;
}

size_t rig_describe_place(const rig_verdict *verdict, const rig_place *place,
                          rig_frame frames[RIG_FRAMES_MAX])
{
    size_t count = 0;
    for (size_t i = 0; i < place->depth && count < RIG_FRAMES_MAX; i++) {
        count += describe(verdict, place->address[i], frames + count, RIG_FRAMES_MAX - count);
    }
    return count;
}
