/* The playback object: its life, its tie to the document, and what it can tell. */
#include "ui/run/playback-private.h"

#include "ui/run/instance.h"
#include "ui/run/plot/choice.h"

#define SLOWEST 1e-9

enum {
    PROP_SPEED = 1,
    PROP_SKIP_WAITS,
    PROP_ANIMATE,
    PROP_COUNT,
};

static GParamSpec *properties[PROP_COUNT];

G_DEFINE_FINAL_TYPE(GgadPlayback, ggad_playback, G_TYPE_OBJECT)

static void choose_plots(GgadPlayback *self)
{
    g_autoptr(GPtrArray) plots = ggad_plots_wanted(ggad_document_project(self->document));
    GArray *probes = ggad_recording_choose(&self->recording, self->session->program, plots);
    ggad_worker_set_probes(self->session->worker, probes, self->recording.edition);
    ggad_playback_wake(self);
}

static void put_away(GgadPlayback *self)
{
    g_clear_handle_id(&self->ticker, g_source_remove);
    g_clear_pointer(&self->session, ggad_session_free);
    ggad_trace_clear(&self->trace);
    ggad_recording_retire(&self->recording);
    self->running = self->stale = self->ran_to_end = self->hurrying = false;
    self->jumped_at = 0;
}

static void announce(GgadPlayback *self)
{
    g_signal_emit_by_name(self, "changed");
    g_signal_emit_by_name(self, "redraw");
}

bool ggad_playback_open(GgadPlayback *self, const GgadScenario *scenario, const char *const *settings,
                        const char *title)
{
    g_autoptr(GgadDiagnostics) diagnostics = ggad_diagnostics_new();
    g_autoptr(GgadScenario) unflushed = scenario ? ggad_scenario_copy(scenario) : NULL;
    ggad_document_flush(self->document);
    GgadSession *session = ggad_session_new(ggad_document_project(self->document), unflushed, settings, diagnostics);
    if (!session) {
        g_signal_emit_by_name(self, "refused", diagnostics);
        return false;
    }
    session->title = g_strdup(title);
    put_away(self);
    self->session = session;
    choose_plots(self);
    ggad_playback_send_breakpoints(self);
    g_signal_emit_by_name(self, "opened");
    announce(self);
    return true;
}

void ggad_playback_reset(GgadPlayback *self)
{
    if (!self->session)
        return;
    put_away(self);
    g_signal_emit_by_name(self, "opened");
    announce(self);
}

static void follow_stop_time(GgadPlayback *self, const GgadProject *project)
{
    const GgadScenario *scenario = ggad_project_scenario(project, project->scenario);
    if (!self->session->follows_project || !scenario || scenario->until == self->session->scenario->until)
        return;
    self->session->scenario->until = scenario->until;
    if (self->running)
        ggad_playback_drive(self);
}

static void on_document_changed(GgadPlayback *self, guint changes)
{
    const GgadProject *project = ggad_document_project(self->document);
    if (changes & GGAD_CHANGE_MEANING)
        g_signal_emit_by_name(self, "breakpoints-changed");
    if (!self->session || changes == GGAD_CHANGE_DRAWING)
        return;
    if (changes & (GGAD_CHANGE_MEANING | GGAD_CHANGE_SCENARIOS)) {
        self->stale = !ggad_session_matches(self->session, project);
        if (self->stale)
            ggad_playback_pause(self);
        else
            follow_stop_time(self, project);
    }
    if (changes & GGAD_CHANGE_PLOTS)
        choose_plots(self);
    announce(self);
}

static void let_go(gpointer self)
{
    put_away(self);
    g_object_unref(self);
}

GgadPlayback *ggad_playback_of(GgadDocument *document)
{
    GgadPlayback *self = g_object_get_data(G_OBJECT(document), "ggad-playback");
    if (self)
        return self;
    self = g_object_new(GGAD_TYPE_PLAYBACK, NULL);
    self->document = document;
    g_object_set_data_full(G_OBJECT(document), "ggad-playback", self, let_go);
    g_signal_connect_object(document, "changed", G_CALLBACK(on_document_changed), self, G_CONNECT_SWAPPED);
    return self;
}

