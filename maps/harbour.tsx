<?xml version="1.0" encoding="UTF-8"?>
<tileset version="1.8" name="harbour" tilewidth="16" tileheight="16" tilecount="6" columns="6">
 <image source="harbour_tiles.png" width="96" height="16"/>
 <tile id="2">
  <properties>
   <property name="depth" value="deep"/>
  </properties>
 </tile>
 <tile id="3" type="Wall"/>
</tileset>
