/* A cell space's section of a .ma, and the sections of its rules. */
#pragma once

#include "engine/formats/ma/cursor.h"
#include "engine/model/project.h"

/* Fills `definition`, whose `file` says where to look for data files, with fresh ids from `project`.
 * With `keep`, no file is read: the cells start as they do in that space, and take its palette. */
void ggad_ma_read_space(GgadProject *project, GgadDefinition *definition, const GgadMaText *text,
                        const GgadMaSection *section, const GgadCellSpace *keep, GgadDiagnostics *diagnostics);

/* How export names things. Results are borrowed. */
typedef struct {
    /* A section for a rule set. */
    const char *(*rules)(gpointer data, const GgadRuleSet *set);
    /* Takes `contents`, and gives the name of the file that will hold them. */
    const char *(*file)(gpointer data, const char *extension, char *contents);
    gpointer data;
} GgadSpaceNaming;

/* Writes the section [`name`] and its rules. With `naming`, as CD++ reads them. Without, as they were typed and less
 * the cells' own values and the palette, which `keep` brings back. */
void ggad_ma_write_space(GString *out, const GgadDefinition *definition, const char *name,
                         const GgadSpaceNaming *naming);

/* The text of ggad_ma_write_space, taken back as a definition with the id of `old`. Takes `text`. */
GgadDefinition *ggad_ma_parse_space(GgadProject *project, const GgadDefinition *old, char *text,
                                    GgadDiagnostics *diagnostics);
