/* The files that a model was read from, so that no output overwrites one and the window can watch them all. Readers
 * open every file through ggad_file_list_read. Wherever a list is taken, NULL means that nobody keeps one. */
#pragma once

#include "engine/model/diagnostic.h"

typedef struct {
    GPtrArray *paths; /* char *, in the order of reading, with those that could not be read */
    guint64 bytes;    /* the size of those that were read */
    guint64 capacity; /* how many bytes there is memory for; a file that goes beyond it is refused */
} GgadFileList;

/* Its capacity has no limit. */
GgadFileList *ggad_file_list_new(void);
void ggad_file_list_free(GgadFileList *list);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GgadFileList, ggad_file_list_free)

void ggad_file_list_add(GgadFileList *list, const char *path);
/* Adds a file that is about to be read. False, with an error, if it does not fit in the capacity. */
bool ggad_file_list_admit(GgadFileList *list, const char *path, GgadPlace named_at, GgadDiagnostics *diagnostics);
/* Admits the file, and reads it as ggad_text_read does. */
char *ggad_file_list_read(GgadFileList *list, const char *path, GgadPlace named_at, GgadDiagnostics *diagnostics);

/* The listed file that writing to `output` would overwrite, under whatever name or link; NULL if there is none. */
const char *ggad_file_list_overwritten_by(const GgadFileList *list, const char *output);
