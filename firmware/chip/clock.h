/* The instruction clock that every delay is derived from. C and assembly both read this file. */
#ifndef CLOCK_H
#define CLOCK_H

#define CLOCK_CYCLES_PER_S 1000000

/* Every time must hold with the oscillator 3% off, unless an app.cmake allows for more. */
#ifndef CLOCK_FASTEST_CYCLES_PER_MS
#define CLOCK_FASTEST_CYCLES_PER_MS 1030
#endif
#define CLOCK_SLOWEST_CYCLES_PER_MS 970

#endif
