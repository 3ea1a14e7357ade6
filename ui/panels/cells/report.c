#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

#include "engine/sim/cells/cells.h"
#include "ui/document/describe.h"
#include "ui/panels/cells/editor-private.h"

#define SEPARATOR "  ·  "

static GgadNumberText value_text(double value)
{
    return isnan(value) ? ggad_cell_value_text(value) : ggad_number_text(value);
}

/* Takes `part`. */
static void add_part(GString *text, char *part)
{
    g_string_append(g_string_append(text, text->len ? SEPARATOR : ""), part);
    g_free(part);
}

static void describe_history(GString *text, const GgadRun *run, GgadNode node, guint32 layer, guint32 cell)
{
    const GgadFiredRule cause = ggad_run_cell_cause(run, node, cell), choice = ggad_run_cell_choice(run, node, cell);
    double coming = 0;
    const GgadTime due = ggad_run_cell_pending(run, node, layer, cell, &coming);
    if (cause.set)
        add_part(text, g_strdup_printf(_("set by rule %u of %s"), cause.number, cause.set->name));
    if (choice.set)
        add_part(text, choice.set == cause.set
                           ? g_strdup_printf(_("rule %u fired last"), choice.number)
                           : g_strdup_printf(_("rule %u of %s fired last"), choice.number, choice.set->name));
    if (due != GGAD_TIME_INFINITE)
        add_part(text, g_strdup_printf(_("becomes %s at %s"), value_text(coming).text, ggad_time_text(due).text));
}

static const char *rules_at(const GgadCellSpace *space, const GgadTuple *cell)
{
    const char *rules = space->default_rules;
    GGAD_EACH_IN(const GgadZone, zone, space->zones) {
        bool inside = true;
        for (guint axis = 0; axis < cell->rank; axis++)
            inside &= zone->low.at[axis] <= cell->at[axis] && cell->at[axis] <= zone->high.at[axis];
        rules = inside ? zone->rules : rules;
    }
    return rules;
}

static void describe_cell(GgadCellEditor *self, GString *text, const GgadTuple *position)
{
    const GgadCellSpace *space = self->definition->space;
    const guint32 cell = ggad_size_index(&space->size, position);
    GgadNode node;
    const GgadRun *run = ggad_cell_editor_run(self, &node);
    g_autofree char *name = ggad_space_value_name(space, self->layer * ggad_size_count(&space->size) + cell);
    g_string_printf(text, "%s = %s", name, value_text(ggad_cell_editor_plane(self).values[cell]).text);
    if (run)
        describe_history(text, run, node, self->layer, cell);
    else if (rules_at(space, position))
        add_part(text, g_strdup_printf(_("follows %s"), rules_at(space, position)));
}

static char *hint_for(GgadCellEditor *self, bool running)
{
    if (self->tool == GGAD_CELL_TOOL_ZONE && ggad_rules_pane_chosen(self->rules))
        return g_strdup_printf(_("Drag a box to make its cells follow %s"), ggad_rules_pane_chosen(self->rules));
    if (self->tool != GGAD_CELL_TOOL_SELECT)
        return g_strdup(_("Drag over the grid to give cells their initial value"));
    return g_strdup(running ? _("Click a cell to see which rule fired") : _("These are the initial values"));
}

static void show_warnings(GgadCellEditor *self, const GgadRun *run)
{
    g_autoptr(GgadDiagnostics) warnings = ggad_diagnostics_new();
    g_autoptr(GString) all = g_string_new(NULL);
    if (run)
        ggad_run_cell_warnings(run, warnings);
    GGAD_EACH(const GgadDiagnostic, warning, warnings) {
        g_autofree char *sentence = ggad_as_sentence(warning->message);
        if (warning->definition == self->definition->id)
            g_string_append_printf(all, "%s%s", all->len ? "\n" : "", sentence);
    }
    g_autofree char *first = g_strndup(all->str, strcspn(all->str, "\n"));
    gtk_label_set_text(GTK_LABEL(self->notice), first);
    gtk_widget_set_tooltip_text(self->notice, all->str);
    gtk_widget_set_visible(self->notice, all->len > 0);
}

void ggad_cell_report_update(GgadCellEditor *self)
{
    GgadNode node;
    const GgadRun *run = ggad_cell_editor_run(self, &node);
    g_autoptr(GString) text = g_string_new(NULL);
    if (self->hovering || self->selected)
        describe_cell(self, text, self->hovering ? &self->hover : &self->cursor);
    else
        add_part(text, hint_for(self, run != NULL));
    gtk_label_set_text(GTK_LABEL(self->report), text->str);
    show_warnings(self, run);

    const guint32 cell = ggad_size_index(&self->definition->space->size, &self->cursor);
    const GgadFiredRule rule = run && self->selected ? ggad_run_cell_choice(run, node, cell) : (GgadFiredRule){0};
    ggad_rules_pane_light(self->rules, rule.set, rule.offset, rule.length);
}
