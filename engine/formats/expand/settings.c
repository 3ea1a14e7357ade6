#include "engine/formats/expand/settings.h"

#include <string.h>

#include "engine/model/names.h"

GgadPathSetting *ggad_path_setting_new(const char *setting)
{
    const char *equals = strchr(setting, '=');
    if (!equals)
        return NULL;
    g_autofree char *path = g_strstrip(g_strndup(setting, (gsize)(equals - setting)));
    GgadPathSetting *result = g_new(GgadPathSetting, 1);
    /* An empty path may be written with its dot. */
    *result = (GgadPathSetting){setting, g_strsplit(path + (*path == '.'), ".", -1), g_strdup(equals + 1)};
    return result;
}

void ggad_path_setting_free(GgadPathSetting *setting)
{
    g_strfreev(setting->steps);
    g_free(setting->value);
    g_free(setting);
}

bool ggad_step_leads_to(const char *step, const GgadComponent *component, guint32 copy)
{
    if (ggad_name_equal(step, component->element.name))
        return true;
    guint32 named = GGAD_NO_INDEX;
    g_autofree char *array = component->copies ? ggad_name_split_copy(step, &named) : NULL;
    return array && ggad_name_equal(array, component->element.name) && (copy == GGAD_NO_INDEX || copy == named);
}
