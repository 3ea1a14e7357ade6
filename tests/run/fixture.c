#include "tests/run/fixture.h"

#include "engine/formats/ev.h"
#include "engine/formats/load.h"
#include "engine/model/number.h"
#include "ui/document/storage.h"
#include "ui/run/instance.h"
#include "ui/run/trace/wording.h"

#include <glib/gstdio.h>

GgadScenario *scenario_of(const GgadProject *project)
{
    return ggad_project_scenario(project, project->scenario);
}

GgadProject *load_files(const char *name, ...)
{
    g_autofree char *folder = g_dir_make_tmp("ggad-run-XXXXXX", NULL);
    g_autoptr(GPtrArray) paths = g_ptr_array_new_with_free_func(g_free);
    const char *inputs = "";
    va_list files;
    va_start(files, name);
    for (; name; name = va_arg(files, const char *)) {
        const char *text = va_arg(files, const char *);
        g_ptr_array_add(paths, g_build_filename(folder, name, NULL));
        g_assert_true(g_file_set_contents_full(g_ptr_array_index(paths, paths->len - 1), text, -1, 0, 0600, NULL));
        inputs = g_str_equal(name, "inputs.ev") ? text : inputs;
    }
    va_end(files);

    g_autoptr(GgadDiagnostics) diagnostics = ggad_diagnostics_new();
    GgadProject *project = ggad_load(g_ptr_array_index(paths, 0), NULL, diagnostics);
    assert_text(ggad_diagnostics_format(diagnostics), "");
    if (!scenario_of(project))
        ggad_project_add_scenario(project, "main");
    g_assert_true(ggad_ev_parse(scenario_of(project), inputs, "inputs.ev", NULL));
    GGAD_EACH(const char, path, paths) {
        g_remove(path);
    }
    g_rmdir(folder);
    return project;
}

GgadProject *shop_project(void)
{
    return load_files("shop.ma",
                      "[top]\ncomponents: source@GGad hall\nin: job echo spare\nout: done echoed\n"
                      "Link: out@source in@hall\nLink: job in@hall\nLink: out@hall done\nLink: echo echoed\n"
                      "[source]\nsource: source.cdd\n"
                      "[hall]\ncomponents: desk\nin: in\nout: out\nLink: in in@desk\nLink: out@desk out\n"
                      "[desk]\ncomponents: server@GGad\nin: in\nout: out\nLink: in in@server\nLink: out@server out\n"
                      "[server]\nsource: server.cdd\n",
                      "source.cdd",
                      "[Source]\nout: out\nvar: n\nstate: wait send\ninitial: wait\n"
                      "int: wait send { n = n + 1; }\nint: send wait out!n\nwait: randint(0, 3)\nsend: 0\n",
                      "server.cdd",
                      "[Server]\nin: in\nout: out\nvar: served\nlist: jobs\nstate: idle busy check\ninitial: idle\n"
                      "ext: idle busy any(in) { push(jobs, in); }\n"
                      "ext: busy busy any(in) keep { push(jobs, in); }\n"
                      "ext: check check any(in) keep { push(jobs, in); }\n"
                      "int: busy check out!first(jobs) { pop(jobs); served = served + 1; }\n"
                      "int: check busy [len(jobs) > 0]\nint: check idle\n"
                      "idle: infinite\nbusy: randint(1, 4) / 2\ncheck: 0\n",
                      "inputs.ev", "2 job 100\n2 job 101\n2.25 spare 1\n3.25 echo 7\n9 job 102\n9 echo 8\n", NULL);
}

GgadProject *stations_project(void)
{
    return load_files(
        "stations.ma",
        "[top]\nvar: n pace\nn: 3\npace: 2\ncomponents: source@GGad s[n]@GGad\nin: job\nout: done mood\n"
        "link: job@source job@s\nlink: job job@s\nlink: done@s done\nlink: mood@source mood\n"
        "[source]\nsource: source.cdd\n[s]\nsource: station.cdd\nid: { i }\nservice: { pace * j.size + i }\n",
        "source.cdd",
        "[Source]\nout: job mood\nvar: k feeling last\nstate: odd even\ninitial: odd\nodd: 1\neven: 1\n"
        "int: odd even job[mod(k, 3)]!(id = k, size = 1, colour = \"red\") mood!\"calm\""
        " { k += 1; feeling = \"calm\"; last = (half = floor(k / 4)); }\n"
        "int: even odd job[mod(k, 3)]!(id = k, size = 2, colour = \"blue\") mood!\"keen\""
        " { k += 1; last = (half = floor(k / 4)); }\n",
        "station.cdd",
        "[Station]\nsimultaneous: each\nin: job\nout: done\nvar: id\nlist: line serving\n"
        "function: service(j) = 1\nstate: working starting\ninitial: working\n"
        "working: if(len(serving) > 0, max(0, first(serving).due - now), infinite)\nstarting: 0\n"
        "ext: * starting any(job) { push(line, job); }\n"
        "int: working starting done!with(first(serving).item, by = id) { pop(serving); }\n"
        "int: starting starting [len(line) > 0 and len(serving) < 1]"
        " { let w = pop(line); push(serving, (item = w, due = now + service(w))); }\n"
        "int: starting working\n",
        "inputs.ev",
        "6.5 job.id 100\n6.5 job.size 0.25\n6.5 job.id 101\n6.5 job.size 0.5\n6.5 job.id 102\n6.5 job.size 0\n", NULL);
}

