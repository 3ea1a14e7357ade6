#pragma once

#include "ui/diagram/scene.h"

/* Fails the test if nodes or labels overlap, if a line runs through a node, if a link slants, or if two links that
 * share no port run along each other. `what` names the drawing in the message. */
void assert_legible(const GgadScene *scene, const char *what);
/* The same for every definition. */
void assert_project_legible(const GgadProject *project, const char *what);
/* No self-loop touches or crosses another arrow. */
void assert_loops_clear(const GgadProject *project, const char *what);
