/* Settings such as "cell[2].server.rate=3", on their way down the hierarchy. */
#pragma once

#include "engine/model/project.h"

typedef struct {
    const char *whole; /* borrowed */
    GStrv steps;       /* the components, then the name that is set */
    char *value;
    bool used;
} GgadPathSetting;

/* NULL if it has no '='. */
GgadPathSetting *ggad_path_setting_new(const char *setting);
void ggad_path_setting_free(GgadPathSetting *setting);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GgadPathSetting, ggad_path_setting_free)

/* Whether a step of a path leads to this component, or to this copy of it. "s" leads to every copy, and "s[3]" to one.
 * With GGAD_NO_INDEX for an array, any copy will do. */
bool ggad_step_leads_to(const char *step, const GgadComponent *component, guint32 copy);
