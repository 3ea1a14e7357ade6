/* Carries a drawing from one copy of a definition to another. */
#include "ui/diagram/layout.h"
#include "ui/diagram/layout/graph.h"

void ggad_layout_copy(GgadDefinition *to, const GgadDefinition *from)
{
    g_autoptr(GHashTable) originals = ggad_elements_by_id(from);
    for (GgadElementKind kind = 0; kind < GGAD_ELEMENT_KIND_COUNT && to != from; kind++) {
        GGAD_EACH(GgadElement, element, ggad_definition_elements(to, kind)) {
            GgadElement *original = g_hash_table_lookup(originals, GUINT_TO_POINTER(element->id));
            if (!original || original->kind != kind)
                continue;
            element->placed = original->placed;
            element->position = original->position;
            GArray **bends = ggad_element_bends(element);
            if (bends)
                g_clear_pointer(bends, g_array_unref);
            ggad_element_copy_bends(element, original);
        }
    }
}
