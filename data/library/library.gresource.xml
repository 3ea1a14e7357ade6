<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/ggadtool/GGADTool/library">
    <file>delay.ggad</file>
    <file>fifo-queue.ggad</file>
    <file>integrator.ggad</file>
    <file>router.ggad</file>
    <file>server.ggad</file>
    <file>sink.ggad</file>
    <file>source.ggad</file>
  </gresource>
</gresources>
