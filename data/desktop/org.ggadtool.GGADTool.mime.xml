<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-ggad+xml">
    <comment>GGADTool project</comment>
    <comment xml:lang="es">Proyecto de GGADTool</comment>
    <sub-class-of type="application/xml"/>
    <icon name="org.ggadtool.GGADTool"/>
    <glob pattern="*.ggad"/>
  </mime-type>
  <mime-type type="text/x-gadscript">
    <comment>GADscript atomic model</comment>
    <comment xml:lang="es">Modelo atómico en GADscript</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.cdd"/>
  </mime-type>
  <mime-type type="text/x-cdpp-model">
    <comment>CD++ coupled model</comment>
    <comment xml:lang="es">Modelo acoplado de CD++</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.ma"/>
  </mime-type>
</mime-info>
