#include "engine/formats/cells/macros.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#include "engine/formats/textfile.h"
#include "engine/model/limits.h"
#include "engine/model/names.h"

typedef struct {
    const char *path;
    GgadDiagnostics *diagnostics;
    GHashTable *bodies; /* by name; each on one line */
    GString *out;
    guint32 line;
    GHashTable *included; /* a set of names */
    GgadFileList *files;
} Expander;

/* The argument of "#word(argument)" at `at`, or NULL. `end` gets what follows it. */
static char *directive(const char *at, const char *word, const char **end)
{
    if (*at != '#' || g_ascii_strncasecmp(at + 1, word, strlen(word)) != 0)
        return NULL;
    const char *open = at + 1 + strlen(word);
    open += strspn(open, " \t");
    const char *close = open + strcspn(open, ")\n");
    if (*open != '(' || *close != ')')
        return NULL;
    *end = close + 1;
    return g_strstrip(g_strndup(open + 1, (gsize)(close - open - 1)));
}

/* The length of a line's text before its comment. A body is pasted as one line, which a comment would cut short. */
static gsize code_span(const char *line)
{
    const char *at = line, *end = NULL;
    for (; *(at += strcspn(at, "#%\n")) == '#'; at++) {
        g_autofree char *macro = directive(at, "macro", &end);
        if (!macro && (at == line || at[-1] == ' ' || at[-1] == '\t'))
            break;
    }
    return (gsize)(at - line);
}

static void end_macro(const Expander *expander, char **name, GString *body)
{
    if (*name && !g_hash_table_contains(expander->bodies, *name))
        g_hash_table_insert(expander->bodies, g_steal_pointer(name), g_strstrip(g_strdup(body->str)));
    g_clear_pointer(name, g_free);
    g_string_truncate(body, 0);
}

static void collect_macros(const Expander *expander, const char *text)
{
    g_autofree char *name = NULL;
    g_autoptr(GString) body = g_string_new(NULL);
    for (const char *at = text; *(at += strspn(at, " \t\n")); at += strcspn(at, "\n")) {
        char *begun = directive(at, "beginmacro", &at);
        if (begun || g_ascii_strncasecmp(at, "#endmacro", strlen("#endmacro")) == 0) {
            end_macro(expander, &name, body);
            name = begun;
        } else if (name) {
            g_string_append_c(g_string_append_len(body, at, (gssize)code_span(at)), ' ');
        }
    }
    end_macro(expander, &name, body);
}

static void include(const Expander *expander, const char *name)
{
    if (!g_hash_table_add(expander->included, g_strdup(name)))
        return;
    const GgadPlace place = ggad_place_in_file(expander->path, expander->line, 1);
    g_autofree char *path = expander->path ? ggad_file_find(expander->path, name) : NULL;
    g_autofree char *text = path ? ggad_file_list_read(expander->files, path, place, expander->diagnostics) : NULL;
    if (text)
        collect_macros(expander, text);
    else if (!path && ggad_diagnostics_have_room(expander->diagnostics))
        ggad_report_missing_file(expander->diagnostics, GGAD_SEVERITY_WARNING, place, name);
}

/* "#Macro name" and "#include file" are comments, but were hardly meant to be. */
static void warn_of_brackets(const Expander *expander, const char *at)
{
    static const char *const words[] = {"#include", "#Macro"};
    for (gsize i = 0; i < G_N_ELEMENTS(words); i++) {
        const gsize length = strlen(words[i]);
        if (g_ascii_strncasecmp(at, words[i], length) == 0 && ggad_name_span(at + length) == 0)
            ggad_warn_if_room(expander->diagnostics, ggad_place_in_file(expander->path, expander->line, 1),
                              _("this is read as a comment; write it as %s(name)"), words[i]);
    }
}

/* A macro may be used above the line that includes it. Returns whether there is any directive. */
static bool include_all(Expander *expander, const char *text)
{
    bool found = false;
    for (const char *at = text, *end; *(at += strcspn(at, "#%\n")); at++) {
        g_autofree char *file = directive(at, "include", &end);
        g_autofree char *macro = directive(at, "macro", &end);
        if (file)
            include(expander, file);
        else if (!macro && *at == '#')
            warn_of_brackets(expander, at);
        found |= file || macro;
        expander->line += *at == '\n';
        if (*at == '%')
            at += strcspn(at, "\n") - 1;
    }
    return found;
}

static void report_unknown(const Expander *expander, const char *name, GgadPlace place)
{
    GgadSuggestion near = {.wanted = name};
    GHashTableIter macros;
    g_hash_table_iter_init(&macros, expander->bodies);
    for (gpointer known; g_hash_table_iter_next(&macros, &known, NULL);)
        ggad_suggestion_offer(&near, known);
    g_autofree char *mend = ggad_mend(near.best, _("add #include(file) for the file that defines it"));
    ggad_error(expander->diagnostics, place, _("there is no macro '%s'; %s"), name, mend);
}

static void paste(const Expander *expander, const char *name, const char *line, const char *at)
{
    const char *body = g_hash_table_lookup(expander->bodies, name);
    if (body && !strchr(body, '#')) {
        g_string_append(expander->out, body);
        return;
    }
    if (ggad_diagnostics_full(expander->diagnostics))
        return;
    GgadPlace place = ggad_place_in_file(expander->path, expander->line, 1);
    ggad_place_advance(&place, line, (gsize)(at - line));
    if (body)
        ggad_error(
            expander->diagnostics, place,
            _("the macro '%s' uses another macro, which CD++ does not allow; copy the other macro's text into it"),
            name);
    else
        report_unknown(expander, name, place);
}

/* Returns the line's end. */
static const char *expand_line(const Expander *expander, const char *line)
{
    const char *at = line;
    while (*at && *at != '\n' && expander->out->len < GGAD_MAX_FILE_BYTES) {
        const char *start = at;
        g_autofree char *file = directive(start, "include", &at);
        g_autofree char *name = directive(start, "macro", &at);
        if (name) {
            paste(expander, name, line, start);
        } else if (!file) {
            at += 1 + strcspn(at + 1, *at == '%' ? "\n" : "#%\n");
            g_string_append_len(expander->out, start, at - start);
        }
    }
    return at + strcspn(at, "\n");
}

char *ggad_macros_expand(char *text, const char *path, GgadFileList *files, GgadDiagnostics *diagnostics)
{
    g_autoptr(GHashTable) bodies = g_hash_table_new_full(ggad_name_hash, ggad_name_equal, g_free, g_free);
    g_autoptr(GHashTable) included = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    Expander expander = {path, diagnostics, bodies, .line = 1, .included = included, .files = files};
    if (!strchr(text, '#') || !include_all(&expander, text))
        return text;
    g_autofree char *original = text;
    expander.out = g_string_new(NULL);
    expander.line = 1;
    for (const char *at = original; *(at = expand_line(&expander, at)); at++, expander.line++)
        g_string_append_c(expander.out, '\n');
    if (expander.out->len >= GGAD_MAX_FILE_BYTES) {
        ggad_error(diagnostics, ggad_place_in_file(path, 1, 1),
                   _("with its macros expanded, the file is over the limit of %u MB; use fewer macros"),
                   GGAD_MAX_FILE_MEGABYTES);
        g_string_truncate(expander.out, 0);
    }
    return g_string_free(expander.out, FALSE);
}
