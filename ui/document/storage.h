/* A document and its file: opening, importing, saving and reloading. */
#pragma once

#include "ui/document/document.h"

/* Reads any file that ggad_load can, on another thread, and arranges what has no positions. Anything but a .ggad is
 * imported: it takes the .ev beside it as its scenario and has no path until it is saved. `registry` may be NULL. */
void ggad_document_open_async(const char *path, GgadRegistry *registry, GCancellable *cancellable,
                              GAsyncReadyCallback callback, gpointer data);
/* NULL if nothing could be read, or, with no diagnostic, if cancelled. A document may come with errors too. */
GgadDocument *ggad_document_open_finish(GAsyncResult *result, GgadDiagnostics *diagnostics);
/* The same, blocking. */
GgadDocument *ggad_document_open(const char *path, GgadRegistry *registry, GgadDiagnostics *diagnostics);
/* False, with an error, if reading the file could use up the memory and so end the program. Opening checks this itself.
 */
bool ggad_file_fits_in_memory(const char *path, GgadDiagnostics *diagnostics);

/* The .ggad file that Save writes; NULL if Save has to ask for one. */
const char *ggad_document_path(GgadDocument *document);
/* The file that it was opened or imported from, or last saved to; NULL for a new one. */
const char *ggad_document_origin(GgadDocument *document);
/* The origin's base name, or "Untitled"; always valid UTF-8. */
const char *ggad_document_title(GgadDocument *document);
/* For a project that came from no file. It is used until the first save. */
void ggad_document_set_title(GgadDocument *document, const char *title);

/* Saves to `path`, which becomes the document's, or with NULL to the one that it has. On failure the old file is whole
 * and the document still modified. */
bool ggad_document_save(GgadDocument *document, const char *path, GgadDiagnostics *diagnostics);

/* Whether writing to `path` would overwrite the origin, or any file that was imported with it. */
bool ggad_document_was_read_from(GgadDocument *document, const char *path);
/* The file that "changed-on-disk" was last about: the origin, or any file that was imported with it. */
const char *ggad_document_changed_file(GgadDocument *document);
/* Whether the file at the document's path holds something other than was read or saved. Ask before saving over it. */
bool ggad_document_stale(GgadDocument *document);
/* Takes what the file at the document's origin now holds, as one undo step. */
bool ggad_document_reload(GgadDocument *document, GgadDiagnostics *diagnostics);

/* The user is done with it, having saved or chosen not to: drops its draft and stops watching its file. */
void ggad_document_close(GgadDocument *document);
