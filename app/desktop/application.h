/* The desktop application: its windows, its plug-ins and its appearance. */
#pragma once

#include <adwaita.h>

#define GGAD_TYPE_APPLICATION (ggad_application_get_type())
G_DECLARE_FINAL_TYPE(GgadApplication, ggad_application, GGAD, APPLICATION, AdwApplication)

GgadApplication *ggad_application_new(void);
