/* Drafts: copies of unsaved work that outlive a crash. They are kept under $XDG_STATE_HOME/ggadtool/drafts. */
#pragma once

#include "ui/document/document.h"

/* From now on a draft is written within a second of each edit, and removed on saving or ggad_document_close.
 * A window calls this once for the document that it shows. */
void ggad_document_keep_drafts(GgadDocument *document);
/* Text that is not in the project yet has changed, or been dropped: asks for a new draft, and so for "drafting". */
void ggad_document_note_typing(GgadDocument *document);

/* The drafts that no running program owns, newest first, each as a modified document that has its old path and keeps
 * drafts; ggad_document_close discards one. A draft that cannot be read is reported and set aside, never removed.
 * Returns GgadDocument, maybe none; free with g_ptr_array_unref. */
GPtrArray *ggad_recover_documents(GgadRegistry *registry, GgadDiagnostics *diagnostics);

/* In microseconds since 1970. */
typedef struct {
    gint64 draft;
    gint64 file; /* 0 unless the document's file holds changes that the draft does not have */
} GgadRecoveryDates;

/* For a document that ggad_recover_documents returned. */
GgadRecoveryDates ggad_recovery_dates(GgadDocument *document);
/* Call it before showing such a document. If its file has changed since, the document becomes a separate copy without a
 * file, so that neither version takes the other's place. */
void ggad_recovery_accept(GgadDocument *document);
