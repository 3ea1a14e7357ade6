/* The lines of a drawing's file, "# label:value" each, read in order. After the first error, nothing more is found. */
#pragma once

#include "engine/model/diagnostic.h"

typedef struct {
    const char *path;
    GgadDiagnostics *diagnostics;
    char *text, *rest;         /* cut into labels and values as far as `rest` */
    guint next;                /* the index of the coming field's line */
    guint32 line;              /* of the field last taken, from 1 */
    const char *label, *value; /* of the coming field; NULL at the end */
    bool failed;
} GgadFields;

/* False, with an error, if the file cannot be read. */
bool ggad_fields_open(GgadFields *fields, const char *path, GgadPlace named_at, GgadDiagnostics *diagnostics);
void ggad_fields_clear(GgadFields *fields);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(GgadFields, ggad_fields_clear)

/* Labels are compared ignoring case. Values are good until the fields are cleared. */
bool ggad_fields_at(const GgadFields *fields, const char *label);
/* NULL if the coming field is another. */
const char *ggad_fields_take(GgadFields *fields, const char *label);
/* Empty, with an error, if the coming field is another. */
const char *ggad_fields_expect(GgadFields *fields, const char *label);
/* Passes over whatever comes before one of the labels, which end with NULL. */
void ggad_fields_skip_to(GgadFields *fields, const char *const *labels);
GgadPlace ggad_fields_place(const GgadFields *fields);

/* Reads the length of a list. */
guint ggad_fields_count(GgadFields *fields, const char *label);
/* Reads the two lines of a location into an element, which stays unplaced if the tool did not record one. */
void ggad_fields_location(GgadFields *fields, GgadElement *element);
/* Reads a name into an element, with the line that it is on. */
void ggad_fields_name(GgadFields *fields, const char *label, GgadElement *element);

typedef struct {
    const char *id;
    const char *name;
    GgadDirection direction;
    guint32 line;
} GgadModelerPort;

GgadModelerPort ggad_fields_port(GgadFields *fields);

typedef struct {
    const char *type;
    const char *start, *end;
    guint32 line;
} GgadModelerLink;

/* The lines with which a transition or a link starts. */
GgadModelerLink ggad_fields_link(GgadFields *fields);