GgadDocument *ggad_playback_document(GgadPlayback *self)
{
    return self->document;
}

double ggad_playback_speed(GgadPlayback *self)
{
    return self->pacer.speed;
}

void ggad_playback_set_speed(GgadPlayback *self, double speed)
{
    if (!(speed >= SLOWEST) || speed == self->pacer.speed)
        return;
    self->pacer.speed = MIN(speed, GGAD_FULL_SPEED);
    if (self->running && !self->hurrying)
        ggad_playback_drive(self);
    g_object_notify_by_pspec(G_OBJECT(self), properties[PROP_SPEED]);
    announce(self);
}

bool ggad_playback_at_end(GgadPlayback *self)
{
    const GgadSession *session = self->session;
    const GgadTime stop = session->scenario->until;
    return stop == GGAD_TIME_INFINITE ? session->next == GGAD_TIME_INFINITE
                                      : session->at.clock >= stop && session->next > stop;
}

GgadPlaybackState ggad_playback_state(GgadPlayback *self)
{
    if (!self->session)
        return GGAD_PLAYBACK_IDLE;
    if (self->stale)
        return GGAD_PLAYBACK_STALE;
    if (self->running)
        return GGAD_PLAYBACK_RUNNING;
    if (ggad_playback_fault(self, NULL))
        return GGAD_PLAYBACK_FAILED;
    return ggad_playback_at_end(self) ? GGAD_PLAYBACK_ENDED : GGAD_PLAYBACK_PAUSED;
}

bool ggad_playback_is_live(GgadPlayback *self)
{
    return self->session && !self->stale;
}

bool ggad_playback_is_paced(GgadPlayback *self)
{
    return self->running && !self->hurrying && self->pacer.speed < GGAD_FULL_SPEED;
}

bool ggad_playback_busy(GgadPlayback *self)
{
    const GgadSession *session = self->session;
    return session && (self->running || !session->idle || session->answered < ggad_worker_ordered(session->worker));
}

bool ggad_playback_has_future(GgadPlayback *self)
{
    return self->session && ggad_moment_compare(&self->session->at, &self->session->latest) < 0;
}

GgadTime ggad_playback_clock(GgadPlayback *self)
{
    return self->session ? self->session->at.clock : 0;
}

guint64 ggad_playback_position(GgadPlayback *self)
{
    return self->session ? self->session->at.position : 0;
}

GgadTime ggad_playback_latest(GgadPlayback *self)
{
    return self->session ? self->session->latest.clock : 0;
}

GgadTime ggad_playback_stop_time(GgadPlayback *self)
{
    return self->session ? self->session->scenario->until : GGAD_TIME_INFINITE;
}

GgadTime ggad_playback_horizon(GgadPlayback *self)
{
    const GgadSession *session = self->session;
    if (!session)
        return 0;
    const GgadTime stop = session->scenario->until;
    return MAX(stop == GGAD_TIME_INFINITE ? session->last_input : stop, session->latest.clock);
}

const GgadRun *ggad_playback_shown(GgadPlayback *self)
{
    return self->session ? self->session->shown : NULL;
}

GgadProgram *ggad_playback_program(GgadPlayback *self)
{
    return self->session ? self->session->program : NULL;
}

const GgadProject *ggad_playback_project(GgadPlayback *self)
{
    return self->session ? self->session->project : NULL;
}

const GgadTrace *ggad_playback_trace(GgadPlayback *self)
{
    return &self->trace;
}

const GgadRecording *ggad_playback_recording(GgadPlayback *self)
{
    return &self->recording;
}

const GgadDiagnostic *ggad_playback_fault(GgadPlayback *self, GgadNode *node)
{
    return self->session ? ggad_run_fault(self->session->shown, node) : NULL;
}

