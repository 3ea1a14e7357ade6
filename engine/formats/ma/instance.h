/* The section of one component: which model it is, and its own values. */
#pragma once

#include "engine/formats/ma/coupled.h"

typedef struct {
    const GgadProject *project;
    const GgadMaText *text;
    const GgadMaResolver *resolver;
    GgadDiagnostics *diagnostics;
    GgadMaCursor *cursor;
} GgadMaInstanceReader;

/* `section` is the component's and may be NULL. `class` is what follows its '@', or NULL, and `place` is where it is
 * listed. */
void ggad_ma_read_instance(const GgadMaInstanceReader *reader, GgadComponent *component, const GgadMaSection *section,
                           const char *class, GgadPlace place);
/* Whether the section names a model with 'definition' or 'library', instead of defining one. */
bool ggad_ma_section_names_a_model(GgadMaCursor *cursor, const GgadMaSection *section);
