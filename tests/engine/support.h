/* What the engine's tests share. */
#pragma once

#include "engine/sim/run.h"
#include "tests/support/scratch.h"

/* Each file of tests adds its own. */
void add_value_tests(void);
void add_script_tests(void);
void add_reading_tests(void);
void add_event_tests(void);
void add_project_file_tests(void);
void add_editing_tests(void);
void add_export_tests(void);
void add_run_tests(void);
void add_random_tests(void);
void add_property_tests(void);
void add_fast_path_tests(void);
void add_array_tests(void);
void add_record_tests(void);

/* Writes pairs of a name and a text, up to NULL, and loads the first. */
GgadProject *load_files(GgadDiagnostics *diagnostics, const char *name, ...) G_GNUC_NULL_TERMINATED;
/* A project of one atomic model, whose lines must all be readable. */
GgadProject *script_project(const char *text);
GgadScenario *scenario_of(const char *events, GgadMode mode);

/* The top's outputs as "2s o 7; ", then "error: " and any message. */
char *outputs_of(const GgadProject *project, const GgadScenario *scenario);
char *script_outputs(const char *script, const char *events, GgadMode mode);

#define assert_contains(text, part)                                       \
    G_STMT_START                                                          \
    {                                                                     \
        const char *whole_ = (text);                                      \
        if (!whole_ || !strstr(whole_, part))                             \
            g_error("%s: expected '%s' in '%s'", G_STRLOC, part, whole_); \
    }                                                                     \
    G_STMT_END

/* Each line of `expected` must be part of the diagnostic at its position, and there must be no more. */
void assert_diagnostics(const GgadDiagnostics *diagnostics, const char *expected);
