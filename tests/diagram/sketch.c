#include "tests/diagram/sketch.h"

#include "engine/formats/label.h"
#include "engine/formats/load.h"

#include <glib/gstdio.h>

GgadProject *sketch_new(GgadDefinitionKind kind)
{
    GgadProject *project = ggad_project_new();
    ggad_project_add_definition(project, kind, "sketch");
    return project;
}

GgadDefinition *sketch_edit(GgadProject *project)
{
    return ggad_project_edit(project, project->top);
}

gpointer sketch_element(GgadProject *project, GgadId id)
{
    return ggad_definition_find(sketch_edit(project), id);
}

GgadId sketch_add(GgadProject *project, GgadElementKind kind, const char *name, double x, double y)
{
    GgadElement *element = ggad_project_add_element(project, sketch_edit(project), kind, name);
    ggad_element_place(element, (GgadPoint){x, y});
    return element->id;
}

GgadId sketch_state(GgadProject *project, const char *name, double x, double y)
{
    return sketch_add(project, GGAD_ELEMENT_STATE, name, x, y);
}

GgadId sketch_transition(GgadProject *project, GgadId source, GgadId target, bool internal, const char *label)
{
    GgadTransition *transition = ggad_project_add_element(project, sketch_edit(project), GGAD_ELEMENT_TRANSITION, NULL);
    transition->source = source;
    transition->target = target;
    transition->internal = internal;
    ggad_label_apply(transition, label);
    return transition->element.id;
}

GgadId sketch_port(GgadProject *project, const char *name, GgadDirection direction, double x, double y)
{
    GgadId id = sketch_add(project, GGAD_ELEMENT_PORT, name, x, y);
    ((GgadPort *)sketch_element(project, id))->direction = direction;
    return id;
}

GgadId sketch_queue(GgadProject *project, const char *name, double x, double y)
{
    GgadId id = sketch_add(project, GGAD_ELEMENT_COMPONENT, name, x, y);
    ggad_string_set(&((GgadComponent *)sketch_element(project, id))->class_name, "Queue");
    return id;
}

GgadId sketch_link(GgadProject *project, GgadId from, const char *from_port, GgadId to, const char *to_port)
{
    GgadLink *link = ggad_project_add_element(project, sketch_edit(project), GGAD_ELEMENT_LINK, NULL);
    ggad_endpoint_set(&link->from, from, from_port);
    ggad_endpoint_set(&link->to, to, to_port);
    return link->element.id;
}

GgadProject *sketch_grid(guint columns, guint rows)
{
    GgadProject *project = sketch_new(GGAD_DEFINITION_ATOMIC);
    guint count = columns * rows;
    g_autofree GgadId *states = g_new(GgadId, count);
    for (guint i = 0; i < count; i++) {
        g_autofree char *name = g_strdup_printf("s%u", i);
        guint column = i % columns, row = i / columns;
        states[i] = sketch_state(project, name, 170.0 * column, 150.0 * row);
    }
    for (guint i = 0; i < count; i++) {
        g_autofree char *guard = g_strdup_printf("x == %u", i), *output = g_strdup_printf("y!%u { n = 0; }", i);
        sketch_transition(project, states[i], states[i % columns + 1 < columns ? i + 1 : i - 1], false, guard);
        sketch_transition(project, states[i], states[i + columns < count ? i + columns : i - columns], true, output);
    }
    return project;
}

GgadProject *sketch_read(const char *coupled, const char *script)
{
    g_autofree char *folder = g_dir_make_tmp("sketch-XXXXXX", NULL);
    g_autofree char *ma = g_build_filename(folder, "top.ma", NULL), *cdd = g_build_filename(folder, "model.cdd", NULL);
    g_assert_true(g_file_set_contents(ma, coupled ? coupled : "", -1, NULL) &&
                  g_file_set_contents(cdd, script, -1, NULL));
    g_autoptr(GgadDiagnostics) diagnostics = ggad_diagnostics_new();
    GgadProject *project = ggad_load(coupled ? ma : cdd, NULL, diagnostics);
    g_assert_true(g_remove(ma) == 0 && g_remove(cdd) == 0 && g_remove(folder) == 0);
    GGAD_EACH(const GgadDiagnostic, problem, diagnostics)
        g_assert_cmpstr(problem->severity == GGAD_SEVERITY_ERROR ? problem->message : NULL, ==, NULL);
    return project;
}

GgadId sketch_named(const GgadProject *project, GgadElementKind kind, const char *name)
{
    const GgadElement *element = ggad_definition_find_named(ggad_project_definition(project, project->top), kind, name);
    g_assert_nonnull(element);
    return element->id;
}
