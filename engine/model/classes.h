/* Atomic classes written in C, as the editor sees them. Their behaviour is in sim/. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef enum {
    GGAD_PARAMETER_NUMBER,
    GGAD_PARAMETER_TIME,
    GGAD_PARAMETER_CHOICE,
} GgadParameterType;

typedef struct {
    const char *name;
    GgadParameterType type;
    const char *fallback;         /* the value when none is given; NULL if one is required */
    const char *suggested;        /* what the editor puts in a new component; nullable */
    const char *help;             /* to be passed through _() */
    const char *const *choices;   /* for a choice; NULL-terminated */
    const char *const *used_with; /* nullable; the values of the class's choice with which this one matters */
} GgadClassParameter;

typedef enum {
    GGAD_CLASS_QUEUE,
    GGAD_CLASS_GENERATOR,
    GGAD_CLASS_CPU,
    GGAD_CLASS_TRANSDUCER,
    GGAD_CLASS_CONST_GENERATOR,
    GGAD_CLASS_PLUGIN,
} GgadClassId;

typedef struct {
    GgadClassId id;
    const char *name;
    const char *help;                     /* to be passed through _() */
    const char *const *inputs;            /* NULL-terminated */
    const char *const *outputs;           /* NULL-terminated */
    const GgadClassParameter *parameters; /* ends with a NULL name */
    gconstpointer plugin;                 /* the plug-in's own description, for GGAD_CLASS_PLUGIN */
} GgadClass;

/* NULL past the last. */
const GgadClass *ggad_builtin_class(guint index);
