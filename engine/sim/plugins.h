/* Loads plug-ins. Only a command line or the user's own folder can name one; a model file never does. */
#pragma once

#include "engine/model/diagnostic.h"
#include "engine/model/registry.h"

/* Adds a plug-in's functions and classes. On an error it adds none. */
bool ggad_plugin_load(GgadRegistry *registry, const char *path, GgadDiagnostics *diagnostics);

/* $XDG_DATA_HOME/ggadtool/plugins. Free with g_free. */
char *ggad_plugin_folder(void);

/* A registry with `paths`, which may be NULL, and then each .so in the user's folder. One of `paths` that fails is an
 * error; one in the folder is a warning. Never NULL. */
GgadRegistry *ggad_plugins_load(const char *const *paths, GgadDiagnostics *diagnostics);
