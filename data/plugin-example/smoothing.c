/* An example plug-in: the function clamp(x, lo, hi), and the class MovingAverage.
 *
 *   cc -shared -fPIC $(pkg-config --cflags ggad) smoothing.c -o smoothing.so
 *   ggad run smoothing.ma -e smoothing.ev --plugin smoothing.so */
#include <ggad-plugin.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static double clamp(const double *arguments)
{
    const double x = arguments[0], low = arguments[1], high = arguments[2];
    return x < low ? low : x > high ? high : x;
}

enum {
    WINDOW,
    DELAY
};

typedef struct {
    double *samples; /* the last `window` inputs */
    size_t window, count;
} Average;

static double start(void *state, GgadPluginHost *host)
{
    Average *average = state;
    const double window = host->parameter(host, WINDOW);
    average->window = window >= 1 && window <= 1e6 ? (size_t)window : 0;
    average->samples = average->window ? calloc(average->window, sizeof(double)) : NULL;
    if (!average->samples)
        host->fail(host, "the window is out of range; make it from 1 to 1000000");
    return INFINITY;
}

static double take_input(void *state, GgadPluginHost *host, const GgadPluginInput *inputs, unsigned count)
{
    Average *average = state;
    for (unsigned i = 0; i < count; i++)
        average->samples[average->count++ % average->window] = inputs[i].value;
    return host->parameter(host, DELAY);
}

static void send_mean(const void *state, GgadPluginHost *host)
{
    const Average *average = state;
    const size_t filled = average->count < average->window ? average->count : average->window;
    double sum = 0;
    for (size_t i = 0; i < filled; i++)
        sum += average->samples[i];
    host->send(host, 0, sum / (double)filled);
}

/* The bytes are copied already, so only the samples need memory of their own. */
static void copy_state(void *copy, const void *original)
{
    const Average *from = original;
    Average *to = copy;
    if (!from->samples)
        return;
    to->samples = malloc(from->window * sizeof(double));
    if (!to->samples)
        abort();
    memcpy(to->samples, from->samples, from->window * sizeof(double));
}

static void release_state(void *state)
{
    free(((Average *)state)->samples);
}

static const GgadPluginFunction functions[] = {
    {"clamp", 3, clamp, "a, kept from b to c"},
    {NULL},
};

static const GgadPluginClass classes[] = {
    {
        .name = "MovingAverage",
        .help = "Sends the mean of its latest inputs",
        .inputs = (const char *const[]){"in", NULL},
        .outputs = (const char *const[]){"mean", NULL},
        .parameters = (const GgadPluginParameter[]){{"window", "3", "How many inputs are averaged"},
                                                    {"delay", "0", "Seconds from an input to its output"},
                                                    {NULL}},
        .state_size = sizeof(Average),
        .start = start,
        .output = send_mean,
        .external = take_input,
        .copy = copy_state,
        .release = release_state,
    },
    {NULL},
};

const GgadPlugin *ggad_plugin_describe(void)
{
    static const GgadPlugin plugin = {GGAD_PLUGIN_VERSION, functions, classes};
    return &plugin;
}
