/* The words and fields of the project, each in a field that renames it. */
#include <glib/gi18n-lib.h>

#include "engine/formats/vocabulary.h"
#include "ui/panels/inspector/forms.h"

/* The detail is the GgadTermKind, and the key is the present name. */
static char *refuse_term(const GgadFormOffer *offer)
{
    return ggad_rename_term_refusal(offer->project, offer->detail, offer->key, offer->text);
}

static void rename_term(const GgadFormEdit *edit)
{
    ggad_rename_term(edit->project, edit->detail, edit->key, edit->text);
}

/* Returns whether there are any. */
static bool describe_kind(GgadForm *form, GgadTermKind kind, const char *heading, const char *label)
{
    g_auto(GStrv) terms = ggad_project_terms(ggad_view_project(ggad_form_view(form)), kind);
    const guint count = g_strv_length(terms);
    if (count > 0)
        ggad_form_heading(form, heading);
    /* All of them, since there is no other place to rename one. */
    for (guint i = 0; i < count; i++) {
        ggad_form_begin_row(form, terms[i], GGAD_NO_ID);
        ggad_form_settled_entry(form, (GgadFormField){label, rename_term, .detail = kind, .key = terms[i]}, terms[i],
                                refuse_term);
        ggad_form_end_row(form);
    }
    return count > 0;
}

void ggad_describe_terms(GgadForm *form)
{
    const bool words = describe_kind(form, GGAD_TERM_WORD, _("Words"), _("Rename Word"));
    const bool fields = describe_kind(form, GGAD_TERM_FIELD, _("Fields"), _("Rename Field"));
    if (words || fields)
        ggad_form_remark(form, _("Type a new name to change it everywhere in the project."));
}
