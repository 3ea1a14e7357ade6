/* Adds functions and atomic classes to GGADTool. A plug-in is a shared library that defines ggad_plugin_describe; it
 * links against nothing. Sweeps call it from several threads, so it should keep nothing outside the state that it is
 * given. Times are in seconds. */
#ifndef GGAD_PLUGIN_H
#define GGAD_PLUGIN_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Later releases load plug-ins of every earlier version. */
#define GGAD_PLUGIN_VERSION 1

typedef struct {
    const char *name;
    unsigned arity; /* at most 16 */
    /* Its result must depend on its arguments alone: a call with constant ones is worked out once, on loading. */
    double (*call)(const double *arguments);
    const char *help; /* may be NULL */
} GgadPluginFunction;

/* What a class may ask of the run, during the call that is handed it. */
typedef struct GgadPluginHost {
    double now;
    double elapsed;   /* since this instance's last transition */
    double remaining; /* until its timeout */
    /* The value of a parameter, by its position in the class. */
    double (*parameter)(struct GgadPluginHost *host, unsigned index);
    /* Above 0 and at most 1, from the instance's stream, so that runs and snapshots repeat. */
    double (*random)(struct GgadPluginHost *host);
    /* From `output` only. */
    void (*send)(struct GgadPluginHost *host, unsigned port, double value);
    /* Ends the run with this message, once the call returns. */
    void (*fail)(struct GgadPluginHost *host, const char *message);
} GgadPluginHost;

typedef struct {
    const char *name;
    const char *fallback; /* a number as text, or NULL if the model must give one */
    const char *help;     /* may be NULL */
} GgadPluginParameter;

typedef struct {
    unsigned port;
    double value;
} GgadPluginInput;

typedef struct {
    const char *name;
    const char *help;          /* may be NULL */
    const char *const *inputs; /* each of these three lists may be NULL, and otherwise ends with a NULL name */
    const char *const *outputs;
    const GgadPluginParameter *parameters;
    size_t state_size; /* each instance gets this many bytes, zeroed */

    /* Those that return a time return that until the next timeout: INFINITY for never. Any may be NULL, which makes
     * `start` and `internal` passive and `external` ignore its inputs. */
    double (*start)(void *state, GgadPluginHost *host);
    void (*output)(const void *state, GgadPluginHost *host);
    double (*internal)(void *state, GgadPluginHost *host);
    double (*external)(void *state, GgadPluginHost *host, const GgadPluginInput *inputs, unsigned count);

    /* For a state that owns memory; otherwise NULL. A snapshot copies the bytes and then calls `copy`, which gives the
     * copy memory of its own. Either may be handed a state that is still zeroed. */
    void (*copy)(void *copy, const void *original);
    void (*release)(void *state);
} GgadPluginClass;

typedef struct {
    unsigned version;                    /* GGAD_PLUGIN_VERSION */
    const GgadPluginFunction *functions; /* each of these two lists may be NULL, and otherwise ends with a NULL name */
    const GgadPluginClass *classes;
} GgadPlugin;

__attribute__((visibility("default"))) const GgadPlugin *ggad_plugin_describe(void);

#ifdef __cplusplus
}
#endif

#endif
