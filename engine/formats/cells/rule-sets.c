#include "engine/formats/cells/rule-sets.h"

#include "engine/formats/cells/rule-text.h"
#include "engine/model/names.h"

static void rename_else(GgadRuleSet *set, const char *from, const char *to)
{
    g_auto(GgadRuleText) parts;
    ggad_rule_text_init(&parts, set->text);
    g_autofree char *other = g_strndup(set->text + parts.other.offset, parts.other.length);
    if (!ggad_name_equal(other, from))
        return;
    g_autofree char *old = set->text;
    set->text =
        g_strdup_printf("%.*s%s%s", (int)parts.other.offset, old, to, old + parts.other.offset + parts.other.length);
}

/* A NULL name removes the zones and links. */
static void redirect(GgadCellSpace *space, const char *from, const char *to)
{
    if (space->default_rules && ggad_name_equal(space->default_rules, from))
        ggad_string_set(&space->default_rules, to);
    for (guint i = space->zones->len; i-- > 0;) {
        GgadZone *zone = &g_array_index(space->zones, GgadZone, i);
        if (ggad_name_equal(zone->rules, from))
            ggad_string_set(&zone->rules, to);
        if (!zone->rules)
            g_array_remove_index(space->zones, i);
    }
    ggad_space_rename_other(space, GGAD_CELL_REACTION, from, to);
}

void ggad_rule_set_rename(GgadCellSpace *space, guint32 index, const char *name)
{
    g_autofree char *old = ggad_space_rules(space, index)->name;
    ggad_space_rules(space, index)->name = g_strdup(name);
    redirect(space, old, name);
    GGAD_EACH_IN(GgadRuleSet, set, space->rule_sets)
        rename_else(set, old, name);
}

void ggad_rule_set_remove(GgadCellSpace *space, guint32 index)
{
    const bool usual = ggad_space_find_rules(space, space->default_rules) == index;
    redirect(space, ggad_space_rules(space, index)->name, NULL);
    g_array_remove_index(space->rule_sets, index);
    if (usual && space->rule_sets->len > 0)
        space->default_rules = g_strdup(ggad_space_rules(space, 0)->name);
}
