/* One coupled model's section of a .ma, and the sections of its components. */
#pragma once

#include "engine/formats/ma/cursor.h"
#include "engine/model/project.h"

/* How components find their definitions: in files when loading, in the project when the source pane is edited.
 * Each reports why it gives GGAD_NO_ID. */
typedef struct {
    GgadId (*atomic)(gpointer data, const char *source, GgadPlace place);
    /* `name` is the component's own, or the one that its section gives as its definition. */
    GgadId (*nested)(gpointer data, const char *name, GgadPlace place);
    gpointer data;
    bool sections_define; /* the section of a coupled component is its definition, unless it names another */
} GgadMaResolver;

#define GGAD_MA_DEFINITION_KEY "definition"

/* Fills `coupled`, with fresh ids from `project`. What is in error is reported and left out. */
void ggad_ma_read_coupled(GgadProject *project, GgadDefinition *coupled, const GgadMaText *text,
                          const GgadMaSection *section, const GgadMaResolver *resolver, GgadDiagnostics *diagnostics);

/* How components and ports are spelled, which export may have to change. Results are borrowed. */
typedef struct {
    const char *(*component)(gpointer data, const GgadComponent *component);
    /* `component` is NULL for a port of the coupled model itself. */
    const char *(*port)(gpointer data, const GgadComponent *component, const char *name);
    gpointer data;
} GgadMaSpelling;

/* Writes the section [`name`] but not those of its components. `definitions` is the project's index. `spelling` may be
 * NULL. */
void ggad_ma_write_coupled(GString *out, GHashTable *definitions, const GgadDefinition *coupled, const char *name,
                           const GgadMaSpelling *spelling);