GgadProject *counter_project(void)
{
    return load_files("counter.cdd",
                      "[Counter]\nout: out\nvar: n\nstate: count\ninitial: count\n"
                      "int: count count out!n+1 { n = n + 1; }\ncount: 1s\n",
                      NULL);
}

GgadProject *loop_project(void)
{
    return load_files("loop.cdd",
                      "[Loop]\nstate: calm ping pong\ninitial: calm\n"
                      "int: calm ping\nint: ping pong\nint: pong ping\ncalm: 1s\nping: 0\npong: 0\n",
                      NULL);
}

GgadId definition_id(GgadDocument *document, const char *name)
{
    return ggad_project_definition_named(ggad_document_project(document), name)->id;
}

GgadId element_id(GgadDocument *document, const char *definition, GgadElementKind kind, const char *name)
{
    const GgadDefinition *found = ggad_project_definition_named(ggad_document_project(document), definition);
    return ((const GgadElement *)ggad_definition_find_named(found, kind, name))->id;
}

GgadDocument *saved_and_reopened(GgadDocument *document)
{
    g_autofree char *folder = g_dir_make_tmp("ggad-run-XXXXXX", NULL);
    g_autofree char *path = g_build_filename(folder, "gates.ggad", NULL);
    g_assert_true(ggad_document_save(document, path, NULL));
    ggad_document_close(document);
    GgadProject *project = ggad_load(path, NULL, NULL);
    g_remove(path);
    g_rmdir(folder);
    return ggad_document_new_for_project(project);
}

void settle(GgadPlayback *playback)
{
    while (ggad_playback_busy(playback))
        g_main_context_iteration(NULL, TRUE);
}

GgadPlayback *run_to_end(GgadDocument *document)
{
    GgadPlayback *playback = ggad_playback_of(document);
    ggad_playback_set_speed(playback, GGAD_FULL_SPEED);
    ggad_playback_run(playback);
    g_assert_nonnull(ggad_playback_program(playback));
    settle(playback);
    return playback;
}

GgadNode node_at(GgadPlayback *playback, const char *path)
{
    return ggad_program_find_path(ggad_playback_program(playback), path);
}

const char *state_of(GgadPlayback *playback, const char *path)
{
    const GgadNode node = node_at(playback, path);
    return ggad_symbol_name(&ggad_program_type(ggad_playback_program(playback), node)->states,
                            ggad_run_state(ggad_playback_shown(playback), node));
}

/* A record's bits are only its place in the run. */
static void dump_value(GString *text, const char *before, const GgadRun *run, GgadValue value)
{
    g_autofree char *exact = ggad_value_text(ggad_run_records(run), value, GGAD_VALUE_AS_SOURCE);
    g_string_append(g_string_append(text, before), exact);
}

char *dump_run(const GgadRun *run)
{
    const GgadProgram *program = ggad_run_program(run);
    GString *text = g_string_new(NULL);
    for (GgadNode node = 0; node < ggad_program_node_count(program); node++) {
        const GgadType *type = ggad_program_type(program, node);
        if (type->kind == GGAD_TYPE_COUPLED)
            continue;
        g_string_append_printf(text, "\n%u %s", ggad_run_state(run, node),
                               ggad_time_text(ggad_run_timeout(run, node)).text);
        for (guint32 i = 0; i < type->variables.count; i++)
            dump_value(text, " ", run, ggad_run_variable(run, node, i));
        for (guint32 i = 0; i < type->lists.count; i++)
            for (guint32 item = 0; item < ggad_run_list_length(run, node, i); item++)
                dump_value(text, ",", run, ggad_run_list_item(run, node, i, item));
        for (guint32 i = 0, port; type->kind == GGAD_TYPE_SCRIPT && i < ggad_run_waiting_count(run, node); i++)
            dump_value(text, " waiting ", run, ggad_run_waiting_input(run, node, i, &port));
    }
    return g_string_free(text, FALSE);
}

char *dump_trace(GgadPlayback *playback, guint kinds)
{
    const GgadTrace *trace = ggad_playback_trace(playback);
    const GgadProgram *program = ggad_playback_program(playback);
    GString *text = g_string_new(NULL);
    for (guint64 serial = trace->first; serial < trace->shown; serial++) {
        const GgadTraceRow *row = ggad_trace_at(trace, serial);
        if (!ggad_row_is(row, kinds))
            continue;
        g_autofree char *details =
            ggad_row_details(ggad_playback_trace(playback), row, program, ggad_playback_project(playback));
        g_string_append_printf(text, "%s %s %s %s\n", ggad_time_short_text(row->time).text,
                               ggad_program_name(program, row->node), ggad_row_event(row), details);
    }
    return g_string_free(text, FALSE);
}

char *dump_track(GgadPlayback *playback, guint index)
{
    const GgadTrack *track = g_ptr_array_index(ggad_playback_recording(playback)->tracks, index);
    GString *text = g_string_new(NULL);
    for (gsize i = 0; i < ggad_series_length(track->series); i++) {
        const GgadSample *sample = &ggad_series_samples(track->series)[i];
        g_string_append_printf(text, i ? " %s=%s" : "%s=%s", ggad_number_text(ggad_time_to_seconds(sample->time)).text,
                               ggad_number_text(sample->value).text);
    }
    return g_string_free(text, FALSE);
}
