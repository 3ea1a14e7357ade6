<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/ggadtool/GGADTool/examples">
    <file>alternating-bit.ggad</file>
    <file>elevator.ggad</file>
    <file>forest-fire.ggad</file>
    <file>generator-processor-transducer.ggad</file>
    <file>heated-room.ggad</file>
    <file>life.ggad</file>
    <file>load-balancer.ggad</file>
    <file>mm1.ggad</file>
    <file>thermostat.ggad</file>
  </gresource>
</gresources>
