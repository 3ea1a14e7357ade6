#include "ui/panels/source/completion.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#include "engine/model/cells/vocabulary.h"
#include "engine/model/names.h"
#include "ui/canvas/field.h"

G_DECLARE_FINAL_TYPE(GgadProposal, ggad_proposal, GGAD, PROPOSAL, GObject)

struct _GgadProposal {
    GObject parent_instance;
    char *word, *insertion, *meaning;
};

G_DEFINE_FINAL_TYPE_WITH_CODE(GgadProposal, ggad_proposal, G_TYPE_OBJECT,
                              G_IMPLEMENT_INTERFACE(GTK_SOURCE_TYPE_COMPLETION_PROPOSAL, NULL))

static void ggad_proposal_finalize(GObject *object)
{
    GgadProposal *self = GGAD_PROPOSAL(object);
    g_free(self->word);
    g_free(self->insertion);
    g_free(self->meaning);
    G_OBJECT_CLASS(ggad_proposal_parent_class)->finalize(object);
}

static void ggad_proposal_class_init(GgadProposalClass *class)
{
    G_OBJECT_CLASS(class)->finalize = ggad_proposal_finalize;
}

static void ggad_proposal_init(GgadProposal *self)
{
}

typedef struct {
    GListStore *proposals;
    char *typed;       /* in lower case */
    GHashTable *words; /* those offered so far */
} Offering;

static void offer(const Offering *offering, const char *word, const char *suffix, const char *meaning)
{
    g_autofree char *folded = ggad_name_fold(word);
    bool completes = g_str_has_prefix(folded, offering->typed) && !g_str_equal(folded, offering->typed);
    if (!completes || !g_hash_table_add(offering->words, g_steal_pointer(&folded)))
        return;
    g_autoptr(GgadProposal) proposal = g_object_new(ggad_proposal_get_type(), NULL);
    proposal->word = g_strdup(word);
    proposal->insertion = g_strconcat(word, suffix, NULL);
    proposal->meaning = g_strdup(meaning);
    g_list_store_append(offering->proposals, proposal);
}

static void offer_elements(const Offering *offering, const GPtrArray *elements, const char *meaning)
{
    GGAD_EACH(const GgadElement, element, elements)
        offer(offering, element->name, "", meaning);
}

static void offer_words(const Offering *offering, const char *words, const char *suffix)
{
    g_auto(GStrv) split = g_strsplit(words, " ", -1);
    for (char **word = split; *word; word++)
        offer(offering, *word, suffix, _("keyword"));
}

static void offer_atomic(const Offering *offering, const GgadProject *project, const GgadDefinition *definition,
                         bool first_word)
{
    offer_elements(offering, definition->states, _("state"));
    offer_elements(offering, definition->variables, _("variable"));
    if (first_word) {
        offer_words(offering, "in out var list state initial int ext unmatched confluent", ": ");
        return;
    }
    offer_elements(offering, definition->ports, _("port"));
    const GgadFunction *function = NULL;
    for (guint i = 0; (function = ggad_registry_function_at(project->registry, i)); i++) {
        g_autofree char *meaning = function->arity ? g_strdup_printf("(%s)", function->arguments) : g_strdup("");
        offer(offering, function->name, function->arity ? "(" : "", meaning);
    }
    offer_words(offering, "push pop clear", "(");
    offer_words(offering, "keep infinite ignore internal-first external-first external-only", "");
}

static void offer_coupled(const Offering *offering, const GgadProject *project, const GgadDefinition *definition,
                          bool first_word)
{
    if (first_word) {
        offer_words(offering, "components in out link source", " : ");
        return;
    }
    offer_elements(offering, definition->components, _("component"));
    offer_elements(offering, definition->ports, _("port"));
    GGAD_EACH(const GgadComponent, component, definition->components) {
        for (GgadDirection direction = GGAD_INPUT; direction <= GGAD_OUTPUT; direction++) {
            g_autoptr(GPtrArray) ports = ggad_project_component_ports(project, definition, component, direction);
            GGAD_EACH(const char, port, ports)
                offer(offering, port, "@", _("port"));
        }
    }
    GGAD_EACH(const GgadDefinition, other, project->definitions)
        offer(offering, other->name, "", _("model"));
    const GgadClass *class = NULL;
    for (guint i = 0; (class = ggad_registry_class_at(project->registry, i)); i++)
        offer(offering, class->name, "", _("class"));
}

static void offer_space(const Offering *offering, const GgadDefinition *definition, bool first_word)
{
    if (first_word) {
        offer_words(offering, "rule else", " : ");
        return;
    }
    GGAD_EACH_IN(const GgadCellLayer, layer, definition->space->layers)
        if (layer->name)
            offer(offering, layer->name, "", layer->kind == GGAD_LAYER_PORT ? _("port") : _("variable"));
    for (GgadCellWord word = GGAD_FIRST_FUNCTION; word < GGAD_WORD_COUNT; word++)
        offer(offering, ggad_cell_words[word].name, *ggad_cell_words[word].arguments ? "(" : "", "");
    offer_words(offering, "thisport", "");
}

