/* Models for the tests and benchmarks of running, and ways to wait for a playback and to read it. */
#pragma once

#include "ui/run/playback.h"

/* Pairs of a file's name and its text, the model first, ending with NULL. A file "inputs.ev" becomes the scenario. */
GgadProject *load_files(const char *name, ...) G_GNUC_NULL_TERMINATED;

/* Random arrivals at a server two levels down. Inputs: "job"; "echo", linked straight to an output; "spare", unlinked.
 */
GgadProject *shop_project(void);
/* A source of records that addresses each to one of `n` stations, which take their inputs one by one. Input: "job".
 * Outputs: "done", and "mood", which has words. */
GgadProject *stations_project(void);
/* Sends 1, 2, 3... on "out", one each second, for ever. */
GgadProject *counter_project(void);
/* Two states that hand over to each other in no time, after a second's wait. */
GgadProject *loop_project(void);

GgadScenario *scenario_of(const GgadProject *project);
GgadId definition_id(GgadDocument *document, const char *name);
GgadId element_id(GgadDocument *document, const char *definition, GgadElementKind kind, const char *name);

GgadDocument *saved_and_reopened(GgadDocument *document);

/* Runs the main loop until the playback has nothing left to do. */
void settle(GgadPlayback *playback);
GgadPlayback *run_to_end(GgadDocument *document);
GgadNode node_at(GgadPlayback *playback, const char *path);
const char *state_of(GgadPlayback *playback, const char *path);

/* Every state, timeout, variable and list. Free with g_free. */
char *dump_run(const GgadRun *run);
/* The rows of these kinds that have happened, a line each. Free with g_free. */
char *dump_trace(GgadPlayback *playback, guint kinds);
/* A track's samples as "time=value ...". Free with g_free. */
char *dump_track(GgadPlayback *playback, guint index);

/* Frees `actual`. */
#define assert_text(actual, expected)           \
    do {                                        \
        g_autofree char *text_ = (actual);      \
        g_assert_cmpstr(text_, ==, (expected)); \
    } while (0)

void add_travel_tests(void);
void add_playback_tests(void);
void add_pitfall_tests(void);
void add_plot_tests(void);
void add_trace_tests(void);
void add_study_tests(void);
void add_job_tests(void);
void add_system_tests(void);
