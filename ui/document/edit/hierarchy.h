/* Components and the definitions behind them. Names and positions are as in elements.h. */
#pragma once

#include "ui/document/instances.h"

/* A blank definition as the window starts one: an atomic model takes its inputs one by one, which CD++ cannot. */
GgadId ggad_edit_add_definition(GgadProject *project, GgadDefinitionKind kind, const char *name);
/* A new definition of this kind with one instance in `parent`; returns the component. An atomic one starts blank. */
GgadId ggad_edit_add_component(GgadProject *project, GgadId parent, GgadDefinitionKind kind, const char *name,
                               const GgadPoint *position);
/* An instance of a built-in or plugged-in class, with its suggested settings. */
GgadId ggad_edit_add_class(GgadProject *project, GgadId parent, const char *class_name, const GgadPoint *position);

/* Why `parent` cannot hold an instance of `definition`; NULL if it can. Free with g_free. */
char *ggad_instantiate_refusal(const GgadProject *project, GgadId parent, GgadId definition);
GgadId ggad_edit_instantiate(GgadProject *project, GgadId parent, GgadId definition, const GgadPoint *position);

/* Copies a definition of another project, with those that it uses, under fresh ids; returns its id in `project`.
 * A definition that `project` already has, with the same name and meaning, is used instead of a second copy. */
GgadId ggad_edit_import(GgadProject *project, const GgadProject *from, GgadId definition);
/* A copy under a new name, which shares the definitions of its components; returns it. */
GgadId ggad_edit_duplicate_definition(GgadProject *project, GgadId definition);
/* Gives one component a copy of its definition, so that it can be changed alone. */
void ggad_edit_make_unique(GgadProject *project, GgadId parent, GgadId component);

/* Gives an instance of `definition` its own initial value of a variable, as typed. An empty `value` removes it. */
void ggad_edit_set_own_value(GgadProject *project, GgadId definition, GgadId component, const char *variable,
                             const char *value);

/* Renames a component, and with it a definition that is used only here and went by the same name. */
void ggad_edit_rename_component(GgadProject *project, GgadId parent, GgadId component, const char *name);

/* Makes a new coupled top that holds the old top, with the same ports, all linked. Scenarios, tests, plots and results
 * stay as they were. Returns the component. */
GgadId ggad_edit_couple_top(GgadProject *project);
