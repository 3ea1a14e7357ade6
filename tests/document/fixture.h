/* What the document's tests share. */
#pragma once

#include "ui/document/view.h"

/* A small, complete project, placed and with a scenario:
 *     top:     go -> first.in, first.out -> second.in, second.out -> done, first.out -> echo
 *     relay:   idle -any(in) { held = in; }-> busy, busy -out!held + held2-> idle
 * `first` and `second` are both instances of relay. */
GgadProject *fixture_project(void);
GgadDocument *fixture_document(void);

GgadId definition_id(const GgadProject *project, const char *name);
/* By the names of the definition and the element, which must exist. */
gpointer named(const GgadProject *project, const char *definition, GgadElementKind kind, const char *name);
GgadId id_of(const GgadProject *project, const char *definition, GgadElementKind kind, const char *name);
GgadId add_labelled(GgadProject *project, GgadId definition, GgadId source, GgadId target, bool internal,
                    const char *label);
/* A value with blanks makes a list. */
GgadId add_parameter(GgadProject *project, GgadId coupled, const char *name, const char *value);
/* Its one argument is v. */
GgadId add_function(GgadProject *project, GgadId atomic, const char *name, const char *body);
GgadId add_mark(GgadProject *project, GgadId atomic);
/* Links two typed ends, which must be possible. */
GgadId link_named(GgadProject *project, GgadId parent, const char *from, const char *to);
GArray *id_list(void);
/* Pastes as the window does, by way of the clipboard's text. Returns the refusal. */
char *paste_clipping(GgadProject *project, GgadId definition, const GgadClipping *clipping, GgadPoint shift);

/* These three give text to free with g_free. */
char *saved_bytes(GgadDocument *document);
/* A definition's links in order: "go>first.in first.out>second.in". */
char *links_of(const GgadProject *project, const char *definition);
/* The top's outputs when the scenario is run. */
char *results_of(const GgadProject *project, GgadMode mode);

void assert_no_errors(const GgadProject *project);
/* It can be saved and read back to the same bytes, no two of its ids are equal, and what only one state or only an
 * array may have, no other has. */
void assert_sound(const GgadProject *project);

/* Given this option and a project file, the test program edits the project, waits for its draft, and is killed
 * while saving. */
#define EDIT_AND_DIE "--edit-and-die"
void edit_and_die(const char *path);

void add_array_tests(void);
void add_history_tests(void);
void add_editing_tests(void);
void add_breakpoint_tests(void);
void add_clipboard_tests(void);
void add_hierarchy_tests(void);
void add_random_tests(void);
void add_storage_tests(void);
