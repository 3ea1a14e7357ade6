#include "ui/panels/tests/coverage.h"

#include <glib/gi18n-lib.h>

#include "ui/panels/kit/panel.h"

#define MAX_LISTED 200U
#define LINE_CHARACTERS 60

G_DECLARE_FINAL_TYPE(GgadCoverage, ggad_coverage, GGAD, COVERAGE, GgadPanel)

typedef struct {
    GgadId definition, transition;
} Listed;

struct _GgadCoverage {
    GgadPanel base;
    GgadTestRunner *runner;
    GtkWidget *button, *mark, *heading, *list;
    GArray *listed; /* Listed, for each row that can be activated */
};

G_DEFINE_FINAL_TYPE(GgadCoverage, ggad_coverage, GGAD_TYPE_PANEL)

static void update(GgadCoverage *self)
{
    guint total = 0;
    GHashTable *untested = ggad_test_runner_untested(self->runner, &total);
    const bool marked = gtk_check_button_get_active(GTK_CHECK_BUTTON(self->mark));
    ggad_document_set_untested(self->base.document, marked ? untested : NULL);
    gtk_widget_set_visible(GTK_WIDGET(self), untested && total > 0);
    if (!untested)
        return;
    g_autofree char *text = g_strdup_printf(ngettext("%u of %u transition taken", "%u of %u transitions taken", total),
                                            total - g_hash_table_size(untested), total);
    gtk_menu_button_set_label(GTK_MENU_BUTTON(self->button), text);
    ggad_widget_set_name(self->button, text);
    gtk_label_set_text(GTK_LABEL(self->heading), g_hash_table_size(untested) > 0
                                                     ? _("No test took these transitions")
                                                     : _("The tests took every transition"));
}

static void list_transition(GgadCoverage *self, const GgadDefinition *definition, const GgadTransition *transition)
{
    g_autofree char *text = ggad_untested_text(definition, transition);
    GtkWidget *label = ggad_paragraph_new(text, NULL);
    g_object_set(label, "width-chars", LINE_CHARACTERS, "max-width-chars", LINE_CHARACTERS, NULL);
    GtkWidget *row = g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", label, NULL);
    const Listed listed = {definition->id, transition->element.id};
    g_array_append_val(self->listed, listed);
    gtk_list_box_append(GTK_LIST_BOX(self->list), row);
}

static void fill_list(GgadCoverage *self)
{
    guint total = 0, listed = 0;
    GHashTable *untested = ggad_test_runner_untested(self->runner, &total);
    ggad_container_clear(self->list);
    g_array_set_size(self->listed, 0);
    GGAD_EACH(const GgadDefinition, definition, untested ? ggad_view_project(self->base.view)->definitions : NULL)
        GGAD_EACH(const GgadTransition, transition, definition->transitions)
            if (g_hash_table_contains(untested, GUINT_TO_POINTER(transition->element.id)) && listed++ < MAX_LISTED)
                list_transition(self, definition, transition);
    if (listed > MAX_LISTED) {
        g_autofree char *more = ggad_and_more(listed - MAX_LISTED);
        gtk_list_box_append(GTK_LIST_BOX(self->list), g_object_new(GTK_TYPE_LIST_BOX_ROW, "activatable", FALSE, "child",
                                                                   ggad_label_new(more, "dim-label"), NULL));
    }
    gtk_widget_set_visible(gtk_widget_get_ancestor(self->list, GTK_TYPE_SCROLLED_WINDOW), listed > 0);
}

static void reveal(GgadCoverage *self, GtkListBoxRow *row)
{
    const Listed listed = g_array_index(self->listed, Listed, gtk_list_box_row_get_index(row));
    gtk_menu_button_popdown(GTK_MENU_BUTTON(self->button));
    ggad_view_reveal(self->base.view, listed.definition, listed.transition, GGAD_FIELD_NONE);
}

static void finalize(GObject *object)
{
    g_object_unref(GGAD_COVERAGE(object)->runner);
    g_array_unref(GGAD_COVERAGE(object)->listed);
    G_OBJECT_CLASS(ggad_coverage_parent_class)->finalize(object);
}

static void ggad_coverage_class_init(GgadCoverageClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
}

static void ggad_coverage_init(GgadCoverage *self)
{
    self->listed = g_array_new(FALSE, FALSE, sizeof(Listed));
    self->heading = ggad_label_new("", "heading");
    self->list = g_object_new(GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_NONE, NULL);
    gtk_widget_add_css_class(self->list, "navigation-sidebar");
    g_signal_connect_swapped(self->list, "row-activated", G_CALLBACK(reveal), self);
    GtkWidget *scroller = ggad_scroller_new(self->list);
    g_object_set(scroller, "propagate-natural-height", TRUE, "propagate-natural-width", TRUE, "max-content-height", 280,
                 NULL);
    self->mark = gtk_check_button_new_with_label(_("Mark untested transitions on the drawing"));
    gtk_check_button_set_active(GTK_CHECK_BUTTON(self->mark), TRUE);
    g_signal_connect_swapped(self->mark, "toggled", G_CALLBACK(update), self);

    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 6);
    gtk_box_append(GTK_BOX(box), self->heading);
    gtk_box_append(GTK_BOX(box), scroller);
    gtk_box_append(GTK_BOX(box), self->mark);
    GtkWidget *popover = g_object_new(GTK_TYPE_POPOVER, "child", box, NULL);
    g_signal_connect_swapped(popover, "show", G_CALLBACK(fill_list), self);
    self->button =
        g_object_new(GTK_TYPE_MENU_BUTTON, "popover", popover, "has-frame", FALSE, "direction", GTK_ARROW_UP, NULL);
    adw_bin_set_child(ADW_BIN(self), self->button);
}

GtkWidget *ggad_coverage_button_new(GgadView *view, GgadTestRunner *runner)
{
    GgadCoverage *self = ggad_panel_new(ggad_coverage_get_type(), view, NULL);
    gtk_widget_set_visible(GTK_WIDGET(self), FALSE);
    self->runner = g_object_ref(runner);
    ggad_panel_follow(self, runner, "changed", update);
    return GTK_WIDGET(self);
}
