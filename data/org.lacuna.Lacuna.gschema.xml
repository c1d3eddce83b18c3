<?xml version="1.0" encoding="UTF-8"?>
<schemalist gettext-domain="lacuna">
  <enum id="org.lacuna.Lacuna.Style">
    <value nick="system" value="0"/>
    <value nick="light" value="1"/>
    <value nick="dark" value="2"/>
  </enum>
  <schema id="org.lacuna.Lacuna" path="/org/lacuna/Lacuna/">
    <key name="style" enum="org.lacuna.Lacuna.Style">
      <default>'system'</default>
      <summary>Light or dark style</summary>
    </key>
    <key name="reopen" type="b">
      <default>true</default>
      <summary>Reopen the last lexicon at start</summary>
    </key>
    <key name="recent-lexicons" type="a(ayuu)">
      <default>[]</default>
      <summary>Recent lexicons, each with the two languages last worked on</summary>
    </key>
    <key name="page-states" type="a(ayss)">
      <default>[]</default>
      <summary>How the pages of each recent lexicon were left: its path, a name and a value</summary>
    </key>
    <key name="recent-corpus" type="(ayay)">
      <default>(b'', b'')</default>
      <summary>The corpus last opened, and its translation if that is another file</summary>
    </key>
    <key name="window-size" type="(ii)">
      <default>(1100, 700)</default>
      <summary>Window size</summary>
    </key>
    <key name="window-maximized" type="b">
      <default>false</default>
      <summary>Window is maximized</summary>
    </key>
    <key name="export-format" type="s">
      <default>'tsv'</default>
      <summary>The format last exported</summary>
    </key>
    <key name="lookup-query" type="s">
      <default>''</default>
      <summary>What was last looked up</summary>
    </key>
    <key name="page" type="s">
      <default>'pairs'</default>
      <summary>The page last shown</summary>
    </key>
    <key name="columns" type="as">
      <default>['status']</default>
      <summary>The details and fields that have a column in the table of pairs</summary>
    </key>
    <key name="show-editor" type="b">
      <default>true</default>
      <summary>Show the editor beside the table of pairs</summary>
    </key>
    <key name="accept-approximate" type="b">
      <default>false</default>
      <summary>Count inflected forms and compounds as covered</summary>
    </key>
    <key name="accept-inside" type="b">
      <default>false</default>
      <summary>Count words inside longer entries as covered</summary>
    </key>
  </schema>
</schemalist>
