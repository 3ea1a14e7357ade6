#include "ui/document/edit/arrays.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#include "engine/formats/lexer.h"
#include "ui/document/edit/formulas.h"
#include "ui/document/edit/parameters.h"
#include "ui/document/edit/paths.h"

const GgadComponent *ggad_array_at(const GgadDefinition *coupled, GgadId component)
{
    const GgadComponent *found = ggad_definition_find(coupled, component);
    return found && found->element.kind == GGAD_ELEMENT_COMPONENT && found->copies ? found : NULL;
}

bool ggad_link_has_array(const GgadDefinition *coupled, GgadId link)
{
    const GgadLink *found = ggad_definition_find(coupled, link);
    return found && found->element.kind == GGAD_ELEMENT_LINK &&
           (ggad_array_at(coupled, found->from.component) || ggad_array_at(coupled, found->to.component));
}

/* The token after `phrase`, if that is what stands at `at`, whatever the blanks and the case; otherwise one with no
 * start. */
static GgadToken after_phrase(GgadToken at, const char *phrase)
{
    for (GgadToken wanted = ggad_token_at(phrase); wanted.kind != GGAD_TOKEN_END; wanted = ggad_token_after(wanted)) {
        if (at.length != wanted.length || g_ascii_strncasecmp(at.start, wanted.start, at.length) != 0)
            return (GgadToken){0};
        at = ggad_token_after(at);
    }
    return at;
}

/* Either may be NULL. */
static bool same_text(const char *a, const char *b)
{
    if (!a || !b)
        return a == b;
    const GgadToken rest = after_phrase(ggad_token_at(a), b);
    return rest.start && rest.kind == GGAD_TOKEN_END;
}

bool ggad_copies_are_paired(const char *from_copy, const char *to_copy)
{
    return ggad_text_mentions(from_copy, GGAD_COPY_INDEX) && ggad_text_mentions(to_copy, GGAD_COPY_INDEX);
}

static char *next_in_ring(const GgadComponent *array)
{
    return g_strdup_printf("mod(" GGAD_COPY_INDEX " + 1, %s)", array->copies);
}

GArray *ggad_copy_choices(const GgadDefinition *coupled, const GgadLink *link)
{
    const GgadComponent *from = ggad_array_at(coupled, link->from.component);
    const GgadComponent *to = ggad_array_at(coupled, link->to.component);
    const bool applies[] = {
        [GGAD_COPIES_ALL] = from || to,        [GGAD_COPIES_SAME] = from && to && from != to,
        [GGAD_COPIES_RING] = from && to,       [GGAD_COPIES_ONE] = !from != !to,
        [GGAD_COPIES_EXPRESSION] = from && to,
    };
    GArray *choices = g_array_new(FALSE, FALSE, sizeof(GgadCopyChoice));
    for (GgadCopyChoice choice = 0; choice < G_N_ELEMENTS(applies); choice++)
        if (applies[choice])
            g_array_append_val(choices, choice);
    return choices;
}

const char *ggad_copy_choice_name(GgadCopyChoice choice)
{
    static const char *const names[] = {N_("All copies"), N_("Same index"), N_("Next in a ring"), N_("One copy"),
                                        N_("Expression")};
    return _(names[choice]);
}

GgadCopyChoice ggad_copy_choice_of(const GgadDefinition *coupled, const GgadLink *link)
{
    const GgadComponent *from = ggad_array_at(coupled, link->from.component);
    const GgadComponent *to = ggad_array_at(coupled, link->to.component);
    if (!link->from_copy && !link->to_copy)
        return GGAD_COPIES_ALL;
    if (!from || !to)
        return GGAD_COPIES_ONE;
    if (!same_text(link->from_copy, GGAD_COPY_INDEX))
        return GGAD_COPIES_EXPRESSION;
    g_autofree char *next = next_in_ring(to);
    return same_text(link->to_copy, next)                            ? GGAD_COPIES_RING
           : from != to && same_text(link->to_copy, GGAD_COPY_INDEX) ? GGAD_COPIES_SAME
                                                                     : GGAD_COPIES_EXPRESSION;
}

