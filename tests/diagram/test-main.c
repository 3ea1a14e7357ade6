#include "tests/diagram/sketch.h"

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_scene_tests();
    add_routing_tests();
    add_paint_tests();
    add_figure_tests();
    add_layout_tests();
    add_language_tests();
    add_copy_grid_tests();
    return g_test_run();
}
