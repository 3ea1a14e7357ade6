/* The inspector edits at every key, so it cannot add the names that a text uses as the label editor does. It offers to.
 */
#include <glib/gi18n-lib.h>

#include "ui/document/edit/mentions.h"
#include "ui/panels/inspector/forms.h"

#define MAX_OFFERS 3U

/* The key is the name. */
static void quote(const GgadFormEdit *edit)
{
    g_autoptr(GPtrArray) words = g_ptr_array_new();
    g_ptr_array_add(words, (gpointer)edit->key);
    ggad_element_quote_words(edit->element, words);
}

static GArray *only(const GgadMention *mention)
{
    return g_array_append_vals(g_array_new(FALSE, FALSE, sizeof *mention), mention, 1);
}

static void declare(const GgadFormEdit *edit)
{
    g_autoptr(GArray) undeclared = ggad_undeclared(edit->definition, edit->project->registry, edit->element);
    GGAD_EACH_IN(const GgadMention, mention, undeclared) {
        if (!g_str_equal(mention->name, edit->key))
            continue;
        g_autoptr(GArray) one = only(mention);
        ggad_edit_declare(edit->project, edit->definition->id, one);
    }
}

void ggad_describe_new_names(GgadForm *form, const GgadDefinition *definition, const GgadElement *element)
{
    const GgadProject *project = ggad_view_project(ggad_form_view(form));
    g_autoptr(GPtrArray) words = ggad_unquoted_words(project, definition, element);
    for (guint i = 0; i < MIN(words->len, MAX_OFFERS); i++) {
        const char *word = words->pdata[i];
        g_autofree char *label = g_strdup_printf(_("Write \"%s\" as a word"), word);
        ggad_form_button(form, (GgadFormField){label, quote, element->id, GGAD_ROLE_READ, word}, NULL, true);
    }
    g_autoptr(GArray) undeclared = ggad_undeclared(definition, project->registry, element);
    for (guint i = 0; i < MIN(undeclared->len, MAX_OFFERS); i++) {
        const GgadMention *mention = &g_array_index(undeclared, GgadMention, i);
        g_autoptr(GArray) one = only(mention);
        g_autofree char *what = ggad_describe_undeclared(one);
        /* Translators: followed by something such as: variable “count” */
        g_autofree char *label = g_strdup_printf(_("Add %s"), what);
        ggad_form_button(form, (GgadFormField){label, declare, element->id, mention->role, mention->name}, NULL, true);
    }
}
