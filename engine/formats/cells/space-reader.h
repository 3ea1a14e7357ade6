/* What the parts of the reader of a space's section share. */
#pragma once

#include "engine/formats/cells/ma-space.h"

typedef struct {
    GgadProject *project;
    GgadDefinition *definition;
    GgadCellSpace *space;
    const GgadMaText *text;
    const GgadMaSection *section;
    GgadDiagnostics *diagnostics; /* not NULL */
    GgadMaCursor cursor;
    GHashTable *rule_sections, *ports[2]; /* sets of those read so far; names, by direction */
} GgadSpaceReader;

/* The next word of the key in hand, or NULL. Good until the next call. */
char *ggad_space_reader_word(GgadSpaceReader *reader);
/* The same, where commas may part the words. */
char *ggad_space_reader_name(GgadSpaceReader *reader);
/* For a key that is given once: all its words, or only the first; NULL if it is absent. These warn of what they leave.
 */
char *ggad_space_reader_value(GgadSpaceReader *reader, const char *key);
char *ggad_space_reader_first(GgadSpaceReader *reader, const char *key);
/* Calls `read` at each such key. */
void ggad_space_reader_each(GgadSpaceReader *reader, const char *key, void (*read)(GgadSpaceReader *reader));
/* Those that are unknown, and those that lack their colon. */
void ggad_space_reader_warn_of_keys(GgadSpaceReader *reader);

/* The size is known by now. */
void ggad_space_read_values(GgadSpaceReader *reader, const GgadCellSpace *keep);
/* Ports, links, zones and the rule sets that they name. */
void ggad_space_read_wiring(GgadSpaceReader *reader, const GgadCellSpace *keep);
