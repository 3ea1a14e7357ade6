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
} GgadSpaceReader;

/* The next word of the key in hand, or NULL. Good until the next call. */
char *ggad_space_reader_word(GgadSpaceReader *reader);
/* The first word of the first such key, or NULL. */
char *ggad_space_reader_first(GgadSpaceReader *reader, const char *key);
/* Calls `read` at each such key. */
void ggad_space_reader_each(GgadSpaceReader *reader, const char *key, void (*read)(GgadSpaceReader *reader));

/* The size is known by now. */
void ggad_space_read_values(GgadSpaceReader *reader, const GgadCellSpace *keep);
/* Ports, links, zones and the rule sets that they name. */
void ggad_space_read_wiring(GgadSpaceReader *reader, const GgadCellSpace *keep);
/* Adds the section of that name as a rule set, if there is one, and those that its `else` leads to. */
void ggad_space_read_rules(GgadSpaceReader *reader, const char *name);
