"""Under es_AR the window speaks Spanish, and saves what it would under C."""
import re

import argentina
import desktop
import harness

EXAMPLE = harness.SOURCE / "data" / "examples" / "mm1.ggad"
LAMP = "[lamp]\nin: press\nstate: off\ninitial: off\next: off off any(press) { }\n"


class Window(desktop.WindowCase):
    def save_copy(self):
        """Saves under a new name and quits. Returns what was saved."""
        copy = self.folder / "copia.ggad"
        self.desktop.action("win.save-as")
        self.desktop.choose_file("Guardar el proyecto", copy)
        self.desktop.wait(copy.exists, "the copy")
        self.desktop.quit()
        return copy.read_bytes()

    def test_an_example_opens_runs_and_is_saved_to_the_same_bytes(self):
        window, project = self.desktop, self.write("cola.ggad", EXAMPLE.read_bytes())
        window.launch(project, **argentina.environment())
        window.find("Diagrama de MM1")
        window.find(re.compile("^Componente queue"))
        window.action("run.step")
        for page in ("problems", "source", "inputs", "trace", "sequence", "plots", "tests", "experiment"):
            window.action(f"win.show-page::{page}")
        window.find("Aún no hay resultados")
        self.assertEqual(self.save_copy(), EXAMPLE.read_bytes())

    def test_a_decimal_comma_is_typed_and_a_point_is_saved(self):
        window = self.desktop
        window.launch(self.write("lamp.cdd", LAMP), **argentina.environment())
        window.find("Estado inicial off")
        window.action("win.show-page::inputs")
        window.fill("Tiempo de la entrada nueva", "1,5s")
        window.fill("Valor de la entrada nueva", "2,25\n")
        window.find(re.compile(r"2\.25"))
        self.assertRegex(self.save_copy().decode(),
                         r'<scenario [^>]*name="Default".*\s*<event time="00:00:01:500" port="press" value="2\.25"')


if __name__ == "__main__":
    harness.main()