GgadNode ggad_playback_node(GgadPlayback *self, GgadView *view)
{
    if (!ggad_playback_is_live(self) || !ggad_view_has_instance(view))
        return GGAD_NO_NODE;
    guint length;
    const GgadId *path = ggad_view_path(view, &length);
    return ggad_program_find_components(self->session->program, path, length);
}

void ggad_playback_reveal(GgadPlayback *self, GgadView *view, GgadNode node, GgadId element)
{
    if (!self->session || node == GGAD_NO_NODE)
        return;
    const GgadProgram *program = self->session->program;
    g_autoptr(GArray) path = ggad_instance_path(program, node);
    ggad_view_show_path(view, (const GgadId *)(gconstpointer)path->data, path->len);
    /* A class has no drawing of its own, so its box stands for it. */
    if (ggad_program_type(program, node)->definition == GGAD_NO_ID)
        element = ggad_program_component(program, node);
    const GgadDefinition *definition = ggad_view_definition(view);
    if (definition && ggad_definition_find(definition, element))
        ggad_view_reveal(view, definition->id, element, GGAD_FIELD_NONE);
}

static void get_property(GObject *object, guint id, GValue *value, GParamSpec *spec)
{
    const GgadPlayback *self = GGAD_PLAYBACK(object);
    if (id == PROP_SPEED)
        g_value_set_double(value, self->pacer.speed);
    else
        g_value_set_boolean(value, id == PROP_ANIMATE ? self->animate : self->pacer.skip_waits);
}

static void set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
    GgadPlayback *self = GGAD_PLAYBACK(object);
    if (id == PROP_SPEED)
        ggad_playback_set_speed(self, g_value_get_double(value));
    else if (id == PROP_ANIMATE)
        self->animate = g_value_get_boolean(value);
    else
        self->pacer.skip_waits = g_value_get_boolean(value);
}

static void finalize(GObject *object)
{
    GgadPlayback *self = GGAD_PLAYBACK(object);
    ggad_recording_clear(&self->recording);
    g_ptr_array_unref(self->breakpoints);
    G_OBJECT_CLASS(ggad_playback_parent_class)->finalize(object);
}

static void add_signal(const char *name, guint count, GType type)
{
    GType types[] = {type, type, type};
    g_signal_newv(name, GGAD_TYPE_PLAYBACK, G_SIGNAL_RUN_LAST, NULL, NULL, NULL, NULL, G_TYPE_NONE, count, types);
}

static void ggad_playback_class_init(GgadPlaybackClass *class)
{
    GObjectClass *object_class = G_OBJECT_CLASS(class);
    object_class->get_property = get_property;
    object_class->set_property = set_property;
    object_class->finalize = finalize;

    const GParamFlags flags = G_PARAM_READWRITE | G_PARAM_STATIC_STRINGS;
    properties[PROP_SPEED] =
        g_param_spec_double("speed", NULL, NULL, SLOWEST, GGAD_FULL_SPEED, 1, flags | G_PARAM_EXPLICIT_NOTIFY);
    properties[PROP_SKIP_WAITS] = g_param_spec_boolean("skip-waits", NULL, NULL, FALSE, flags);
    properties[PROP_ANIMATE] = g_param_spec_boolean("animate", NULL, NULL, TRUE, flags);
    g_object_class_install_properties(object_class, PROP_COUNT, properties);

    add_signal("opened", 0, G_TYPE_NONE);
    add_signal("changed", 0, G_TYPE_NONE);
    add_signal("redraw", 0, G_TYPE_NONE);
    add_signal("breakpoints-changed", 0, G_TYPE_NONE);
    add_signal("message", 1, G_TYPE_STRING);
    add_signal("refused", 1, G_TYPE_POINTER);
    add_signal("halted", 3, G_TYPE_UINT);
}

static void breakpoint_free(gpointer breakpoint)
{
    ggad_breakpoint_free(breakpoint);
}

static void ggad_playback_init(GgadPlayback *self)
{
    self->pacer.speed = 1;
    self->animate = true;
    self->breakpoints = g_ptr_array_new_with_free_func(breakpoint_free);
    ggad_recording_init(&self->recording);
}
