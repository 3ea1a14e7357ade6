<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/ggadtool/GGADTool">
    <file>gschemas.compiled</file>
    <file>style.css</file>
    <file>style-hc.css</file>
    <file>languages/cdpp-ma.lang</file>
    <file>languages/gadscript.lang</file>
    <file>icons/scalable/actions/ggad-model-atomic-symbolic.svg</file>
    <file>icons/scalable/actions/ggad-model-cells-symbolic.svg</file>
    <file>icons/scalable/actions/ggad-model-class-symbolic.svg</file>
    <file>icons/scalable/actions/ggad-model-coupled-symbolic.svg</file>
    <file>icons/scalable/actions/ggad-panel-bottom-symbolic.svg</file>
    <file>icons/scalable/apps/org.ggadtool.GGADTool.svg</file>
  </gresource>
</gresources>
