/* A user's program for any chip, with the listing that names its lines. */
#ifndef CLI_STUDY_SOURCE_H
#define CLI_STUDY_SOURCE_H

#include "listing/listing.h"
#include "program.h"
#include "verdict.h"

/* The families that this build can run, and then NULL. */
extern const lcdb_family *const cli_families[];

typedef struct {
    lcdb_program program;
    listing *listing; /* or NULL */

    /* Private: why a listing was not used. */
    listing_result problem;
    char problem_file[RIG_NAME_MAX];
} cli_source;

/* Takes one that is all zeros, or closed. Without a `listing_path`, it looks beside the program.
 * Prints the error. */
bool cli_source_open(cli_source *source, const char *path, const char *listing_path);
/* The same, for a file that has been read. */
bool cli_source_take(cli_source *source, const char *path, const char *bytes, size_t length,
                     const char *listing_path);
void cli_source_close(cli_source *source);

/* Adds a note if a listing was there, but could not be used. */
void cli_source_explain(const cli_source *source, rig_verdict *verdict);

#endif
