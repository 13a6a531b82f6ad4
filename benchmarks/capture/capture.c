/*
 * How fast `lcd675 check` reads, and in how much memory. Usage: bench_capture [MEGABYTES]
 *
 * The capture is a display written without a pause, so every line of the file is a change that the
 * display must judge. The baseline is `wc -w`, which only splits the same bytes into words.
 */
#include <inttypes.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#define MEGABYTE 1000000L
#define LAST_ROW "the very end"

enum {
    RS = 1 << 4,
    E = 1 << 5,
    WIRES = 6
};

typedef struct {
    FILE *stream;
    bool csv;
    uint64_t time_ns;
    unsigned levels;
    long bytes;
} recording;

typedef struct {
    double seconds; /* of the processor */
    double megabytes;
} cost;

typedef struct {
    const char *name;
    bool csv;
    const char *header;
} form;

#define VCD_HEADER(data, rs, e)                                                                    \
    "$timescale 1ns $end\n$var wire 1 ! " data "4 $end\n$var wire 1 \" " data "5 $end\n"           \
    "$var wire 1 # " data "6 $end\n$var wire 1 $ " data "7 $end\n$var wire 1 % " rs " $end\n"      \
    "$var wire 1 & " e " $end\n$enddefinitions $end\n"

static const form vcd = {"VCD", false, VCD_HEADER("D", "RS", "E")};
static const form unnamed = {"VCD, pins guessed", false, VCD_HEADER("P", "P8", "P9")};
static const form csv = {"CSV", true, "Time [s],D4,D5,D6,D7,RS,E\n"};

static void change(recording *bus, uint64_t after_ns, unsigned levels)
{
    const unsigned changed = bus->bytes == 0 ? ~0U : levels ^ bus->levels;
    bus->time_ns += after_ns;
    bus->levels = levels;
    if (changed == 0) {
        return;
    }
    char line[64];
    int length = bus->csv ? snprintf(line, sizeof line, "%" PRIu64 ".%09" PRIu64,
                                     bus->time_ns / 1000000000, bus->time_ns % 1000000000)
                          : snprintf(line, sizeof line, "#%" PRIu64, bus->time_ns);
    for (int wire = 0; wire < WIRES; wire++) {
        if (bus->csv || (changed >> wire & 1)) {
            line[length++] = bus->csv ? ',' : '\n';
            line[length++] = (char)('0' + (levels >> wire & 1));
            line[length] = (char)('!' + wire);
            length += !bus->csv;
        }
    }
    line[length++] = '\n';
    bus->bytes += (long)fwrite(line, 1, (size_t)length, bus->stream);
}

static void strobe(recording *bus, uint64_t after_ns, unsigned levels)
{
    change(bus, after_ns, levels);
    change(bus, 200, levels | E);
    change(bus, 520, levels);
}

static void send(recording *bus, unsigned rs, unsigned byte)
{
    strobe(bus, 60000, rs | byte >> 4);
    strobe(bus, 600, rs | (byte & 15));
}

static void clear(recording *bus)
{
    send(bus, 0, 0x01);
    bus->time_ns += 3000000;
}

static bool record(FILE *stream, const form *kind, long bytes)
{
    recording bus = {.stream = stream, .csv = kind->csv};
    fputs(kind->header, stream);
    change(&bus, 0, 0);
    for (int i = 0; i < 4; i++) {
        strobe(&bus, 50000000, i < 3 ? 3 : 2);
    }
    send(&bus, 0, 0x28);
    send(&bus, 0, 0x0C);
    clear(&bus);
    for (uint32_t noise = 1; bus.bytes < bytes && !ferror(stream);) {
        noise = noise * 1664525 + 1013904223;
        send(&bus, RS, ' ' + (noise >> 16) % 95);
    }
    clear(&bus);
    for (const char *letter = LAST_ROW; *letter != '\0'; letter++) {
        send(&bus, RS, (unsigned)*letter);
    }
    return fflush(stream) == 0 && !ferror(stream);
}

/* Runs a command on the capture. False unless it succeeds and prints `expected`. */
static bool measure(char *const command[], FILE *input, const char *expected, cost *spent)
{
    FILE *output = tmpfile();
    if (!output) {
        return false;
    }
    lseek(fileno(input), 0, SEEK_SET);
    const pid_t child = fork();
    if (child == 0) {
        dup2(fileno(input), STDIN_FILENO);
        dup2(fileno(output), STDOUT_FILENO);
        execvp(command[0], command);
        _exit(127);
    }
    int status = -1;
    struct rusage usage = {0};
    wait4(child, &status, 0, &usage);
    spent->seconds = (double)(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
                     (double)(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec) / 1e6;
    spent->megabytes = (double)usage.ru_maxrss * 1024 / MEGABYTE;

    char text[4096] = "";
    rewind(output);
    const bool printed = fread(text, 1, sizeof text - 1, output) > 0 && strstr(text, expected);
    fclose(output);
    return status == 0 && printed;
}

/* The file has no name, so it goes away however the benchmark ends. */
static bool compare(char *program, const form *kind, long megabytes)
{
    FILE *file = tmpfile();
    if (!file) {
        return false;
    }
    cost check;
    cost words;
    const bool good = record(file, kind, megabytes * MEGABYTE) &&
                      measure((char *[]){program, "check", "-", NULL}, file, LAST_ROW, &check) &&
                      measure((char *[]){"wc", "-w", NULL}, file, "\n", &words);
    fclose(file);
    if (good) {
        printf(
            "%-17s %5ld MB: check %4.0f MB/s in %.1f MB of memory; wc -w %4.0f MB/s; ratio %.2f\n",
            kind->name, megabytes, (double)megabytes / check.seconds, check.megabytes,
            (double)megabytes / words.seconds, words.seconds / check.seconds);
        fflush(stdout);
    }
    return good;
}

int main(int argc, char **argv)
{
    char *program = getenv("LCD675");
    const long megabytes = argc > 1 ? strtol(argv[1], NULL, 10) : 1000;
    if (!program || megabytes < 100) {
        fputs("usage: LCD675=COMMAND bench_capture [MEGABYTES, 100 or more]\n", stderr);
        return 2;
    }
    setenv("LC_ALL", "C", 1);
    if (!compare(program, &vcd, megabytes / 100) || !compare(program, &vcd, megabytes) ||
        !compare(program, &unnamed, megabytes / 5) || !compare(program, &csv, megabytes / 5)) {
        fputs("bench_capture: no room for the capture, or check got it wrong\n", stderr);
        return 1;
    }
    return 0;
}
