/* What the readers of the two kinds of drawing share. */
#pragma once

#include "engine/formats/modeler/fields.h"
#include "engine/formats/text/file-list.h"
#include "engine/model/project.h"

/* What CD++Builder writes in place of an expression. Kept where nothing better is found, it does not parse. */
#define GGAD_MODELER_LOST "UNTRANSLATED "

/* The ports of a model, under the ids by which its parent's links name them. */
typedef struct {
    char *id, *name;
    GgadDirection direction;
} GgadPortEntry;

/* Of GgadPortEntry. */
GPtrArray *ggad_port_entries_new(void);
const GgadPortEntry *ggad_port_entries_add(GPtrArray *entries, GgadModelerPort port);
const GgadPortEntry *ggad_port_entries_find(const GPtrArray *entries, const char *id);

typedef struct {
    GgadDefinition *definition; /* NULL if the file could not be read */
    GPtrArray *ports;           /* GgadPortEntry */
    bool open;                  /* still being read */
} GgadModelerDrawing;

typedef struct GgadModelerImport {
    GgadProject *project;
    GgadDiagnostics *diagnostics;
    GgadFileList *files;
    /* The drawing in a file that the field last taken names. NULL, with an error, if there is none. */
    const GgadModelerDrawing *(*open_child)(struct GgadModelerImport *import, const GgadFields *fields,
                                            const char *file);
    GHashTable *drawings; /* full path -> GgadModelerDrawing */
    guint depth;
} GgadModelerImport;

/* As ggad_file_find, and failing that without the folders, which may be those of another machine. */
char *ggad_modeler_find(const char *named_by, const char *file);
/* Reads one of the model's own ports, and adds it. */
GgadPort *ggad_modeler_own_port(GgadModelerImport *import, GgadFields *fields, GgadModelerDrawing *drawing);

/* These read what follows the header. */
void ggad_gam_read(GgadModelerImport *import, GgadFields *fields, GgadModelerDrawing *drawing);
void ggad_gcm_read(GgadModelerImport *import, GgadFields *fields, GgadModelerDrawing *drawing);

/* Fills in the guards, outputs and actions that a .gam has lost from a .cdd beside it, and reports the rest. `exported`
 * is the file that the header names, or empty. */
void ggad_gam_recover(GgadModelerImport *import, GgadDefinition *definition, const char *exported);

/* Spreads the positions evenly until bubbles and boxes, which are larger here than there, stand apart. */
void ggad_modeler_spread(const GgadProject *project, GgadDefinition *definition);
