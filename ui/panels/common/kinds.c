#include "ui/panels/common/kinds.h"

#include <glib/gi18n-lib.h>

const char *ggad_kind_icon(const GgadDefinition *definition)
{
    if (!definition)
        return "ggad-model-class-symbolic";
    if (definition->kind == GGAD_DEFINITION_ATOMIC)
        return "ggad-model-atomic-symbolic";
    return definition->kind == GGAD_DEFINITION_COUPLED ? "ggad-model-coupled-symbolic" : "ggad-model-cells-symbolic";
}

const char *ggad_kind_title(const GgadDefinition *definition)
{
    if (!definition)
        return _("Class");
    if (definition->kind == GGAD_DEFINITION_ATOMIC)
        return _("Atomic Model");
    return definition->kind == GGAD_DEFINITION_COUPLED ? _("Coupled Model") : _("Cell Space");
}

GgadDefinitionKind ggad_kind_named(const char *name)
{
    if (g_str_equal(name, "atomic"))
        return GGAD_DEFINITION_ATOMIC;
    return g_str_equal(name, "cells") ? GGAD_DEFINITION_CELL_SPACE : GGAD_DEFINITION_COUPLED;
}
