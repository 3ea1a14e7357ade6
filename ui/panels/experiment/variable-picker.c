#include "ui/panels/experiment/variable-picker.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

#include "engine/formats/script.h"
#include "engine/model/analysis/outline.h"
#include "engine/model/names.h"
#include "engine/model/number.h"
#include "ui/panels/common/widgets.h"

/* A longer list is searched, not read. The other two end the walk of a model that is huge or contains itself. */
#define MAX_LISTED 100U
#define MAX_VISITED 200000U
#define MAX_DEPTH 50U

typedef struct {
    GgadDocument *document;
    GgadVariablePicked picked;
    gpointer owner;
    GtkWidget *popover, *search, *list;
} Picker;

typedef struct {
    const Picker *picker;
    const GgadProject *project;
    const char *wanted;
    GString *path;
    GHashTable *outlines; /* atomic definition -> GgadOutline */
    guint listed, settings, visited;
} Walk;

/* Half the present value, that value, and twice it. */
static char *values_around(const char *value)
{
    double number = 0;
    GgadTime time = 0;
    if (ggad_number_parse(value, &number) && isfinite(number) && number != 0) {
        const double less = number == floor(number) && fabs(number) > 1 ? trunc(number / 2) : number / 2;
        return g_strdup_printf("%s, %s, %s", ggad_number_exact_text(less).text, ggad_number_exact_text(number).text,
                               ggad_number_exact_text(number * 2).text);
    }
    if (ggad_time_parse(value, &time) == GGAD_TIME_OK && time > 0 && time < GGAD_TIME_INFINITE / 2)
        return g_strdup_printf("%s, %s, %s", ggad_time_short_text(time / 2).text, ggad_time_short_text(time).text,
                               ggad_time_short_text(time * 2).text);
    return g_strdup(g_ascii_isalpha(*value) ? value : "0, 1, 2");
}

static bool is_varied(const GgadProject *project, const char *name)
{
    for (guint i = 0; project->sweep && project->sweep->varied[i]; i++) {
        g_autofree char *varied = g_strndup(project->sweep->varied[i], strcspn(project->sweep->varied[i], "="));
        if (ggad_name_equal(varied, name))
            return true;
    }
    return false;
}

/* What no rule changes is most likely meant as a setting, so those come first. */
static void offer(Walk *walk, const char *name, const char *value, bool setting)
{
    g_autofree char *full = g_strconcat(walk->path->str, name, NULL);
    g_autofree char *folded = ggad_name_fold(full);
    if (!strstr(folded, walk->wanted) || is_varied(walk->project, full) || walk->listed++ >= MAX_LISTED)
        return;
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 12);
    GtkWidget *label = ggad_label_new(full, NULL);
    gtk_label_set_ellipsize(GTK_LABEL(label), PANGO_ELLIPSIZE_START);
    gtk_widget_set_hexpand(label, TRUE);
    gtk_box_append(GTK_BOX(box), label);
    gtk_box_append(GTK_BOX(box), ggad_label_new(*value ? value : "0", "dim-label"));
    GtkWidget *row = g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", box, NULL);
    g_autofree char *values = values_around(value);
    g_object_set_data_full(G_OBJECT(row), "varied", g_strconcat(full, "=", values, NULL), g_free);
    gtk_list_box_insert(GTK_LIST_BOX(walk->picker->list), row, setting ? (int)walk->settings++ : -1);
}

static const char *value_for(const GgadComponent *instance, const char *name, const char *fallback)
{
    const GgadParameter *given = instance ? ggad_component_parameter(instance, name) : NULL;
    return given ? given->value : fallback;
}

static void offer_variables(Walk *walk, const GgadDefinition *atomic, const GgadComponent *instance)
{
    GgadOutline *outline = g_hash_table_lookup(walk->outlines, atomic);
    if (!outline) {
        outline = ggad_outline_new(ggad_parse_behaviour(atomic, walk->project->registry, NULL));
        g_hash_table_insert(walk->outlines, (gpointer)atomic, outline);
    }
    GGAD_EACH(const GgadVariable, variable, atomic->variables)
        if (!variable->is_list)
            offer(walk, variable->element.name, value_for(instance, variable->element.name, variable->value.text),
                  !g_hash_table_contains(outline->written, variable));
}

