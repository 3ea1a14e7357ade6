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
    GgadId (*library)(gpointer data, const char *name, GgadPlace place);
    gpointer data;
    bool sections_define; /* the section of a coupled component is its definition, unless it names another */
} GgadMaResolver;

#define GGAD_MA_DEFINITION_KEY "definition"
#define GGAD_MA_LIBRARY_KEY "library"

/* Fills `coupled`, with fresh ids from `project`. What is in error is reported and left out. */
void ggad_ma_read_coupled(GgadProject *project, GgadDefinition *coupled, const GgadMaText *text,
                          const GgadMaSection *section, const GgadMaResolver *resolver, GgadDiagnostics *diagnostics);

/* Writes the section [`name`] but not those of its components. `definitions` is the project's index. */
void ggad_ma_write_coupled(GString *out, GHashTable *definitions, const GgadDefinition *coupled, const char *name);
/* The lines of a component's own section. `reference` is the file of `model` if that is atomic, and otherwise its
 * section; both are NULL for a class. Free with g_free. */
char *ggad_ma_instance_keys(const GgadComponent *component, const GgadDefinition *model, const char *reference);
/* On one line, and with no blank before a '[', which would start a section. Free with g_free. */
char *ggad_ma_expression_text(const char *text);