static void set_ends(const GgadDefinition *coupled, GgadLink *link, const char *from_copy, const char *to_copy)
{
    ggad_string_set(&link->from_copy, ggad_array_at(coupled, link->from.component) ? from_copy : NULL);
    ggad_string_set(&link->to_copy, ggad_array_at(coupled, link->to.component) ? to_copy : NULL);
}

void ggad_link_choose_copies(const GgadDefinition *coupled, GgadLink *link, GgadCopyChoice choice)
{
    if (choice == ggad_copy_choice_of(coupled, link))
        return;
    g_autofree char *next =
        choice == GGAD_COPIES_RING ? next_in_ring(ggad_array_at(coupled, link->to.component)) : NULL;
    /* An expression starts as a line, in which the last copy has no next one. */
    const char *const ends[][2] = {
        [GGAD_COPIES_ALL] = {NULL, NULL},
        [GGAD_COPIES_SAME] = {GGAD_COPY_INDEX, GGAD_COPY_INDEX},
        [GGAD_COPIES_RING] = {GGAD_COPY_INDEX, next},
        [GGAD_COPIES_ONE] = {"0", "0"},
        [GGAD_COPIES_EXPRESSION] = {GGAD_COPY_INDEX, GGAD_COPY_INDEX " + 1"},
    };
    set_ends(coupled, link, ends[choice][0], ends[choice][1]);
}

void ggad_link_type_copy(GgadLink *link, GgadField field, const char *typed)
{
    g_autofree char *text = g_strstrip(g_strdup(typed));
    ggad_string_set(field == GGAD_FIELD_FROM_COPY ? &link->from_copy : &link->to_copy, *text ? text : NULL);
}

static bool repeats(const GgadDefinition *coupled, const GgadLink *link)
{
    GGAD_EACH(const GgadLink, other, coupled->links)
        if (other->element.id != link->element.id && ggad_endpoint_equal(other->from, link->from) &&
            ggad_endpoint_equal(other->to, link->to) && same_text(other->from_copy, link->from_copy) &&
            same_text(other->to_copy, link->to_copy))
            return true;
    return false;
}

char *ggad_link_repeat_refusal(const GgadDefinition *coupled, const GgadLink *link)
{
    return repeats(coupled, link) ? g_strdup(_("Another link joins the same ports and the same copies.")) : NULL;
}

/* An end that has no array loses its copy. An index that is then alone goes through every copy, which needs no text. */
static void fit_ends(const GgadDefinition *coupled, GgadLink *link)
{
    const bool paired = ggad_copies_are_paired(link->from_copy, link->to_copy);
    g_autofree char *from_copy = g_strdup(link->from_copy);
    g_autofree char *to_copy = g_strdup(link->to_copy);
    set_ends(coupled, link, from_copy, to_copy);
    if (paired && !ggad_copies_are_paired(link->from_copy, link->to_copy))
        set_ends(coupled, link, NULL, NULL);
}

static bool keep_copies(const GgadDefinition *coupled, GgadLink *link, const GgadLink *old)
{
    const bool within = link->from.component == link->to.component;
    if (within != (old->from.component == old->to.component))
        return false;
    const GgadCopyChoice had = ggad_copy_choice_of(coupled, old);
    fit_ends(coupled, link);
    /* The ring is now that of another array. */
    if (had == GGAD_COPIES_RING && link->to_copy)
        ggad_link_choose_copies(coupled, link, had);
    return !repeats(coupled, link);
}