static void fill(GListStore *proposals, GgadView *view, GtkSourceCompletionContext *context)
{
    g_list_store_remove_all(proposals);
    GtkTextIter start;
    GtkTextIter end;
    const GgadDefinition *definition = ggad_view_definition(view);
    if (!definition)
        return;
    gtk_source_completion_context_get_bounds(context, &start, &end);
    GtkTextIter line = start;
    gtk_text_iter_set_line_offset(&line, 0);
    g_autofree char *before = g_strstrip(gtk_text_iter_get_text(&line, &start));
    g_autofree char *word = gtk_text_iter_get_text(&start, &end);
    g_autofree char *typed = ggad_name_fold(word);
    bool asked =
        gtk_source_completion_context_get_activation(context) == GTK_SOURCE_COMPLETION_ACTIVATION_USER_REQUESTED;
    if (strpbrk(before, "%#") || (!*typed && !asked))
        return;

    g_autoptr(GHashTable) words = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    Offering offering = {proposals, typed, words};
    if (definition->kind == GGAD_DEFINITION_ATOMIC)
        offer_atomic(&offering, ggad_view_project(view), definition, !*before);
    else if (definition->space)
        offer_space(&offering, definition, !*before);
    else
        offer_coupled(&offering, ggad_view_project(view), definition, !*before);
}

G_DECLARE_FINAL_TYPE(GgadSourceCompleter, ggad_source_completer, GGAD, SOURCE_COMPLETER, GObject)

struct _GgadSourceCompleter {
    GObject parent_instance;
    GgadView *view;
};

static void refilter(GtkSourceCompletionProvider *provider, GtkSourceCompletionContext *context, GListModel *model)
{
    fill(G_LIST_STORE(model), ((GgadSourceCompleter *)provider)->view, context);
}

static GListModel *populate(GtkSourceCompletionProvider *provider, GtkSourceCompletionContext *context, GError **error)
{
    GListModel *proposals = G_LIST_MODEL(g_list_store_new(GTK_SOURCE_TYPE_COMPLETION_PROPOSAL));
    refilter(provider, context, proposals);
    return proposals;
}

static void display(GtkSourceCompletionProvider *provider, GtkSourceCompletionContext *context,
                    GtkSourceCompletionProposal *proposal, GtkSourceCompletionCell *cell)
{
    GtkSourceCompletionColumn column = gtk_source_completion_cell_get_column(cell);
    if (column == GTK_SOURCE_COMPLETION_COLUMN_TYPED_TEXT)
        gtk_source_completion_cell_set_text(cell, GGAD_PROPOSAL(proposal)->word);
    else
        gtk_source_completion_cell_set_text(
            cell, column == GTK_SOURCE_COMPLETION_COLUMN_AFTER ? GGAD_PROPOSAL(proposal)->meaning : NULL);
}

static void activate(GtkSourceCompletionProvider *provider, GtkSourceCompletionContext *context,
                     GtkSourceCompletionProposal *proposal)
{
    GtkTextBuffer *buffer = GTK_TEXT_BUFFER(gtk_source_completion_context_get_buffer(context));
    GtkTextIter start;
    GtkTextIter end;
    gtk_source_completion_context_get_bounds(context, &start, &end);
    ggad_field_type_text(buffer, gtk_text_iter_get_offset(&start), gtk_text_iter_get_offset(&end),
                         GGAD_PROPOSAL(proposal)->insertion);
}

static void provider_init(GtkSourceCompletionProviderInterface *interface)
{
    interface->populate = populate;
    interface->refilter = refilter;
    interface->display = display;
    interface->activate = activate;
}

G_DEFINE_FINAL_TYPE_WITH_CODE(GgadSourceCompleter, ggad_source_completer, G_TYPE_OBJECT,
                              G_IMPLEMENT_INTERFACE(GTK_SOURCE_TYPE_COMPLETION_PROVIDER, provider_init))

static void ggad_source_completer_finalize(GObject *object)
{
    g_object_unref(GGAD_SOURCE_COMPLETER(object)->view);
    G_OBJECT_CLASS(ggad_source_completer_parent_class)->finalize(object);
}

static void ggad_source_completer_class_init(GgadSourceCompleterClass *class)
{
    G_OBJECT_CLASS(class)->finalize = ggad_source_completer_finalize;
}

static void ggad_source_completer_init(GgadSourceCompleter *self)
{
}

void ggad_source_complete_in(GtkSourceView *editor, GgadView *view)
{
    g_autoptr(GgadSourceCompleter) self = g_object_new(ggad_source_completer_get_type(), NULL);
    self->view = g_object_ref(view);
    gtk_source_completion_add_provider(gtk_source_view_get_completion(editor), GTK_SOURCE_COMPLETION_PROVIDER(self));
}
