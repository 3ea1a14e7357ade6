#include "app/desktop/registry.h"

static GgadRegistry *current;

GgadRegistry *ggad_application_registry(void)
{
    return current;
}

void ggad_application_set_registry(GgadRegistry *registry)
{
    ggad_registry_unref(current);
    current = registry;
}
