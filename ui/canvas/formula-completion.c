#include "ui/canvas/formula-completion.h"
