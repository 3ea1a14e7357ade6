/* Writes a project as CD++'s files. */
#pragma once

#include "engine/formats/text/file-list.h"
#include "engine/model/diagnostic.h"
#include "engine/model/project.h"

typedef struct {
    char *name; /* a base name: every file goes in one folder */
    char *contents;
} GgadExportFile;

typedef enum {
    GGAD_EXPORT_FOR_CDPP,
    GGAD_EXPORT_STRICT,   /* the same, but every warning is an error */
    GGAD_EXPORT_AS_DRAWN, /* in the extended language, with nothing rewritten and so nothing to warn of */
} GgadExportStyle;

/* The files for `name`: a .ma with its .cdd files and the scenario in use as a .ev, or one atomic model as a .cdd.
 * `root` is the definition to export. Whatever CD++ 2.1 would run differently from classic mode gives a warning.
 * Returns GgadExportFile, `name` first; NULL on an error. Free with g_ptr_array_unref. */
GPtrArray *ggad_export_files(const GgadProject *project, GgadId root, const char *name, GgadExportStyle style,
                             GgadDiagnostics *diagnostics);
/* The warnings of an export, for a project that is kept for CD++, and one for each scenario in parallel mode. The
 * project may be unfinished. `root` may be GGAD_NO_ID for every definition. */
void ggad_export_check(const GgadProject *project, GgadId root, GgadDiagnostics *diagnostics);

/* Replaces no file until all are written, so a full disk does not leave an earlier export half replaced. */
bool ggad_export_write(const GPtrArray *files, const char *folder, GgadDiagnostics *diagnostics);

/* Renames each file after the first that would overwrite a different one in `folder`, unless that one belongs to the
 * .ma being replaced and is not among `inputs` (nullable). For callers that cannot ask the user. */
void ggad_export_avoid_overwriting(const GPtrArray *files, const char *folder, const GgadFileList *inputs,
                                   GgadDiagnostics *diagnostics);

/* All three steps, for the file at `path`. */
bool ggad_export_beside(const GgadProject *project, GgadId root, const char *path, GgadExportStyle style,
                        const GgadFileList *inputs, GgadDiagnostics *diagnostics);

/* The same, for a project that was read from no file. */
static inline bool ggad_export(const GgadProject *project, GgadId root, const char *path, bool strict,
                               GgadDiagnostics *diagnostics)
{
    return ggad_export_beside(project, root, path, strict ? GGAD_EXPORT_STRICT : GGAD_EXPORT_FOR_CDPP, NULL,
                              diagnostics);
}
