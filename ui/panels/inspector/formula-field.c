#include "ui/panels/inspector/form-private.h"
