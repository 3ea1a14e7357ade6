/* Precompiled, since parsing it is most of the work of compiling a widget. */
#include <adwaita.h>
