<?xml version="1.0" encoding="UTF-8"?>
<schemalist>
  <schema id="org.ggadtool.GGADTool" path="/org/ggadtool/GGADTool/">
    <key name="theme" type="s">
      <choices>
        <choice value="system"/>
        <choice value="light"/>
        <choice value="dark"/>
      </choices>
      <default>"system"</default>
      <summary>Light or dark appearance, or that of the system</summary>
    </key>
    <key name="recent-files" type="as">
      <default>[]</default>
      <summary>Addresses of the files last opened or saved, newest first</summary>
    </key>
    <key name="window-width" type="i">
      <range min="400" max="30000"/>
      <default>1280</default>
      <summary>Width of a new window</summary>
    </key>
    <key name="window-height" type="i">
      <range min="300" max="30000"/>
      <default>820</default>
      <summary>Height of a new window</summary>
    </key>
    <key name="window-maximized" type="b">
      <default>false</default>
      <summary>Whether a new window is maximized</summary>
    </key>
    <key name="show-sidebar" type="b">
      <default>true</default>
      <summary>Whether the models and the library are shown</summary>
    </key>
    <key name="show-inspector" type="b">
      <default>true</default>
      <summary>Whether the inspector is shown</summary>
    </key>
    <key name="show-drawer" type="b">
      <default>true</default>
      <summary>Whether the bottom panel is open</summary>
    </key>
    <key name="drawer-page" type="s">
      <default>"inputs"</default>
      <summary>The page that the bottom panel shows</summary>
    </key>
    <key name="drawer-height" type="i">
      <range min="0" max="30000"/>
      <default>210</default>
      <summary>Height of the bottom panel</summary>
    </key>
  </schema>
</schemalist>
