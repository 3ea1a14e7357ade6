#include "engine/formats/ma/instance.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#include "engine/formats/ma/ignored-text.h"
#include "engine/formats/text/comment.h"
#include "engine/model/names.h"

/* CD++ reads only the first word of a value, and old files have remarks after it. */
static void drop_remark(const GgadMaInstanceReader *reader, const GgadComponent *component, const char *key,
                        GString *value)
{
    const GgadClass *class = ggad_registry_class(reader->project->registry, component->class_name);
    const GgadClassParameter *parameter = class ? ggad_class_parameter(class, key) : NULL;
    g_autofree char *first = g_strndup(value->str, strcspn(value->str, " "));
    GgadSetting unused;
    g_autofree char *whole_refused = parameter ? ggad_class_parameter_parse(parameter, value->str, &unused) : NULL;
    g_autofree char *first_refused = whole_refused ? ggad_class_parameter_parse(parameter, first, &unused) : NULL;
    if (!whole_refused || first_refused || (parameter->type == GGAD_PARAMETER_TIME && !strchr(first, ':')))
        return;
    ggad_ma_warn_of_rest(reader->cursor->place, first, reader->diagnostics);
    g_string_assign(value, first);
}

/* The first of a repeated key holds, as in CD++. */
static void add_parameter(const GgadMaInstanceReader *reader, GgadComponent *component)
{
    const GgadMaCursor *settings = reader->cursor;
    const GgadParameter *earlier = ggad_component_parameter(component, settings->key->str);
    const char *value = settings->word->str;
    if (!component->class_name && *value == '{' && !strchr(value, '}'))
        ggad_error(reader->diagnostics, settings->place, _("the value of '%s' starts with '{'; end it with '}'"),
                   settings->key->str);
    else if (!earlier)
        ggad_component_set_parameter(component, settings->key->str, settings->word->str)->line = settings->place.line;
    else if (!ggad_name_equal(earlier->value, settings->word->str))
        ggad_ma_warn_of_repeat(settings, reader->diagnostics);
}

/* Reads the section of a class or of an atomic model, in which `model_key` (nullable) names the model. Returns whether
 * it does. */
static bool read_values(const GgadMaInstanceReader *reader, GgadComponent *component, const GgadMaSection *section,
                        const char *model_key)
{
    GgadMaCursor *settings = reader->cursor;
    const GgadMaResolver *resolver = reader->resolver;
    g_autofree char *model = NULL;
    if (section)
        ggad_comment_join(&component->element.comment, ggad_ma_section_comment(section));
    ggad_ma_warn_of_keyless(settings, section, reader->diagnostics);
    for (ggad_ma_cursor_start(settings, section); ggad_ma_next_key(settings);) {
        ggad_ma_rest(settings);
        ggad_comment_join(&component->element.comment, ggad_ma_take_comment(settings));
        const char *value = settings->word->str;
        if (!model_key || !ggad_ma_key_is(settings, model_key)) {
            if (!model_key && *value != '{' && strchr(value, ' '))
                drop_remark(reader, component, settings->key->str, settings->word);
            add_parameter(reader, component);
        } else if (model && !ggad_name_equal(model, value)) {
            ggad_ma_warn_of_repeat(settings, reader->diagnostics);
        } else if (!model && *value) {
            model = g_strdup(value);
            component->definition = (ggad_ma_key_is(settings, "source") ? resolver->atomic
                                     : ggad_ma_key_is(settings, GGAD_MA_LIBRARY_KEY)
                                         ? resolver->library
                                         : resolver->nested)(resolver->data, model, settings->place);
            /* A box whose model is missing remembers which it was. */
            if (component->definition == GGAD_NO_ID)
                add_parameter(reader, component);
        }
    }
    return model != NULL;
}

/* A coupled model or a cell space of the component's own name. In a section that defines the model too, only the values
 * in braces are the instance's, since they are about the model around it. */
