#include "guess/idle_rw.h"

#include <string.h>

static bool is_held_low(const guess_wiring *guess, const lcdb_wiring *wiring, lcdb_pin pin,
                        bool must_fall_alone)
{
    const guess_log *log = &guess->activity.log;
    const uint64_t bit = guess_bit(guess_activity_find(&guess->activity, pin));
    size_t low = 0;
    while (low < log->count && (log->change[low].high & bit)) {
        low++;
    }
    for (size_t i = low; i < log->count; i++) {
        if (log->change[i].high & bit) {
            return false;
        }
    }
    return bit != 0 && low < log->count && !lcdb_wiring_uses(wiring, pin) &&
           (!must_fall_alone ||
            (low > 0 && (log->change[low - 1].high ^ log->change[low].high) == bit));
}

lcdb_pin guess_idle_rw(const guess_wiring *guess, const guess_result *result)
{
    const lcdb_wiring *wiring = &result->wiring;
    const lcdb_pin rs = wiring->at[LCDB_SIGNAL_RS];
    const lcdb_pin e = wiring->at[LCDB_SIGNAL_E];
    const lcdb_pin before = (lcdb_pin)((rs < e ? rs : e) - 1);
    const lcdb_pin after = (lcdb_pin)((rs < e ? e : rs) + 1);
    const lcdb_pin between = (lcdb_pin)(after - 2);
    if (wiring->adapter != LCDB_ADAPTER_NONE || wiring->at[LCDB_SIGNAL_RW] != LCDB_NO_PIN ||
        (guess->told.unwired >> LCDB_SIGNAL_RW & 1) || result->tied) {
        return LCDB_NO_PIN;
    }
    if ((lcdb_pin)(after - before) == 4) {
        return is_held_low(guess, wiring, between, false) ? between : LCDB_NO_PIN;
    }
    const bool is_before = is_held_low(guess, wiring, before, true);
    if ((lcdb_pin)(after - before) != 3 || is_before == is_held_low(guess, wiring, after, true)) {
        return LCDB_NO_PIN;
    }
    return is_before ? before : after;
}
