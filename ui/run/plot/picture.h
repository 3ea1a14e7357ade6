/* Saves whatever a function paints as SVG, PDF or PNG. */
#pragma once

#include "engine/model/diagnostic.h"
#include "ui/diagram/palette.h"

typedef void (*GgadPicturePainter)(cairo_t *cr, double width, double height, const GgadPalette *palette, gpointer data);

/* On white, in the paper palette, and atomically. The extension chooses the format. */
bool ggad_picture_save(const char *path, double width, double height, GgadPicturePainter painter, gpointer data,
                       GgadDiagnostics *diagnostics);
