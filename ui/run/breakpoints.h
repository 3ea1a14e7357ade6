/* Where a run stops by itself. Breakpoints outlast runs and edits, but are not saved. */
#pragma once

#include "ui/run/playback.h"

/* On a state it stops at each entry; on a transition, when it is taken; on a port or a link, at each message; on a
 * variable, when it changes; on a component, at each transition inside it. With no element it stops when its condition
 * becomes true. */
typedef struct {
    guint serial; /* names it for as long as it exists; never 0 */
    GgadId definition, element;
    char *condition; /* nullable; over the names of an atomic definition. With an element, it must hold as well */
    GArray *path;    /* nullable; GgadId, the one instance to stop in */
    bool enabled;
    char *cell; /* nullable; "(3,4)", a cell of a space that stops the run when it changes. There is no element then */
} GgadBreakpoint;

GgadBreakpoint *ggad_breakpoint_copy(const GgadBreakpoint *breakpoint);
void ggad_breakpoint_free(GgadBreakpoint *breakpoint);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GgadBreakpoint, ggad_breakpoint_free)
/* "Guardian enters StdByFail"; NULL if the project has lost its element. Free with g_free. */
char *ggad_breakpoint_describe(const GgadBreakpoint *breakpoint, const GgadProject *project);
/* The same, said of an instance and not of the definition. */
char *ggad_breakpoint_describe_for(const GgadBreakpoint *breakpoint, const GgadProject *project, const char *subject);

/* For every instance of the definition. Notes take none. */
void ggad_playback_toggle_breakpoint(GgadPlayback *playback, GgadId definition, GgadId element);

/* Of const GgadBreakpoint; good until "breakpoints-changed". */
const GPtrArray *ggad_playback_breakpoints(GgadPlayback *playback);
/* Likewise; NULL if there is none. */
const GgadBreakpoint *ggad_playback_find_breakpoint(GgadPlayback *playback, guint serial);
const GgadBreakpoint *ggad_playback_breakpoint_on(GgadPlayback *playback, GgadId definition, GgadId element);
/* Copies `breakpoint` over the one with its serial, or adds it if that is 0. Returns the serial. */
guint ggad_playback_put_breakpoint(GgadPlayback *playback, const GgadBreakpoint *breakpoint);
void ggad_playback_remove_breakpoint(GgadPlayback *playback, guint serial);
void ggad_playback_clear_breakpoints(GgadPlayback *playback);
