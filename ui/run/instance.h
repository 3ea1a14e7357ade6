/* How the instances of a program, and what they hold, are named and shown. */
#pragma once

#include "engine/compile/program.h"
#include "engine/model/number.h"
#include "ui/document/view.h"

/* The names below the top as the user spelled them, joined by dots; the top's own for the top. Free with g_free. */
char *ggad_instance_title(const GgadProgram *program, GgadNode node);
/* GgadId: the components from the top down to it, and the copy at each array. Free with g_array_unref. */
GArray *ggad_instance_path(const GgadProgram *program, GgadNode node);
/* The same, of the instance that a view shows. */
GArray *ggad_path_of_view(GgadView *view);
bool ggad_paths_equal(const GArray *a, const GArray *b);
/* As ggad_instance_title, with no need of a program. Free with g_free. */
char *ggad_path_title(const GgadProject *project, const GArray *path);
GgadNode ggad_instance_at(const GgadProgram *program, const GArray *path);
/* As ggad_program_end, but past all the copies of an array. */
GgadNode ggad_instance_after(const GgadProgram *program, GgadNode node);
/* The instance that a component of `parent` stands for, the first copy if it is an array, or GGAD_NO_NODE. */
GgadNode ggad_instance_child(const GgadProgram *program, GgadNode parent, GgadId component);
/* Whether `inner` is `outer` or lies inside it. */
bool ggad_instance_holds(const GgadProgram *program, GgadNode outer, GgadNode inner);
bool ggad_program_has_cells(const GgadProgram *program);

const GgadSymbols *ggad_instance_ports(const GgadProgram *program, GgadNode node, GgadDirection direction);
/* An empty text if there is no such symbol. */
const char *ggad_symbol_name(const GgadSymbols *symbols, guint32 index);
/* A cell reads as a variable called "(3,4)". Free with g_free. */
char *ggad_variable_name(const GgadType *type, guint32 index);
/* To six digits; but a whole number, which may well be a count or an id, in full. */
GgadNumberText ggad_number_shown(double value);
