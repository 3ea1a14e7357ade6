/* Runs the classes of plug-ins. */
#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

#include "engine/ggad-plugin.h"
#include "engine/sim/actor.h"

typedef struct {
    GgadPluginHost host; /* first, so that one converts to the other */
    GgadAct *act;
    bool may_send;
} Host;

static const GgadPluginClass *class_of(const GgadTypeCode *type)
{
    return type->class->plugin;
}

static double host_parameter(GgadPluginHost *host, unsigned index)
{
    GgadAct *act = ((Host *)host)->act;
    if (index < ggad_class_parameter_count(act->instance->state->type->class))
        return act->settings[index].number;
    ggad_act_fail(act, _("its plug-in asked for parameter %u, which it does not have; correct the plug-in"), index);
    return NAN;
}

static double host_random(GgadPluginHost *host)
{
    const GgadAct *act = ((Host *)host)->act;
    return ggad_draw_unit(ggad_instance_stream(act->run, act->instance));
}

static void host_send(GgadPluginHost *host, unsigned port, double value)
{
    GgadAct *act = ((Host *)host)->act;
    if (!((Host *)host)->may_send)
        ggad_act_fail(act, _("its plug-in sent a value outside its output function; correct the plug-in"));
    else if (port >= act->instance->state->type->type.outputs.count)
        ggad_act_fail(act, _("its plug-in sent a value on output %u, which it does not have; correct the plug-in"),
                      port);
    else
        ggad_act_send(act, port, value);
}

static void host_fail(GgadPluginHost *host, const char *message)
{
    ggad_act_fail(((Host *)host)->act, "%s", message ? message : "");
}

static Host host_for(GgadAct *act, bool may_send)
{
    const GgadTime now = act->run->now, timeout = act->instance->timeout;
    return (Host){{ggad_time_to_seconds(now), ggad_time_to_seconds(now - act->instance->last),
                   timeout == GGAD_TIME_INFINITE ? INFINITY : ggad_time_to_seconds(timeout - now), host_parameter,
                   host_random, host_send, host_fail},
                  act,
                  may_send};
}

static gsize state_size(const GgadTypeCode *type, gconstpointer data)
{
    return MAX(class_of(type)->state_size, 1);
}

static gpointer create(const GgadTypeCode *type)
{
    return g_malloc0(state_size(type, NULL));
}

static gpointer copy(const GgadTypeCode *type, gconstpointer data)
{
    gpointer duplicate = g_memdup2(data, state_size(type, data));
    if (class_of(type)->copy)
        class_of(type)->copy(duplicate, data);
    return duplicate;
}

static void release(const GgadTypeCode *type, gpointer data)
{
    if (class_of(type)->release)
        class_of(type)->release(data);
    g_free(data);
}

static void restart(GgadAct *act, double (*step)(void *state, GgadPluginHost *host))
{
    Host host = host_for(act, false);
    if (step)
        ggad_act_hold_seconds(act, step(act->data, &host.host));
}

static void start(GgadAct *act)
{
    restart(act, class_of(act->instance->state->type)->start);
}

static void internal(GgadAct *act)
{
    restart(act, class_of(act->instance->state->type)->internal);
}

static void output(GgadAct *act)
{
    const GgadPluginClass *class = class_of(act->instance->state->type);
    Host host = host_for(act, true);
    if (class->output)
        class->output(act->data, &host.host);
}

static void external(GgadAct *act, const GgadBag *bag)
{
    const GgadPluginClass *class = class_of(act->instance->state->type);
    if (!class->external)
        return;
    GgadPluginInput few[16];
    g_autofree GgadPluginInput *many =
        bag->ports.count > G_N_ELEMENTS(few) ? g_new(GgadPluginInput, bag->ports.count) : NULL;
    GgadPluginInput *inputs = many ? many : few;
    for (guint32 i = 0; i < bag->ports.count; i++)
        inputs[i] = (GgadPluginInput){bag->ports.items[i], bag->values[bag->ports.items[i]]};
    Host host = host_for(act, false);
    const double seconds = class->external(act->data, &host.host, inputs, bag->ports.count);
    /* Handing back the time left keeps the timeout to the nanosecond, however long it is. */
    if (seconds != host_for(act, false).host.remaining)
        ggad_act_hold_seconds(act, seconds);
}

const GgadActorBehaviour ggad_plugin_behaviour = {create, copy, release, state_size, start, output, internal, external};
