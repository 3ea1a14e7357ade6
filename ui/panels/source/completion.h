#pragma once

#include "ui/panels/source/source-editor.h"