static void read_namesake(const GgadMaInstanceReader *reader, GgadComponent *component, const GgadMaSection *section,
                          GgadPlace place)
{
    const GgadMaResolver *resolver = reader->resolver;
    GgadMaCursor *settings = reader->cursor;
    component->definition = resolver->nested(resolver->data, component->element.name, place);
    const bool defines = resolver->sections_define && section && !strchr(ggad_ma_section_name(section), '@');
    const GgadDefinition *model = defines ? ggad_project_definition(reader->project, component->definition) : NULL;
    if (defines && (!model || model->variables->len == 0))
        return;
    for (ggad_ma_cursor_start(settings, section); ggad_ma_next_key(settings);) {
        ggad_ma_rest(settings);
        if (!defines || (settings->word->str[0] == '{' &&
                         ggad_definition_find_named(model, GGAD_ELEMENT_VARIABLE, settings->key->str)))
            add_parameter(reader, component);
    }
}

/* A value in braces in a model's own section is for the instance that has the section's name. Another instance that
 * has no other value would silently get 0. */
static void warn_of_unset_parameters(const GgadMaInstanceReader *reader, const GgadComponent *component,
                                     const GgadMaSection *section)
{
    GgadMaCursor *cursor = reader->cursor;
    const GgadDefinition *model = ggad_project_definition(reader->project, component->definition);
    ggad_ma_find_key(cursor, section, GGAD_MA_DEFINITION_KEY);
    ggad_ma_rest(cursor);
    const GgadMaSection *defining = model ? ggad_ma_section(reader->text, cursor->word->str) : NULL;
    GGAD_EACH(const GgadVariable, parameter, defining ? model->variables : NULL) {
        const char *name = parameter->element.name;
        if (!*parameter->value.text && !ggad_component_parameter(component, name) &&
            ggad_ma_find_key(cursor, defining, name) && ggad_ma_next_word(cursor))
            ggad_warn_if_room(reader->diagnostics, cursor->place,
                              _("this value of '%s' does not apply to '%s'; write it in the section [%s]"), name,
                              component->element.name, component->element.name);
    }
}

/* The key that names the component's model, or NULL. Older files may use "library" and "definition" for other things,
 * so these count only in a section that says in no older way what it is. */
static const char *find_model_key(GgadMaCursor *cursor, const GgadMaSection *section, bool scripted)
{
    const char *newer = NULL;
    for (ggad_ma_cursor_start(cursor, section); ggad_ma_next_key(cursor);) {
        if (ggad_ma_key_is(cursor, "source"))
            return scripted ? "source" : NULL;
        if (ggad_ma_key_is(cursor, "components") || (!scripted && ggad_ma_key_is(cursor, "type")))
            return NULL;
        if (!newer && ggad_ma_key_is(cursor, GGAD_MA_LIBRARY_KEY))
            newer = ggad_ma_next_word(cursor) ? GGAD_MA_LIBRARY_KEY : NULL;
        else if (!newer && ggad_ma_key_is(cursor, GGAD_MA_DEFINITION_KEY))
            newer = ggad_ma_next_word(cursor) ? GGAD_MA_DEFINITION_KEY : NULL;
    }
    return newer;
}

bool ggad_ma_section_names_a_model(GgadMaCursor *cursor, const GgadMaSection *section)
{
    return find_model_key(cursor, section, false) != NULL;
}

void ggad_ma_read_instance(const GgadMaInstanceReader *reader, GgadComponent *component, const GgadMaSection *section,
                           const char *class, GgadPlace place)
{
    const char *name = component->element.name;
    const bool scripted = class && ggad_name_equal(class, GGAD_SCRIPT_CLASS);
    const char *model_key = !class || scripted ? find_model_key(reader->cursor, section, scripted) : NULL;
    if (class && !scripted) {
        component->class_name = g_strdup(class);
        read_values(reader, component, section, NULL);
    } else if (!class && !model_key) {
        read_namesake(reader, component, section, place);
    } else if (!read_values(reader, component, section, model_key ? model_key : "source")) {
        ggad_error(reader->diagnostics, place,
                   _("'%s' has no source; add a section [%s] with the line 'source : %s.cdd'"), name, name, name);
    } else if (reader->resolver->sections_define && g_strcmp0(model_key, GGAD_MA_DEFINITION_KEY) == 0) {
        warn_of_unset_parameters(reader, component, section);
    }
    /* What could not be found stays as a box, so that its links survive. */
    if (component->definition == GGAD_NO_ID && !component->class_name)
        component->class_name = g_strdup(GGAD_SCRIPT_CLASS);
}
