"""Runs a program on a private display."""
import subprocess
import sys

from desktop import Desktop

display = Desktop.start()
try:
    status = subprocess.run(sys.argv[1:], env=display.environment, check=False).returncode
finally:
    display.stop()
sys.exit(status)