static void offer_parameters(Walk *walk, const GgadComponent *instance)
{
    const GgadClass *class = ggad_registry_class(walk->project->registry, instance->class_name);
    for (const GgadClassParameter *parameter = class ? class->parameters : NULL; parameter && parameter->name;
         parameter++) {
        const char *value = value_for(instance, parameter->name, parameter->fallback);
        if (value)
            offer(walk, parameter->name, value, true);
    }
}

static void visit(Walk *walk, const GgadDefinition *definition, const GgadComponent *instance, guint depth)
{
    if (definition->kind == GGAD_DEFINITION_ATOMIC)
        offer_variables(walk, definition, instance);
    const gsize length = walk->path->len;
    GGAD_EACH(const GgadComponent, component, depth < MAX_DEPTH ? definition->components : NULL) {
        if (walk->listed > MAX_LISTED || ++walk->visited > MAX_VISITED)
            return;
        g_string_append_printf(walk->path, "%s.", component->element.name);
        const GgadDefinition *inner = ggad_project_definition(walk->project, component->definition);
        if (inner)
            visit(walk, inner, component, depth + 1);
        else if (component->class_name)
            offer_parameters(walk, component);
        g_string_truncate(walk->path, length);
    }
}

static void fill(const Picker *picker)
{
    const GgadProject *project = ggad_document_project(picker->document);
    const GgadDefinition *top = ggad_project_definition(project, project->top);
    g_autofree char *wanted = ggad_name_fold(gtk_editable_get_text(GTK_EDITABLE(picker->search)));
    g_autoptr(GString) path = g_string_new(NULL);
    g_autoptr(GHashTable) outlines = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)ggad_outline_free);
    Walk walk = {picker, project, wanted, path, outlines};
    ggad_container_clear(picker->list);
    if (top)
        visit(&walk, top, NULL, 0);
}

static void shown(const Picker *picker)
{
    gtk_editable_set_text(GTK_EDITABLE(picker->search), "");
    fill(picker);
}

static void pick(const Picker *picker, GtkListBoxRow *row)
{
    if (!row)
        return;
    g_autofree char *varied = g_strdup(g_object_get_data(G_OBJECT(row), "varied"));
    gtk_popover_popdown(GTK_POPOVER(picker->popover));
    picker->picked(picker->owner, varied);
}

static void pick_first(const Picker *picker)
{
    pick(picker, gtk_list_box_get_row_at_index(GTK_LIST_BOX(picker->list), 0));
}

GtkWidget *ggad_variable_picker_new(GgadDocument *document, GgadVariablePicked picked, gpointer owner)
{
    Picker *picker = g_new(Picker, 1);
    *picker = (Picker){document, picked, owner, gtk_popover_new(), gtk_search_entry_new(), gtk_list_box_new()};
    ggad_widget_set_name(picker->search, _("Find a variable"));
    gtk_list_box_set_selection_mode(GTK_LIST_BOX(picker->list), GTK_SELECTION_NONE);
    gtk_list_box_set_placeholder(GTK_LIST_BOX(picker->list), ggad_placeholder_new(NULL, _("No Such Variable"), NULL));
    gtk_widget_add_css_class(picker->list, "navigation-sidebar");
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 6);
    gtk_widget_set_size_request(box, 300, 280);
    gtk_box_append(GTK_BOX(box), picker->search);
    gtk_box_append(GTK_BOX(box), ggad_scroller_new(picker->list));
    gtk_popover_set_child(GTK_POPOVER(picker->popover), box);

    g_signal_connect_swapped(picker->popover, "show", G_CALLBACK(shown), picker);
    g_signal_connect_swapped(picker->search, "changed", G_CALLBACK(fill), picker);
    g_signal_connect_swapped(picker->search, "activate", G_CALLBACK(pick_first), picker);
    g_signal_connect_swapped(picker->search, "stop-search", G_CALLBACK(gtk_popover_popdown), picker->popover);
    g_signal_connect_swapped(picker->list, "row-activated", G_CALLBACK(pick), picker);

    GtkWidget *button = g_object_new(GTK_TYPE_MENU_BUTTON, "label", _("Vary a Variable"), "direction", GTK_ARROW_UP,
                                     "popover", picker->popover, NULL);
    ggad_widget_set_name(button, _("Vary a Variable"));
    g_object_set_data_full(G_OBJECT(button), "picker", picker, g_free);
    return button;
}
