/* One document's draft on disk: NAME.ggad with the project, and NAME.info, which says where it belongs. The owner holds
 * a lock on the second, and the kernel lets go of it however the owner dies. */
#pragma once

#include "ui/document/document.h"

typedef struct GgadDraft GgadDraft;

/* Free with g_free. */
char *ggad_draft_folder(void);
/* Opens or creates `stem`.info and locks it. Returns the descriptor, or -1 if another has it or it cannot be made. */
int ggad_draft_lock(const char *stem);
/* The document's files as `stem`.info records them. Sets the strings, if it can, to what g_free frees or to NULL. */
void ggad_draft_read_info(const char *stem, char **path, char **origin, GHashTable *checksums);

/* Follows the document's edits. With a `stem`, takes over that draft and its `lock`; otherwise pass NULL and -1. */
GgadDraft *ggad_draft_new(GgadDocument *document, const char *stem, int lock);
/* The file that holds its project. Free with g_free. */
char *ggad_draft_project_path(const GgadDraft *draft);
/* Brings the files up to date shortly. */
void ggad_draft_schedule(GgadDraft *draft);
/* Frees the draft. With `discard` its files go too; otherwise they are left for the next start. */
void ggad_draft_free(GgadDraft *draft, bool discard);
