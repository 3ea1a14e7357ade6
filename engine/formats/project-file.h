/* The .ggad project file: versioned XML, described by a schema for each version in data/schema. */
#pragma once

#include "engine/model/diagnostic.h"
#include "engine/model/project.h"

#define GGAD_PROJECT_FORMAT_VERSION 2

/* Any project can be written, however unfinished; equal projects give equal bytes. Free with g_free. */
char *ggad_project_to_xml(const GgadProject *project);
/* NULL on any error. `file` is for diagnostics and may be NULL. */
GgadProject *ggad_project_from_xml(const char *xml, gsize length, const char *file, GgadDiagnostics *diagnostics);

/* Atomic. Refuses to write what would be too large to open. */
bool ggad_project_save(const GgadProject *project, const char *path, GgadDiagnostics *diagnostics);