char *ggad_link_settle_copies(const GgadDefinition *coupled, GgadLink *link, const GgadLink *old)
{
    if (old && keep_copies(coupled, link, old))
        return NULL;
    const GgadComponent *from = ggad_array_at(coupled, link->from.component);
    const GgadComponent *to = ggad_array_at(coupled, link->to.component);
    const GgadCopyChoice likeliest = !from || !to                          ? GGAD_COPIES_ALL
                                     : from == to                          ? GGAD_COPIES_RING
                                     : same_text(from->copies, to->copies) ? GGAD_COPIES_SAME
                                                                           : GGAD_COPIES_ALL;
    ggad_link_choose_copies(coupled, link, likeliest);
    /* A second link round a ring most likely goes the other way. */
    if (to && from == to && repeats(coupled, link)) {
        g_autofree char *previous = g_strdup_printf("mod(" GGAD_COPY_INDEX " - 1, %s)", to->copies);
        set_ends(coupled, link, GGAD_COPY_INDEX, previous);
    }
    for (guint copy = 0; (from || to) && repeats(coupled, link); copy++) {
        g_autofree char *alone = g_strdup_printf("%u", copy);
        g_autofree char *shifted = g_strdup_printf(GGAD_COPY_INDEX " + %u", copy + 1);
        set_ends(coupled, link, to ? GGAD_COPY_INDEX : alone, from ? shifted : alone);
    }
    return ggad_link_repeat_refusal(coupled, link);
}

/* What goes round a ring is written "mod(..., SIZE)". */
static void follow_size(char **copy, const char *old_size, const char *size)
{
    if (!*copy || !after_phrase(ggad_token_at(*copy), "mod(").start)
        return;
    g_autofree char *ending = g_strdup_printf(", %s)", old_size);
    g_autofree char *followed = NULL;
    for (GgadToken at = ggad_token_at(*copy); !followed && at.kind != GGAD_TOKEN_END; at = ggad_token_after(at))
        if (same_text(at.start, ending))
            followed = g_strdup_printf("%.*s, %s)", (int)(at.start - *copy), *copy, size);
    if (followed)
        ggad_string_set(copy, followed);
}

static bool keep_first_copy(GArray *path, gpointer array)
{
    for (guint i = 1; i < path->len; i++) {
        const GgadId step = g_array_index(path, GgadId, i);
        if (g_array_index(path, GgadId, i - 1) == *(const GgadId *)array && ggad_is_copy_step(step)) {
            g_array_remove_index(path, i);
            return ggad_step_copy(step) == 0;
        }
    }
    return true;
}

static void make_single(GgadProject *project, GgadDefinition *coupled, GgadComponent *array)
{
    const GgadId id = array->element.id;
    g_autoptr(GArray) formulas = ggad_formulas_of(project, &array->element);
    ggad_substitute_index(project, array, "0");
    g_clear_pointer(&array->copies, g_free);
    /* What was "{ i }" needs no braces now. */
    GGAD_EACH_IN(const GgadFormula, formula, formulas) {
        g_autofree char *typed = formula->name ? ggad_typed_value(array, formula->name) : NULL;
        if (typed && g_str_equal(typed, "0"))
            ggad_edit_type_value(project, coupled->id, id, formula->name, typed);
    }
    for (guint i = 0; i < coupled->links->len;) {
        GgadLink *link = coupled->links->pdata[i];
        const bool starts = link->from.component == id, ends = link->to.component == id;
        const bool named_copy = link->from_copy || link->to_copy;
        if (starts || ends)
            fit_ends(coupled, link);
        if ((starts && ends) || ((starts || ends) && named_copy && repeats(coupled, link)))
            ggad_project_remove_element(project, coupled->id, link->element.id);
        else
            i++;
    }
}

void ggad_edit_set_copies(GgadProject *project, GgadId coupled, GgadId component, const char *typed)
{
    g_autofree char *size = g_strstrip(g_strdup(typed));
    const GgadComponent *old = ggad_array_at(ggad_project_definition(project, coupled), component);
    if (g_str_equal(size, old ? old->copies : ""))
        return;
    g_autoptr(GgadProject) before = ggad_project_copy_models(project);
    GgadDefinition *owner = ggad_project_edit(project, coupled);
    GgadComponent *edited = ggad_definition_find(owner, component);
    if (!*size) {
        make_single(project, owner, edited);
        ggad_edit_rewrite_paths(project, before, keep_first_copy, &component);
        return;
    }
    GGAD_EACH(GgadLink, link, old ? owner->links : NULL) {
        if (link->from.component == component)
            follow_size(&link->from_copy, old->copies, size);
        if (link->to.component == component)
            follow_size(&link->to_copy, old->copies, size);
    }
    ggad_string_set(&edited->copies, size);
}
