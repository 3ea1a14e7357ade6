/* A .ma file as CD++ sees it: sections of keys, each with the words that follow it over any number of lines. */
#pragma once

#include "engine/formats/text/file-list.h"
#include "engine/model/diagnostic.h"

typedef struct GgadMaText GgadMaText;
typedef struct GgadMaSection GgadMaSection;

/* Takes `text`, which is decoded already. `file` is borrowed and may be NULL. */
GgadMaText *ggad_ma_text_new(char *text, const char *file, GgadDiagnostics *diagnostics);
void ggad_ma_text_free(GgadMaText *text);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GgadMaText, ggad_ma_text_free)

/* The list that takes the files which the sections name. It is borrowed, and NULL until it is set. */
void ggad_ma_text_set_files(GgadMaText *text, GgadFileList *files);
GgadFileList *ggad_ma_text_files(const GgadMaText *text);

/* All sections of that name, as one; NULL if there is none. */
const GgadMaSection *ggad_ma_section(const GgadMaText *text, const char *name);
/* That of a component of `coupled`: [name@coupled] if there is one, and otherwise [name]. The first form lets two
 * coupled models have different components of one name. No component has '@' in its name. */
const GgadMaSection *ggad_ma_instance_section(const GgadMaText *text, const GgadMaSection *coupled, const char *name);
/* Mentions the sections that were never asked for. */
void ggad_ma_report_unwanted(const GgadMaText *text, GgadSeverity severity, GgadDiagnostics *diagnostics);
/* The section whose name is nearest to a misspelt one, or NULL. */
const char *ggad_ma_suggest_section(const GgadMaText *text, const char *name);
const char *ggad_ma_section_name(const GgadMaSection *section);
guint32 ggad_ma_section_line(const GgadMaSection *section);
/* The rest of a repeated section, from its second header on; otherwise NULL. */
const GgadMaSection *ggad_ma_section_next_part(const GgadMaSection *section);
/* The comments above and beside its header, or NULL. Free with g_free. */
char *ggad_ma_section_comment(const GgadMaSection *section);

/* All that follows its header, as written, with a repeated section's parts as many lines apart as in the file. Free
 * with g_free. */
char *ggad_ma_section_body(const GgadMaSection *section);
