/* The project's instances and definitions, with a search by name. Rows can be dragged onto a canvas. */
#pragma once

#include <adwaita.h>

#include "ui/canvas/canvas.h"

#define GGAD_TYPE_MODEL_TREE (ggad_model_tree_get_type())
G_DECLARE_FINAL_TYPE(GgadModelTree, ggad_model_tree, GGAD, MODEL_TREE, AdwBin)

GtkWidget *ggad_model_tree_new(GgadCanvas *canvas);
/* Puts the focus in the search. */
void ggad_model_tree_find(GgadModelTree *tree);
